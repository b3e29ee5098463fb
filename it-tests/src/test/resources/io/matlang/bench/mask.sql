-- mask(A * A, A)

-- @ operators
STORE aa (row, col, val) AS
SELECT l.row, r.col, SUM(l.val * r.val) FROM A l JOIN A r ON r.row = l.col GROUP BY l.row, r.col;
SELECT aa.row, aa.col, aa.val FROM aa JOIN A a ON a.row = aa.row AND a.col = aa.col;

-- @ flat
SELECT m.row, m.col, SUM(l.val * r.val)
FROM A m JOIN A l ON l.row = m.row JOIN A r ON r.row = l.col AND r.col = m.col
GROUP BY m.row, m.col;

-- @ best: oriented by degree
-- Each edge points to its end of higher degree, with A's value along it and against it, so that
-- a triangle is found once. No symmetry is needed.
FORBID SELECT 1 FROM A WHERE row = col;
STORE degree (node, edges) KEY (node) IN MEMORY AS
SELECT node, COUNT(*)
FROM (SELECT row AS node FROM A UNION ALL SELECT col FROM A) ends
GROUP BY node;
STORE e (row, col, val_along, val_against) KEY (row, col) AS
SELECT low, high, SUM(along), SUM(against_it)
FROM (
  SELECT CASE WHEN up THEN row ELSE col END AS low, CASE WHEN up THEN col ELSE row END AS high,
    CASE WHEN up THEN val ELSE 0 END AS along, CASE WHEN up THEN 0 ELSE val END AS against_it
  FROM (
    SELECT a.row, a.col, a.val, (r.edges < c.edges OR r.edges = c.edges AND a.row < a.col) AS up
    FROM A a STRAIGHT_JOIN degree r ON r.node = a.row STRAIGHT_JOIN degree c ON c.node = a.col) ranked) turned
GROUP BY low, high;
-- A triangle adds to the entries on its three sides, in both directions.
STORE sides (row, col, val_along, val_against) AS
SELECT CASE side WHEN 3 THEN xy.col ELSE xy.row END, CASE side WHEN 1 THEN xy.col ELSE yz.col END,
  SUM(CASE side
    WHEN 1 THEN SIGN(xy.val_along) * xz.val_along * yz.val_against
    WHEN 2 THEN SIGN(xz.val_along) * xy.val_along * yz.val_along
    ELSE SIGN(yz.val_along) * xy.val_against * xz.val_along END),
  SUM(CASE side
    WHEN 1 THEN SIGN(xy.val_against) * yz.val_along * xz.val_against
    WHEN 2 THEN SIGN(xz.val_against) * yz.val_against * xy.val_against
    ELSE SIGN(yz.val_against) * xz.val_against * xy.val_along END)
FROM e xy STRAIGHT_JOIN e yz ON yz.row = xy.col STRAIGHT_JOIN e xz ON xz.row = xy.row AND xz.col = yz.col
  STRAIGHT_JOIN (SELECT 1 AS side UNION ALL SELECT 2 UNION ALL SELECT 3) three ON 1 = 1
GROUP BY CASE side WHEN 3 THEN xy.col ELSE xy.row END, CASE side WHEN 1 THEN xy.col ELSE yz.col END;
SELECT row, col, val_along FROM sides WHERE val_along <> 0
UNION ALL
SELECT col, row, val_against FROM sides WHERE val_against <> 0;

-- @ best: from the lower degree
-- Each entry is expanded from the end that has fewer neighbours.
STORE outgoing (node, edges) KEY (node) IN MEMORY AS SELECT row, COUNT(*) FROM A GROUP BY row;
STORE incoming (node, edges) KEY (node) IN MEMORY AS SELECT col, COUNT(*) FROM A GROUP BY col;
STORE m (row, col, val, excess) AS
SELECT a.row, a.col, a.val, o.edges - i.edges
FROM A a STRAIGHT_JOIN outgoing o ON o.node = a.row STRAIGHT_JOIN incoming i ON i.node = a.col;
SELECT m.row, m.col, SUM(l.val * r.val)
FROM m STRAIGHT_JOIN A l ON l.row = m.row STRAIGHT_JOIN A r ON r.row = l.col AND r.col = m.col
WHERE m.excess <= 0
GROUP BY m.row, m.col
UNION ALL
SELECT m.row, m.col, SUM(l.val * r.val)
FROM m STRAIGHT_JOIN A r ON r.col = m.col STRAIGHT_JOIN A l ON l.row = m.row AND l.col = r.row
WHERE m.excess > 0
GROUP BY m.row, m.col;

-- @ best: one join
SELECT m.row, m.col, SUM(l.val * r.val)
FROM A m STRAIGHT_JOIN A l ON l.row = m.row STRAIGHT_JOIN A r ON r.row = l.col AND r.col = m.col
GROUP BY m.row, m.col;
