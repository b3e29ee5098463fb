-- A * B

-- @ operators
SELECT l.row, r.col, SUM(l.val * r.val) FROM A l JOIN B r ON r.row = l.col GROUP BY l.row, r.col;

-- @ flat
SELECT l.row, r.col, SUM(l.val * r.val) FROM A l JOIN B r ON r.row = l.col GROUP BY l.row, r.col;

-- @ best: one join
SELECT a.row, b.col, SUM(a.val * b.val)
FROM A a STRAIGHT_JOIN B b ON b.row = a.col
GROUP BY a.row, b.col;

-- @ best: a row at a time [only postgresql]
SELECT l.row, p.col, p.val
FROM $nodes l, LATERAL (
  SELECT b.col, SUM(a.val * b.val) AS val
  FROM A a JOIN B b ON b.row = a.col
  WHERE a.row = l.row
  GROUP BY b.col) p;

-- @ best: sorted groups [only mariadb]
SELECT SQL_BIG_RESULT a.row, b.col, SUM(a.val * b.val)
FROM A a STRAIGHT_JOIN B b ON b.row = a.col
GROUP BY a.row, b.col;
