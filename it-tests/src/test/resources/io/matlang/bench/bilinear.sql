-- u' * A * v

-- @ operators
STORE ut (row, col, val) AS
SELECT col, row, val FROM u;
STORE ua (row, col, val) AS
SELECT l.row, r.col, SUM(l.val * r.val) FROM ut l JOIN A r ON r.row = l.col GROUP BY l.row, r.col;
SELECT 1, 1, SUM(ua.val * v.val) FROM ua JOIN v ON v.row = ua.col;

-- @ flat
SELECT 1, 1, SUM(u.val * a.val * v.val) FROM u JOIN A a ON a.row = u.row JOIN v ON v.row = a.col;

-- @ best: one join
SELECT 1, 1, SUM(u.val * a.val * v.val)
FROM u STRAIGHT_JOIN A a ON a.row = u.row STRAIGHT_JOIN v ON v.row = a.col;

-- @ best: CTEs [duckdb postgresql sqlite mariadb]
WITH x (row, val) AS (
  SELECT a.row, SUM(a.val * v.val) FROM A a STRAIGHT_JOIN v ON v.row = a.col GROUP BY a.row)
SELECT 1, 1, SUM(u.val * x.val) FROM x STRAIGHT_JOIN u ON u.row = x.row;

-- @ best: copy of v [sqlite mariadb h2]
STORE x (row, val) KEY (row) IN MEMORY AS
SELECT row, val FROM v;
SELECT 1, 1, SUM(u.val * a.val * x.val)
FROM u STRAIGHT_JOIN A a ON a.row = u.row STRAIGHT_JOIN x ON x.row = a.col;
