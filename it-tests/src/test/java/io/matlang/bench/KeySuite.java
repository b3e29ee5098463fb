package io.matlang.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.matlang.Entries;
import io.matlang.Entry;
import io.matlang.Matlang;
import io.matlang.Prepared;
import io.matlang.Session;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import java.io.IOException;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** What one row of a product costs, over an application's own indexed tables. */
final class KeySuite implements Suite {
  private static final Target TARGET = Target.atMost(2);
  private static final Target GROWTH = Target.atMost(1.25);

  private static final int LINES_PER_ORDER = 5;
  private static final int EDGES_PER_NODE = 10;

  /** One run asks for this many keys, since a single answer is too quick to time. */
  private static final int KEYS = 50;

  private static final String DECLARATIONS =
      """
      CREATE SIZE purchase FROM orders(id);  CREATE SIZE product FROM products(id);
      CREATE SIZE node FROM nodes(id);
      CREATE MATRIX B (purchase, product) FROM order_lines(order_id, product_id);
      CREATE MATRIX A (node, node) FROM edges(src, dst, weight);
      CREATE MATRIX VIEW also AS offdiag(pattern(B)' * pattern(B));
      """;

  /** Each {@code ?} is the key. The SQL trusts the foreign keys, and that no weight is zero. */
  private record Work(String label, String program, String sql) {}

  private static final List<Work> WORK =
      List.of(
          new Work(
              "`also[?, :]`",
              "also[?, :]",
              """
              SELECT 1, b.product_id, COUNT(DISTINCT b.order_id)
              FROM order_lines a JOIN order_lines b ON b.order_id = a.order_id
              WHERE a.product_id = ? AND b.product_id <> ? GROUP BY b.product_id
              """),
          new Work(
              "`(A * A)[?, :]`",
              "(A * A)[?, :]",
              """
              SELECT 1, b.dst, SUM(a.weight * b.weight)
              FROM edges a JOIN edges b ON b.src = a.dst WHERE a.src = ? GROUP BY b.dst
              """),
          new Work(
              "a row of `A * A`, normalised",
              "S := A * A; (S ./ (rowsum(S) * ones(node)'))[?, :]",
              """
              SELECT 1, b.dst, SUM(a.weight * b.weight) / SUM(SUM(a.weight * b.weight)) OVER ()
              FROM edges a JOIN edges b ON b.src = a.dst WHERE a.src = ? GROUP BY b.dst
              """),
          new Work(
              "`(P * P)[?, :]`, `P` normalised",
              "P := A ./ (rowsum(A) * ones(node)'); (P * P)[?, :]",
              """
              SELECT 1, dst, SUM(share) / (SELECT SUM(weight) FROM edges WHERE src = ?)
              FROM (
                SELECT b.dst, a.weight * b.weight / SUM(b.weight) OVER (PARTITION BY a.dst) AS share
                FROM edges a JOIN edges b ON b.src = a.dst WHERE a.src = ?
              ) AS shares GROUP BY dst
              """));

  private record Times(Timing matlang, Timing select, Timing byHand) {}

  @Override
  public String name() {
    return "keys";
  }

  @Override
  public List<TestDatabase> databases() {
    return List.of(TestDatabase.DUCKDB, TestDatabase.POSTGRESQL, TestDatabase.MARIADB);
  }

  @Override
  public void run(TestDatabase database, Options options, Report report) throws Exception {
    for (int size : options.sizes(1_000_000)) {
      List<Times> small = measure(database, size / 10, size, options, report);
      List<Times> large = measure(database, size, size, options, report);
      report.table(
          "%d keys on %s, %s rows".formatted(KEYS, Report.name(database), Report.number(size)),
          "work",
          "matlang",
          "by hand",
          "ratio " + TARGET,
          "that of matlang's `SELECT` alone",
          "growth from a tenth of the rows " + GROWTH,
          "the same by hand");
      for (int i = 0; i < WORK.size(); i++) {
        Times times = large.get(i);
        report.row(
            WORK.get(i).label(),
            times.matlang(),
            times.byHand(),
            TARGET.judge(Ratio.of(times.matlang(), times.byHand())),
            Ratio.of(times.select(), times.byHand()),
            GROWTH.judge(Ratio.of(times.matlang(), small.get(i).matlang())),
            Ratio.of(times.byHand(), small.get(i).byHand()));
      }
    }
  }

  private static List<Times> measure(
      TestDatabase database, int rows, int most, Options options, Report report) throws Exception {
    try (Scratch scratch = database.scratch()) {
      fill(scratch, rows, most / 10);
      try (Session session = Matlang.builder().build().session(scratch.connect())) {
        session.setOrdered(false);
        session.run(DECLARATIONS, result -> {});
        List<Times> times = new ArrayList<>();
        for (Work work : WORK) {
          Prepared prepared = session.prepareExpression(work.program());
          String sql = select(session, work);
          try (PreparedStatement query = scratch.connection().prepareStatement(work.sql());
              PreparedStatement select = scratch.connection().prepareStatement(sql)) {
            Race race = new Race(work.label(), options, report);
            Race.Lane ours = race.add("matlang", deadline -> ask(session, prepared, deadline));
            Race.Lane theirs = race.add("by hand", deadline -> ask(query, work.sql(), deadline));
            Race.Lane alone = race.add("its SELECT", deadline -> ask(select, sql, deadline));
            race.run(options.repetitions());
            times.add(new Times(ours.timing(), alone.timing(), theirs.timing()));
          }
        }
        return times;
      }
    }
  }

  /** Returns matlang's query, without the comments, in which a {@code ?} would be miscounted. */
  private static String select(Session session, Work work) throws IOException {
    String json = session.explain(work.program()).json();
    return new ObjectMapper().readTree(json).get("sql").asText().replaceAll("--.*", "");
  }

  private static Digest ask(Session session, Prepared prepared, Deadline deadline) {
    deadline.onExpiry(session::cancel);
    Digest.Builder digest = new Digest.Builder();
    for (long key = 1; key <= KEYS; key++) {
      try (Entries entries = (Entries) prepared.execute(key)) {
        for (Entry entry : entries) {
          digest.add(key, (Long) entry.col(), ((Number) entry.value()).doubleValue());
        }
      }
      deadline.check();
    }
    return digest.build();
  }

  private static Digest ask(PreparedStatement query, String sql, Deadline deadline)
      throws SQLException {
    deadline.onExpiry(query::cancel);
    long markers = sql.chars().filter(character -> character == '?').count();
    Digest.Builder digest = new Digest.Builder();
    for (long key = 1; key <= KEYS; key++) {
      for (int marker = 1; marker <= markers; marker++) {
        query.setLong(marker, key);
      }
      try (ResultSet rows = query.executeQuery()) {
        while (rows.next()) {
          digest.add(key, rows.getLong(2), rows.getDouble(3));
        }
      }
      deadline.check();
    }
    return digest.build();
  }

  /**
   * Fills the tables in blocks that share no key, so that all but the first are unrelated to the
   * keys that are asked for. A product has about 100 lines, and may come twice in an order.
   */
  private static void fill(Scratch scratch, int rows, int block) {
    int products = Math.max(KEYS, block / 100);
    int nodes = Math.max(KEYS, block / EDGES_PER_NODE);
    int blocks = rows / block;
    String hash =
        "((i %% %d) * (i %% %d) %% 1000003 * 7919 + i %% %d)".formatted(block, block, block);
    String inBlock = "(i - i %% %d) / %d".formatted(block, block);
    scratch.sql(
        "CREATE TABLE orders (id BIGINT PRIMARY KEY)",
        "CREATE TABLE products (id BIGINT PRIMARY KEY)",
        "CREATE TABLE nodes (id BIGINT PRIMARY KEY)",
        "INSERT INTO orders SELECT i + 1 FROM " + numbers(scratch, rows / LINES_PER_ORDER + 1),
        "INSERT INTO products SELECT i + 1 FROM " + numbers(scratch, (blocks + 1) * products),
        "INSERT INTO nodes SELECT i + 1 FROM " + numbers(scratch, (blocks + 1) * nodes),
        "CREATE TABLE order_lines (id BIGINT PRIMARY KEY, order_id BIGINT NOT NULL, product_id BIGINT NOT NULL%s)"
            .formatted(inlineKeys(scratch, "order_id", "orders", "product_id", "products")),
        "CREATE TABLE edges (src BIGINT NOT NULL, dst BIGINT NOT NULL, weight %s NOT NULL, PRIMARY KEY (src, dst)%s)"
            .formatted(
                scratch.is(TestDatabase.MARIADB) ? "DOUBLE" : "DOUBLE PRECISION",
                inlineKeys(scratch, "src", "nodes", "dst", "nodes")),
        "INSERT INTO order_lines SELECT i, (i - i %% %d) / %d + 1, %s * %d + %s %% %d + 1 FROM %s"
            .formatted(
                LINES_PER_ORDER,
                LINES_PER_ORDER,
                inBlock,
                products,
                hash,
                products,
                numbers(scratch, rows)),
        "INSERT INTO edges SELECT src, dst, MAX(weight) FROM (SELECT (i - i %% %d) / %d + 1 AS src, %s * %d + %s %% %d + 1 AS dst, i %% 9 + 1 AS weight FROM %s) AS drawn GROUP BY src, dst ORDER BY src, dst"
            .formatted(
                EDGES_PER_NODE,
                EDGES_PER_NODE,
                inBlock,
                nodes,
                hash,
                nodes,
                numbers(scratch, rows)),
        "CREATE INDEX lines_by_order ON order_lines (order_id)",
        "CREATE INDEX lines_by_product ON order_lines (product_id)");
    if (scratch.is(TestDatabase.POSTGRESQL)) {
      scratch.sql(
          "ALTER TABLE order_lines ADD FOREIGN KEY (order_id) REFERENCES orders, ADD FOREIGN KEY (product_id) REFERENCES products",
          "ALTER TABLE edges ADD FOREIGN KEY (src) REFERENCES nodes, ADD FOREIGN KEY (dst) REFERENCES nodes",
          "VACUUM ANALYZE orders, products, nodes, order_lines, edges");
    } else {
      scratch.sql(
          scratch.is(TestDatabase.DUCKDB)
              ? "CHECKPOINT"
              : "ANALYZE TABLE orders, products, nodes, order_lines, edges");
    }
  }

  /** DuckDB cannot add a foreign key later. MariaDB has none, since they would prove nothing. */
  private static String inlineKeys(
      Scratch scratch, String row, String rows, String col, String cols) {
    return scratch.is(TestDatabase.DUCKDB)
        ? ", FOREIGN KEY (%s) REFERENCES %s (id), FOREIGN KEY (%s) REFERENCES %s (id)"
            .formatted(row, rows, col, cols)
        : "";
  }

  /** Returns a table whose column {@code i} counts from 0. */
  static String numbers(Scratch scratch, int count) {
    return (scratch.is(TestDatabase.MARIADB)
            ? "(SELECT seq AS i FROM seq_0_to_%d) AS numbers"
            : "generate_series(CAST(0 AS BIGINT), %d) AS numbers (i)")
        .formatted(count - 1);
  }
}
