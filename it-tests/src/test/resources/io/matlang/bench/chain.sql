-- T * W * A * Z, where T is n x 100, W is 100 x n, A is n x n and Z is n x 4

-- @ operators
STORE tw (row, col, val) AS
SELECT l.row, r.col, SUM(l.val * r.val) FROM T l JOIN W r ON r.row = l.col GROUP BY l.row, r.col;
STORE twa (row, col, val) AS
SELECT l.row, r.col, SUM(l.val * r.val) FROM tw l JOIN A r ON r.row = l.col GROUP BY l.row, r.col;
SELECT l.row, r.col, SUM(l.val * r.val) FROM twa l JOIN Z r ON r.row = l.col GROUP BY l.row, r.col;

-- @ flat
SELECT t.row, z.col, SUM(t.val * w.val * a.val * z.val)
FROM T t JOIN W w ON w.row = t.col JOIN A a ON a.row = w.col JOIN Z z ON z.row = a.col
GROUP BY t.row, z.col;

-- @ best: W A Z in one join [duckdb postgresql sqlite mariadb]
WITH x (row, col, val) AS (
  SELECT w.row, z.col, SUM(w.val * a.val * z.val)
  FROM W w STRAIGHT_JOIN A a ON a.row = w.col STRAIGHT_JOIN Z z ON z.row = a.col
  GROUP BY w.row, z.col)
SELECT t.row, x.col, SUM(t.val * x.val)
FROM T t STRAIGHT_JOIN x ON x.row = t.col
GROUP BY t.row, x.col;

-- @ best: right to left [duckdb postgresql]
WITH y (row, col, val) AS (
  SELECT l.row, r.col, SUM(l.val * r.val) FROM A l JOIN Z r ON r.row = l.col GROUP BY l.row, r.col),
x (row, col, val) AS (
  SELECT l.row, r.col, SUM(l.val * r.val) FROM W l JOIN y r ON r.row = l.col GROUP BY l.row, r.col)
SELECT t.row, x.col, SUM(t.val * x.val)
FROM T t STRAIGHT_JOIN x ON x.row = t.col
GROUP BY t.row, x.col;

-- @ best: temporary table [postgresql sqlite mariadb h2]
STORE x (row, col, val) KEY (row, col) AS
SELECT w.row, z.col, SUM(w.val * a.val * z.val)
FROM W w STRAIGHT_JOIN A a ON a.row = w.col STRAIGHT_JOIN Z z ON z.row = a.col
GROUP BY w.row, z.col;
SELECT t.row, x.col, SUM(t.val * x.val)
FROM T t STRAIGHT_JOIN x ON x.row = t.col
GROUP BY t.row, x.col;
