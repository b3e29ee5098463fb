-- A + B, which is no join of its operands and so has no flat form

-- @ operators
SELECT row, col, SUM(val)
FROM (SELECT row, col, val FROM A UNION ALL SELECT row, col, val FROM B) terms
GROUP BY row, col;

-- @ best: union, grouped [duckdb postgresql sqlite]
SELECT row, col, SUM(val)
FROM (SELECT row, col, val FROM A UNION ALL SELECT row, col, val FROM B) terms
GROUP BY row, col;

-- @ best: full join [only duckdb postgresql]
SELECT row, col, COALESCE(a.val, 0) + COALESCE(b.val, 0) FROM A a FULL JOIN B b USING (row, col);

-- @ best: left join, and the rest [sqlite mariadb h2]
SELECT a.row, a.col, a.val + COALESCE(b.val, 0)
FROM A a LEFT JOIN B b ON b.row = a.row AND b.col = a.col
UNION ALL
SELECT b.row, b.col, b.val
FROM B b LEFT JOIN A a ON a.row = b.row AND a.col = b.col
WHERE a.row IS NULL;
