-- T' * T

-- @ operators
STORE tt (row, col, val) AS
SELECT col, row, val FROM T;
SELECT l.row, r.col, SUM(l.val * r.val) FROM tt l JOIN T r ON r.row = l.col GROUP BY l.row, r.col;

-- @ flat
SELECT l.col, r.col, SUM(l.val * r.val) FROM T l JOIN T r ON r.row = l.row GROUP BY l.col, r.col;

-- @ best: half, mirrored [duckdb postgresql sqlite mariadb]
-- The result is symmetric whatever T holds.
WITH half (row, col, val) AS (
  SELECT l.col, r.col, SUM(l.val * r.val)
  FROM T l STRAIGHT_JOIN T r ON r.row = l.row AND r.col >= l.col
  GROUP BY l.col, r.col)
SELECT CASE WHEN s.side = 0 THEN h.row ELSE h.col END,
  CASE WHEN s.side = 0 THEN h.col ELSE h.row END, h.val
FROM half h CROSS JOIN (SELECT 0 AS side UNION ALL SELECT 1) s
WHERE s.side = 0 OR h.row <> h.col;

-- @ best: half, stored [postgresql sqlite h2]
STORE half (row, col, val) AS
SELECT l.col, r.col, SUM(l.val * r.val)
FROM T l JOIN T r ON r.row = l.row AND r.col >= l.col
GROUP BY l.col, r.col;
SELECT row, col, val FROM half UNION ALL SELECT col, row, val FROM half WHERE row <> col;

-- @ best: one join
SELECT l.col, r.col, SUM(l.val * r.val) FROM T l JOIN T r ON r.row = l.row GROUP BY l.col, r.col;
