-- A * v

-- @ operators
SELECT a.row, 1, SUM(a.val * v.val) FROM A a JOIN v ON v.row = a.col GROUP BY a.row;

-- @ flat
SELECT a.row, 1, SUM(a.val * v.val) FROM A a JOIN v ON v.row = a.col GROUP BY a.row;

-- @ best: one join
SELECT a.row, 1, SUM(a.val * v.val) FROM A a STRAIGHT_JOIN v ON v.row = a.col GROUP BY a.row;

-- @ best: copy of v [mariadb h2 sqlite]
STORE x (row, val) KEY (row) IN MEMORY AS
SELECT row, val FROM v;
SELECT a.row, 1, SUM(a.val * x.val) FROM A a STRAIGHT_JOIN x ON x.row = a.col GROUP BY a.row;
