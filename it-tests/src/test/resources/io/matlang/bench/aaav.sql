-- A * A * A * v

-- @ operators
STORE aa (row, col, val) AS
SELECT l.row, r.col, SUM(l.val * r.val) FROM A l JOIN A r ON r.row = l.col GROUP BY l.row, r.col;
STORE aaa (row, col, val) AS
SELECT l.row, r.col, SUM(l.val * r.val) FROM aa l JOIN A r ON r.row = l.col GROUP BY l.row, r.col;
SELECT a.row, 1, SUM(a.val * v.val) FROM aaa a JOIN v ON v.row = a.col GROUP BY a.row;

-- @ flat
SELECT a1.row, 1, SUM(a1.val * a2.val * a3.val * v.val)
FROM A a1 JOIN A a2 ON a2.row = a1.col JOIN A a3 ON a3.row = a2.col JOIN v ON v.row = a3.col
GROUP BY a1.row;

-- @ best: CTEs [duckdb postgresql sqlite mariadb]
WITH x (row, val) AS (
  SELECT a.row, SUM(a.val * v.val) FROM A a STRAIGHT_JOIN v ON v.row = a.col GROUP BY a.row),
y (row, val) AS (
  SELECT a.row, SUM(a.val * x.val) FROM A a STRAIGHT_JOIN x ON x.row = a.col GROUP BY a.row)
SELECT a.row, 1, SUM(a.val * y.val) FROM A a STRAIGHT_JOIN y ON y.row = a.col GROUP BY a.row;

-- @ best: temporary tables [postgresql sqlite mariadb h2]
STORE x (row, val) KEY (row) IN MEMORY AS
SELECT a.row, SUM(a.val * v.val) FROM A a STRAIGHT_JOIN v ON v.row = a.col GROUP BY a.row;
STORE y (row, val) KEY (row) IN MEMORY AS
SELECT a.row, SUM(a.val * x.val) FROM A a STRAIGHT_JOIN x ON x.row = a.col GROUP BY a.row;
SELECT a.row, 1, SUM(a.val * y.val) FROM A a STRAIGHT_JOIN y ON y.row = a.col GROUP BY a.row;

-- @ best: copy of v [sqlite mariadb h2]
STORE x (row, val) KEY (row) IN MEMORY AS
SELECT row, val FROM v;
STORE y (row, val) KEY (row) IN MEMORY AS
SELECT a.row, SUM(a.val * x.val) FROM A a STRAIGHT_JOIN x ON x.row = a.col GROUP BY a.row;
STORE s (row, val) KEY (row) IN MEMORY AS
SELECT a.row, SUM(a.val * y.val) FROM A a STRAIGHT_JOIN y ON y.row = a.col GROUP BY a.row;
SELECT a.row, 1, SUM(a.val * s.val) FROM A a STRAIGHT_JOIN s ON s.row = a.col GROUP BY a.row;
