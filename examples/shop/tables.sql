-- Tables as a shop might have them. Nothing here knows of matlang.
CREATE TABLE products (
  id INTEGER PRIMARY KEY,
  name VARCHAR(40) NOT NULL,
  weight_g INTEGER NOT NULL,
  volume_ml INTEGER
);

CREATE TABLE order_lines (
  id INTEGER PRIMARY KEY,
  order_id INTEGER NOT NULL,
  customer_id INTEGER NOT NULL,
  product_id INTEGER NOT NULL,
  qty INTEGER NOT NULL,
  price DECIMAL(9, 2) NOT NULL,
  status VARCHAR(9) NOT NULL,
  ordered_on DATE NOT NULL,
  FOREIGN KEY (product_id) REFERENCES products (id)
);
CREATE INDEX lines_by_order ON order_lines (order_id);
CREATE INDEX lines_by_product ON order_lines (product_id);

INSERT INTO products VALUES
  (1, 'kettle', 1200, 4000), (2, 'teapot', 700, 2500), (3, 'tea', 100, 300), (4, 'gift card', 5, NULL);

-- A negative quantity is a return.
INSERT INTO order_lines VALUES
  (1, 100, 7, 1, 1, 39.90, 'paid', DATE '2025-01-10'),
  (2, 100, 7, 3, 3, 4.10, 'paid', DATE '2025-01-10'),
  (3, 101, 8, 2, 1, 24.50, 'paid', DATE '2025-01-22'),
  (4, 101, 8, 3, 2, 4.10, 'paid', DATE '2025-01-22'),
  (5, 102, 9, 2, 1, 24.50, 'paid', DATE '2025-02-03'),
  (6, 102, 9, 3, 1, 3.95, 'paid', DATE '2025-02-03'),
  (7, 103, 9, 4, 3, 0.10, 'paid', DATE '2025-02-04'),
  (8, 104, 9, 4, -1, 0.30, 'paid', DATE '2025-02-11'),
  (9, 105, 7, 1, 2, 39.90, 'cancelled', DATE '2025-02-14'),
  (10, 105, 7, 3, 1, 4.10, 'cancelled', DATE '2025-02-14');
