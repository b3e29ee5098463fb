-- sum(A * B)

-- @ operators
STORE ab (row, col, val) AS
SELECT l.row, r.col, SUM(l.val * r.val) FROM A l JOIN B r ON r.row = l.col GROUP BY l.row, r.col;
SELECT 1, 1, SUM(val) FROM ab;

-- @ flat
SELECT 1, 1, SUM(a.val * b.val) FROM A a JOIN B b ON b.row = a.col;

-- @ best: both sums [duckdb postgresql sqlite mariadb]
WITH x (col, val) AS (SELECT col, SUM(val) FROM A GROUP BY col),
y (row, val) AS (SELECT row, SUM(val) FROM B GROUP BY row)
SELECT 1, 1, SUM(x.val * y.val) FROM x JOIN y ON y.row = x.col;

-- @ best: row sums [duckdb postgresql sqlite mariadb]
WITH y (row, val) AS (SELECT row, SUM(val) FROM B GROUP BY row)
SELECT 1, 1, SUM(a.val * y.val) FROM A a STRAIGHT_JOIN y ON y.row = a.col;

-- @ best: temporary table [sqlite mariadb h2]
STORE y (row, val) KEY (row) IN MEMORY AS
SELECT row, SUM(val) FROM B GROUP BY row;
SELECT 1, 1, SUM(a.val * y.val) FROM A a STRAIGHT_JOIN y ON y.row = a.col;
