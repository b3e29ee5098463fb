package io.matlang.bench;

import static java.util.stream.Collectors.joining;

import io.matlang.Entries;
import io.matlang.Entry;
import io.matlang.Matlang;
import io.matlang.Session;
import io.matlang.it.ArrayColumns;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** What linear algebra costs over a table with a column for each feature, and over arrays. */
final class WideSuite implements Suite {
  private static final Target TARGET = Target.atMost(1.5);
  private static final int FEATURES = 20;
  private static final int LENGTH = 128;

  /** There is an array for each so many rows of the wide table. */
  private static final int ROWS_PER_ARRAY = 50;

  /** Reads the result of a query by hand. */
  private interface Reader {
    void read(ResultSet row, Digest.Builder digest) throws SQLException;
  }

  private record Query(String sql, Reader reader) {}

  /** The fastest of the queries counts. They trust that no value is NULL or infinite. */
  private record Work(String label, String program, List<Query> byHand) {}

  @Override
  public String name() {
    return "wide";
  }

  @Override
  public List<TestDatabase> databases() {
    return List.of(TestDatabase.DUCKDB, TestDatabase.POSTGRESQL, TestDatabase.MARIADB);
  }

  @Override
  public void run(TestDatabase database, Options options, Report report) throws Exception {
    for (int rows : options.sizes(1_000_000)) {
      try (Scratch scratch = database.scratch();
          Session session = Matlang.builder().build().session(scratch.connect())) {
        fill(scratch, rows);
        session.setOrdered(false);
        session.run(declarations(), result -> {});
        report.table(
            "%s × %d columns and %s arrays of %d on %s"
                .formatted(
                    Report.number(rows),
                    FEATURES,
                    Report.number((double) rows / ROWS_PER_ARRAY),
                    LENGTH,
                    Report.name(database)),
            "work",
            "matlang",
            "by hand",
            "ratio " + TARGET);
        for (Work work : work(scratch)) {
          Race race = new Race(work.label(), options, report);
          Race.Lane ours = race.add("matlang", deadline -> ask(session, work.program(), deadline));
          List<Race.Lane> theirs =
              work.byHand().stream()
                  .map(query -> race.add("by hand", deadline -> ask(scratch, query, deadline)))
                  .toList();
          race.run(Math.min(3, options.repetitions()));
          Race.Lane best = Race.fastest(theirs).orElse(theirs.get(0));
          report.row(work.label(), ours.timing(), best.timing(), TARGET.judge(ours.over(best)));
        }
      }
    }
  }

  private static String declarations() {
    return """
        CREATE SIZE house FROM houses(id);  CREATE SIZE doc FROM docs(id);
        CREATE MATRIX X (house, feature) FROM houses(id) COLUMNS (%s);
        CREATE MATRIX w (feature, 1);  ALTER MATRIX w SET %s;
        CREATE MATRIX E (doc, %d) FROM docs(id) ARRAY embedding;
        """
        .formatted(
            each(FEATURES, i -> "x" + i, ", "),
            each(FEATURES, i -> "('x%d', 1, %<d.5)".formatted(i), ", "),
            LENGTH);
  }

  private static List<Work> work(Scratch scratch) {
    // Where the database has the function, nobody would risk the cancellation in the short formula.
    List<Query> covariances =
        List.of(
            pairs(
                scratch.is(TestDatabase.MARIADB)
                    ? "(SUM(x%1$d * x%2$d) - SUM(x%1$d) * SUM(x%2$d) / COUNT(*)) / (COUNT(*) - 1)"
                    : "COVAR_SAMP(x%d, x%d)"));
    Reader column = (row, digest) -> digest.add(row.getLong(1), 1, row.getDouble(2));
    return List.of(
        new Work("`X' * X`", "X' * X", List.of(pairs("SUM(x%d * x%d)"))),
        new Work(
            "`X * w`",
            "X * w",
            List.of(
                new Query(
                    "SELECT id, %s FROM houses"
                        .formatted(each(FEATURES, i -> "x%d * %<d.5E0".formatted(i), " + ")),
                    column))),
        new Work(
            "a covariance",
            "n := sum(ones(house)); C := X - ones(house) * colsum(X) / n; C' * C / (n - 1)",
            covariances),
        new Work(
            "the ten nearest arrays, by cosine",
            "q := E[1, :]'; rowtop(((E * q) ./ map(x -> sqrt(x), rowsum(E .* E) * (q' * q)))', 10)'",
            nearest(scratch).stream()
                .map(sql -> new Query(sql + " ORDER BY 2 DESC LIMIT 10", column))
                .toList()));
  }

  private static List<String> nearest(Scratch scratch) {
    String from = " FROM docs d, (SELECT embedding AS q FROM docs WHERE id = 1) AS query";
    String written =
        "SELECT d.id, (%s) / SQRT((%s) * (%s))"
                .formatted(
                    each(LENGTH, i -> "embedding[%d] * q[%<d]".formatted(i), " + "),
                    each(LENGTH, i -> "embedding[%d] * embedding[%<d]".formatted(i), " + "),
                    each(LENGTH, i -> "q[%d] * q[%<d]".formatted(i), " + "))
            + from;
    String elements = "JSON_TABLE(embedding, '$[*]' COLUMNS (i FOR ORDINALITY, x DOUBLE PATH '$'))";
    return switch (scratch.database()) {
      case DUCKDB -> List.of("SELECT d.id, list_cosine_similarity(embedding, q)" + from);
      case POSTGRESQL ->
          List.of(
              "SELECT d.id, (SELECT SUM(x * y) / SQRT(SUM(x * x) * SUM(y * y)) FROM UNNEST(embedding, q) AS pairs (x, y))"
                  + from,
              written);
      default ->
          List.of(
              """
          SELECT d.id, SUM(e.x * q.x) / SQRT(SUM(e.x * e.x) * SUM(q.x * q.x))
          FROM docs d, %1$s e, (SELECT i, x FROM docs, %1$s own WHERE id = 1 GROUP BY i) q WHERE q.i = e.i GROUP BY d.id"""
                  .formatted(elements));
    };
  }

  /** Returns the query for half of a symmetric matrix, in one row. */
  private static Query pairs(String aggregate) {
    String sums =
        each(
            FEATURES,
            i ->
                IntStream.rangeClosed(1, i)
                    .mapToObj(j -> aggregate.formatted(i, j))
                    .collect(joining(", ")),
            ", ");
    return new Query(
        "SELECT " + sums + " FROM houses",
        (row, digest) -> {
          for (int i = 1; i <= FEATURES; i++) {
            for (int j = 1; j <= FEATURES; j++) {
              digest.add(
                  i, j, row.getDouble(Math.max(i, j) * (Math.max(i, j) - 1) / 2 + Math.min(i, j)));
            }
          }
        });
  }

  private static String each(int count, IntFunction<String> text, String between) {
    return IntStream.rangeClosed(1, count).mapToObj(text).collect(joining(between));
  }

  private static Digest ask(Session session, String program, Deadline deadline) {
    deadline.onExpiry(session::cancel);
    Digest.Builder digest = new Digest.Builder();
    try (Entries entries = session.evaluate(program)) {
      for (Entry entry : entries) {
        digest.add(index(entry.row()), index(entry.col()), (Double) entry.value());
        deadline.check();
      }
    }
    return digest.build();
  }

  private static long index(Object key) {
    return key instanceof String feature ? Long.parseLong(feature.substring(1)) : (Long) key;
  }

  private static Digest ask(Scratch scratch, Query query, Deadline deadline) throws SQLException {
    Digest.Builder digest = new Digest.Builder();
    try (java.sql.Statement statement = scratch.connection().createStatement()) {
      deadline.onExpiry(statement::cancel);
      try (ResultSet rows = statement.executeQuery(query.sql())) {
        while (rows.next()) {
          query.reader().read(rows, digest);
          deadline.check();
        }
      }
    }
    return digest.build();
  }

  private static void fill(Scratch scratch, int rows) {
    String real = scratch.is(TestDatabase.MARIADB) ? "DOUBLE" : "DOUBLE PRECISION";
    IntFunction<String> value =
        j ->
            "CAST((i * %d + i * i %% 9973 * %d) %% 10007 + 1 AS %s) / 1000"
                .formatted(7919 * j, j * j, real);
    String elements = each(LENGTH, value, ", ");
    scratch.sql(
        "CREATE TABLE houses (id BIGINT PRIMARY KEY, %s)"
            .formatted(each(FEATURES, i -> "x" + i + " " + real + " NOT NULL", ", ")),
        "INSERT INTO houses SELECT i + 1, %s FROM %s"
            .formatted(each(FEATURES, value, ", "), KeySuite.numbers(scratch, rows)),
        "CREATE TABLE docs (id BIGINT PRIMARY KEY, embedding %s NOT NULL)"
            .formatted(ArrayColumns.type(scratch, real)),
        "INSERT INTO docs SELECT i + 1, %s FROM %s"
            .formatted(
                scratch.is(TestDatabase.MARIADB)
                    ? "JSON_ARRAY(" + elements + ")"
                    : "ARRAY[" + elements + "]",
                KeySuite.numbers(scratch, rows / ROWS_PER_ARRAY)),
        switch (scratch.database()) {
          case POSTGRESQL -> "VACUUM ANALYZE houses, docs";
          case DUCKDB -> "CHECKPOINT";
          default -> "ANALYZE TABLE houses, docs";
        });
  }
}
