CREATE TABLE person (
  id bigint PRIMARY KEY,
  name text NOT NULL
);

CREATE TABLE follows (
  fan_id bigint NOT NULL REFERENCES person,
  idol_id bigint NOT NULL REFERENCES person,
  PRIMARY KEY (fan_id, idol_id)
);

INSERT INTO person VALUES (1, 'Ann'), (2, 'Bo'), (3, 'Cy'), (4, 'Di'), (5, 'Ed'), (6, 'Flo');
INSERT INTO follows VALUES (1, 2), (1, 3), (2, 4), (3, 4), (3, 5), (4, 1), (5, 4), (6, 4);
