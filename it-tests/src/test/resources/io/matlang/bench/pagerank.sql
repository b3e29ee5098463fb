-- 20 rounds of r := 0.85 * (P' * r) + 0.15 / n * ones(n), where P is A with rows that sum to 1

-- @ operators
STORE weight (row, val) KEY (row) IN MEMORY AS
SELECT row, SUM(val) FROM A GROUP BY row;
STORE inverse (row, val) KEY (row) IN MEMORY AS
SELECT row, 1 / val FROM weight;
STORE p (row, col, val) AS
SELECT a.row, a.col, i.val * a.val FROM inverse i JOIN A a ON a.row = i.row;
STORE pt (row, col, val) AS
SELECT col, row, val FROM p;
STORE r (row, val) KEY (row) IN MEMORY AS
SELECT row, CAST(1 AS DOUBLE) / $n FROM $nodes nodes;
STORE teleport (row, val) KEY (row) IN MEMORY AS
SELECT row, CAST(0.15 AS DOUBLE) / $n FROM $nodes nodes;
REPEAT 20;
  STORE pushed (row, val) KEY (row) IN MEMORY AS
  SELECT pt.row, SUM(pt.val * r.val) FROM pt JOIN r ON r.row = pt.col GROUP BY pt.row;
  STORE damped (row, val) KEY (row) IN MEMORY AS SELECT row, 0.85 * val FROM pushed;
  STORE r (row, val) KEY (row) IN MEMORY AS
  SELECT row, SUM(val)
  FROM (SELECT row, val FROM damped UNION ALL SELECT row, val FROM teleport) terms
  GROUP BY row;
END;
SELECT row, 1, val FROM r;

-- @ best: scaled vector
-- P is never formed: each round scales the ranks instead of the edges.
STORE scale (row, val) KEY (row) IN MEMORY AS SELECT row, 0.85 / SUM(val) FROM A GROUP BY row;
STORE sent (row, val) KEY (row) IN MEMORY AS SELECT row, val / $n FROM scale;
REPEAT 19;
  STORE received (row, val) KEY (row) IN MEMORY AS
  SELECT a.col, SUM(a.val * sent.val) FROM sent STRAIGHT_JOIN A a ON a.row = sent.row GROUP BY a.col;
  STORE sent (row, val) KEY (row) IN MEMORY AS
  SELECT s.row, s.val * (COALESCE(r.val, 0) + CAST(0.15 AS DOUBLE) / $n)
  FROM scale s LEFT JOIN received r ON r.row = s.row;
END;
STORE received (row, val) KEY (row) IN MEMORY AS
SELECT a.col, SUM(a.val * sent.val) FROM sent STRAIGHT_JOIN A a ON a.row = sent.row GROUP BY a.col;
SELECT nodes.row, 1, COALESCE(r.val, 0) + CAST(0.15 AS DOUBLE) / $n
FROM $nodes nodes LEFT JOIN received r ON r.row = nodes.row;

-- @ best: stored transpose [sqlite mariadb h2]
-- P' is stored in row order, with a zero in each empty row so that every node has a group.
STORE scale (row, val) KEY (row) IN MEMORY AS SELECT row, 0.85 / SUM(val) FROM A GROUP BY row;
STORE pt (row, col, val) KEY (row, col) AS
SELECT row, col, SUM(val) FROM (
  SELECT a.col AS row, a.row AS col, a.val * s.val AS val FROM scale s STRAIGHT_JOIN A a ON a.row = s.row
  UNION ALL
  SELECT row, row, 0 FROM $nodes nodes WHERE NOT EXISTS (SELECT 1 FROM A a WHERE a.col = nodes.row)) terms
GROUP BY row, col;
STORE r (row, val) KEY (row) IN MEMORY AS SELECT row, CAST(1 AS DOUBLE) / $n FROM $nodes nodes;
REPEAT 10;
  STORE s (row, val) KEY (row) IN MEMORY AS
  SELECT pt.row, SUM(pt.val * r.val) + CAST(0.15 AS DOUBLE) / $n
  FROM pt STRAIGHT_JOIN r ON r.row = pt.col GROUP BY pt.row;
  STORE r (row, val) KEY (row) IN MEMORY AS
  SELECT pt.row, SUM(pt.val * s.val) + CAST(0.15 AS DOUBLE) / $n
  FROM pt STRAIGHT_JOIN s ON s.row = pt.col GROUP BY pt.row;
END;
SELECT row, 1, val FROM r;

-- @ best: recursive CTE [only duckdb postgresql]
STORE pt (row, col, val) AS
SELECT a.col, a.row, a.val * s.val
FROM A a JOIN (SELECT row, 0.85 / SUM(val) AS val FROM A GROUP BY row) s ON s.row = a.row
UNION ALL
SELECT row, row, 0 FROM $nodes nodes WHERE NOT EXISTS (SELECT 1 FROM A a WHERE a.col = nodes.row);
WITH RECURSIVE r (round, row, val) AS (
  SELECT 0, row, CAST(1 AS DOUBLE) / $n FROM $nodes nodes
  UNION ALL
  SELECT round + 1, row, val + CAST(0.15 AS DOUBLE) / $n FROM (
    WITH previous AS (SELECT * FROM r WHERE round < 20)
    SELECT MIN(p.round) AS round, pt.row, SUM(pt.val * p.val) AS val
    FROM pt JOIN previous p ON p.row = pt.col GROUP BY pt.row) pushed)
SELECT row, 1, val FROM r WHERE round = 20;
