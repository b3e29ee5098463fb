-- Tables as an airline might have them. Nothing here knows of matlang.
CREATE TABLE airports (
  code VARCHAR(3) PRIMARY KEY,
  name VARCHAR(40) NOT NULL
);

CREATE TABLE flights (
  flight_number VARCHAR(6) PRIMARY KEY,
  origin VARCHAR(3) NOT NULL,
  destination VARCHAR(3) NOT NULL,
  passengers INTEGER,
  FOREIGN KEY (origin) REFERENCES airports (code),
  FOREIGN KEY (destination) REFERENCES airports (code)
);

INSERT INTO airports VALUES
  ('AMS', 'Amsterdam'), ('BOS', 'Boston'), ('CDG', 'Paris'),
  ('DEN', 'Denver'), ('KEF', 'Reykjavik'), ('OSL', 'Oslo');

INSERT INTO flights VALUES
  ('XX101', 'OSL', 'AMS', 140), ('XX103', 'OSL', 'AMS', 95), ('XX110', 'OSL', 'KEF', 120),
  ('XX201', 'AMS', 'BOS', 260), ('XX210', 'AMS', 'CDG', 150), ('XX301', 'KEF', 'BOS', 170),
  ('XX401', 'CDG', 'BOS', 280), ('XX501', 'BOS', 'DEN', 180), ('XX510', 'BOS', 'AMS', NULL);
