-- d := d + D' * d in minplus, from one node, until nothing changes

-- @ operators
STORE dt (row, col, val) AS
SELECT col, row, val FROM D;
STORE dist (row, val) KEY (row) IN MEMORY AS SELECT row, CAST(0 AS DOUBLE) FROM D WHERE row = $source GROUP BY row;
STORE previous (row, val) KEY (row) IN MEMORY AS SELECT row, val FROM dist WHERE 1 = 0;
WHILE SELECT 1 FROM dist LEFT JOIN previous p ON p.row = dist.row WHERE p.val IS NULL OR p.val <> dist.val;
  STORE previous (row, val) KEY (row) IN MEMORY AS SELECT row, val FROM dist;
  STORE reached (row, val) KEY (row) IN MEMORY AS
  SELECT dt.row, MIN(dt.val + p.val) FROM dt JOIN previous p ON p.row = dt.col GROUP BY dt.row;
  STORE dist (row, val) KEY (row) IN MEMORY AS
  SELECT row, MIN(val)
  FROM (SELECT row, val FROM previous UNION ALL SELECT row, val FROM reached) terms
  GROUP BY row;
END;
SELECT row, 1, val FROM dist;

-- @ best: frontier [only sqlite mariadb]
STORE dist (row, val) KEY (row) IN MEMORY AS SELECT row, CAST(0 AS DOUBLE) FROM D WHERE row = $source GROUP BY row;
STORE frontier (row, val) KEY (row) IN MEMORY AS SELECT row, val FROM dist;
WHILE SELECT 1 FROM frontier;
  STORE reached (row, val) KEY (row) IN MEMORY AS
  SELECT e.col AS row, MIN(f.val + e.val) AS val FROM frontier f STRAIGHT_JOIN D e ON e.row = f.row GROUP BY e.col;
  STORE frontier (row, val) KEY (row) IN MEMORY AS
  SELECT r.row, r.val FROM reached r LEFT JOIN dist ON dist.row = r.row
  WHERE dist.val IS NULL OR r.val < dist.val;
  REPLACE INTO dist SELECT row, val FROM frontier;
END;
SELECT row, 1, val FROM dist;

-- @ best: frontier [only h2]
STORE dist (row, val) KEY (row) IN MEMORY AS SELECT row, CAST(0 AS DOUBLE) FROM D WHERE row = $source GROUP BY row;
STORE frontier (row, val) KEY (row) IN MEMORY AS SELECT row, val FROM dist;
WHILE SELECT 1 FROM frontier;
  STORE reached (row, val) KEY (row) IN MEMORY AS
  SELECT e.col AS row, MIN(f.val + e.val) AS val FROM frontier f STRAIGHT_JOIN D e ON e.row = f.row GROUP BY e.col;
  STORE frontier (row, val) KEY (row) IN MEMORY AS
  SELECT r.row, r.val FROM reached r LEFT JOIN dist ON dist.row = r.row
  WHERE dist.val IS NULL OR r.val < dist.val;
  MERGE INTO dist KEY (row) SELECT row, val FROM frontier;
END;
SELECT row, 1, val FROM dist;

-- @ best: frontier [only duckdb postgresql]
STORE dist (row, val) KEY (row) IN MEMORY AS SELECT row, CAST(0 AS DOUBLE) FROM D WHERE row = $source GROUP BY row;
STORE frontier (row, val) KEY (row) IN MEMORY AS SELECT row, val FROM dist;
WHILE SELECT 1 FROM frontier;
  STORE reached (row, val) KEY (row) IN MEMORY AS
  SELECT e.col AS row, MIN(f.val + e.val) AS val FROM frontier f STRAIGHT_JOIN D e ON e.row = f.row GROUP BY e.col;
  STORE frontier (row, val) KEY (row) IN MEMORY AS
  SELECT r.row, r.val FROM reached r LEFT JOIN dist ON dist.row = r.row
  WHERE dist.val IS NULL OR r.val < dist.val;
  MERGE INTO dist USING frontier f ON dist.row = f.row
  WHEN MATCHED THEN UPDATE SET val = f.val
  WHEN NOT MATCHED THEN INSERT VALUES (f.row, f.val);
END;
SELECT row, 1, val FROM dist;

-- @ best: one upsert a round [only postgresql]
STORE dist (row, val) AS SELECT row, CAST(0 AS DOUBLE) FROM D WHERE row = $source GROUP BY row;
CREATE UNIQUE INDEX ON dist (row);
STORE frontier (row, val) AS SELECT row, val FROM dist;
WHILE SELECT 1 FROM frontier;
  WITH f AS (DELETE FROM frontier RETURNING row, val),
  improved AS (
    INSERT INTO dist
    SELECT e.col, MIN(f.val + e.val) FROM f JOIN D e ON e.row = f.row GROUP BY e.col
    ON CONFLICT (row) DO UPDATE SET val = excluded.val WHERE excluded.val < dist.val
    RETURNING row, val)
  INSERT INTO frontier SELECT row, val FROM improved;
END;
SELECT row, 1, val FROM dist;

-- @ best: recursive CTE [only duckdb]
WITH RECURSIVE dist (row, val) USING KEY (row) AS (
  SELECT row, CAST(0 AS DOUBLE) FROM D WHERE row = $source GROUP BY row
  UNION ALL
  SELECT r.row, r.val
  FROM (SELECT e.col AS row, MIN(f.val + e.val) AS val FROM dist f JOIN D e ON e.row = f.row GROUP BY e.col) r
  LEFT JOIN recurring.dist known ON known.row = r.row
  WHERE known.val IS NULL OR r.val < known.val)
SELECT row, 1, val FROM dist;
