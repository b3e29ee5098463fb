-- A .* (u * v')

-- @ operators
STORE uv (row, col, val) AS
SELECT u.row, v.row, u.val * v.val FROM u CROSS JOIN v;
SELECT a.row, a.col, a.val * uv.val FROM A a JOIN uv ON uv.row = a.row AND uv.col = a.col;

-- @ flat
SELECT a.row, a.col, a.val * u.val * v.val FROM A a JOIN u ON u.row = a.row JOIN v ON v.row = a.col;

-- @ best: one join
SELECT a.row, a.col, a.val * u.val * v.val
FROM u STRAIGHT_JOIN A a ON a.row = u.row STRAIGHT_JOIN v ON v.row = a.col;

-- @ best: copy of v [sqlite mariadb h2]
STORE x (row, val) KEY (row) IN MEMORY AS
SELECT row, val FROM v;
SELECT a.row, a.col, a.val * u.val * x.val
FROM u STRAIGHT_JOIN A a ON a.row = u.row STRAIGHT_JOIN x ON x.row = a.col;
