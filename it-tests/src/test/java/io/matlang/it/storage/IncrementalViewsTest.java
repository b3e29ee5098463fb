package io.matlang.it.storage;

import static io.matlang.it.TestDatabase.DUCKDB;
import static io.matlang.it.TestDatabase.H2;
import static io.matlang.it.TestDatabase.HSQLDB;
import static io.matlang.it.TestDatabase.MARIADB;
import static io.matlang.it.TestDatabase.MYSQL;
import static io.matlang.it.TestDatabase.POSTGRESQL;
import static io.matlang.it.TestDatabase.SQLITE;
import static io.matlang.it.TestDatabase.TRINO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.matlang.MatlangCompiler;
import io.matlang.error.MatlangException.Kind;
import io.matlang.it.Clients;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import java.io.File;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Stream;

class IncrementalViewsTest {
  static final String EDGES =
      "CREATE TABLE edges (i INTEGER NOT NULL, j INTEGER NOT NULL, x DOUBLE PRECISION, PRIMARY KEY (i, j))";
  static final String BOUND = "CREATE SIZE n = 100000; CREATE MATRIX A (n, n) FROM edges(i, j, x);";
  static final String VIEWS =
      "CREATE INCREMENTAL MATRIX VIEW sums AS rowsum(A); CREATE INCREMENTAL MATRIX VIEW square AS A * A;";

  static Host withViews(Scratch scratch) {
    scratch.sql(EDGES, "INSERT INTO edges VALUES (1, 2, 2), (2, 3, 3), (3, 1, 5)");
    Host host = new Host(scratch);
    host.run(BOUND + VIEWS);
    return host;
  }

  static void assertCurrent(Host host) {
    assertThat(host.run("MATLANG sums")).isEqualTo(host.run("MATLANG rowsum(A)"));
    assertThat(host.run("MATLANG square")).isEqualTo(host.run("MATLANG A * A"));
  }

  static void catchUp(Scratch scratch, String view) {
    if (!scratch.is(SQLITE)) {
      scratch.sql("UPDATE matlang_v2_" + view + "_fold SET turn = turn + 1 WHERE id = 1");
    }
  }

  @EveryDatabase(except = HSQLDB)
  void alterMatrixKeepsEveryKindOfViewCurrentAndDropLeavesNothing(Scratch scratch) {
    Host host = new Host(scratch);
    host.run(
        "CREATE SIZE n = 3; CREATE MATRIX A (n, n); CREATE MATRIX u (n, 1); ALTER MATRIX u SET (1, 1, 2)");
    List<String> before = scratch.tables();
    List<String> expressions =
        List.of(
            "diag(u) * A",
            "sum(A .* (A * A))",
            "rowsum(h0) - u",
            "rowsum(map(x -> sqrt(abs(x)), A))",
            "colsum(filter((i, j, x) -> x > 1 and i <> j, A))",
            "rowsum(except(A * A, A'))",
            "sum(mask(A, u * u'))",
            "rowsum(minplus(A))",
            "sum(bool(A))",
            "nnz(A ./ A')",
            "A / (1 + sum(abs(u)))",
            "(A * A)[1, :]");
    for (int i = 0; i < expressions.size(); i++) {
      host.run("CREATE INCREMENTAL MATRIX VIEW h%d AS %s".formatted(i, expressions.get(i)));
    }
    for (String change :
        List.of(
            "A SET (1, 2, 4), (2, 3, 1), (3, 1, -4), (1, 1, 16), (2, 1, 4)",
            "u ADD (2, 1, 1), (1, 1, -2)",
            "A ADD (1, 2, -4), (1, 3, 4)",
            "A DELETE (1, 1), (2, 1)")) {
      host.run("ALTER MATRIX " + change);
      for (int i = 0; i < expressions.size(); i++) {
        assertThat(host.run("MATLANG h" + i))
            .as("%s after %s", expressions.get(i), change)
            .isEqualTo(host.run("MATLANG " + expressions.get(i)));
      }
    }
    assertThat(host.warnings.stream().anyMatch(warning -> warning.contains("only ALTER MATRIX")))
        .isEqualTo(scratch.is(DUCKDB));
    for (int i = expressions.size() - 1; i >= 0; i--) {
      host.run("DROP MATRIX VIEW h" + i);
    }
    assertThat(scratch.tables()).isEqualTo(before);
    // A trigger or a function that was left would be in the way.
    host.run("ALTER MATRIX A SET (3, 3, 1); CREATE INCREMENTAL MATRIX VIEW h0 AS diag(u) * A");
  }

  @EveryDatabase(except = HSQLDB)
  void aMaximumSurvivesTheDeletionOfOtherTerms(Scratch scratch) {
    Host host = new Host(scratch);
    host.run("CREATE MATRIX u (4, 1) OVER maxplus; CREATE INCREMENTAL MATRIX VIEW H AS sum(u)");
    // The checkpoints give DuckDB several groups of rows, each with its own statistics.
    for (String change : List.of("SET (1, 1, 1), (2, 1, 9)", "SET (3, 1, 5)")) {
      host.run("ALTER MATRIX u " + change + (scratch.is(DUCKDB) ? "; CHECKPOINT" : ""));
    }
    assertThat(host.run("ALTER MATRIX u DELETE (2, 1); MATLANG H")).containsExactly("1 1 5");
    host.run("ALTER MATRIX u SET (4, 1, 7); ALTER MATRIX u SET (2, 1, 8)");
    assertThat(host.run("ALTER MATRIX u DELETE (2, 1); MATLANG H")).containsExactly("1 1 7");
  }

  @EveryDatabase(except = HSQLDB)
  void sumsAreExactUnderDeletion(Scratch scratch) {
    Host host = new Host(scratch);
    host.run(
        "CREATE MATRIX A (2, 9); CREATE INCREMENTAL MATRIX VIEW H AS rowsum(A); ALTER MATRIX A SET (1, 1, 0.1), (1, 2, 0.7)");
    List<String> before = host.run("MATLANG H");
    host.run("ALTER MATRIX A SET (1, 3, 1e20)");
    assertThat(host.run("MATLANG H")).containsExactly("1 1 1.0E20");
    host.run("ALTER MATRIX A DELETE (1, 3)");
    assertThat(host.run("MATLANG H")).isEqualTo(before);
    for (double value :
        List.of(
            Double.MAX_VALUE, -Double.MAX_VALUE, 4.9e-324, -2.5e-308, Math.sqrt(0.5), -1 / 3.0)) {
      host.run("ALTER MATRIX A SET (2, 1, " + value + ")");
      assertThat(host.run("MATLANG H[2, 1]")).containsExactly("1 1 " + value);
    }
    host.run("ALTER MATRIX A DELETE (1, 1), (1, 2), (2, 1)");
    catchUp(scratch, "H");
    assertThat(scratch.rows("SELECT * FROM matlang_v2_H_tally2")).isEmpty();
    assertThat(host.stored("H")).isEmpty();
  }

  @EveryDatabase(only = {SQLITE, POSTGRESQL})
  void aHundredThousandChangesLeaveNoDrift(Scratch scratch) {
    scratch.sql(EDGES);
    Host host = new Host(scratch);
    host.run(BOUND + "CREATE INCREMENTAL MATRIX VIEW H AS rowsum(A)");
    Random random = new Random(1);
    BigDecimal[] exact = new BigDecimal[5];
    for (int round = 0; round < 200; round++) {
      Arrays.fill(exact, BigDecimal.ZERO);
      StringJoiner rows = new StringJoiner(", ");
      for (int j = 1; j <= 500; j++) {
        double value =
            random.nextGaussian() * Math.pow(10, round < 199 ? random.nextInt(60) - 30 : 0);
        exact[j % 5] = exact[j % 5].add(new BigDecimal(value));
        rows.add("(%d, %d, %s)".formatted(1 + j % 5, j, value));
      }
      scratch.sql(
          "INSERT INTO edges VALUES " + rows + " ON CONFLICT (i, j) DO UPDATE SET x = excluded.x");
    }
    List<String> sums = scratch.rows("SELECT val FROM H ORDER BY \"row\"");
    assertThat(sums).hasSize(5);
    for (int i = 0; i < 5; i++) {
      assertThat(Double.parseDouble(sums.get(i)) / exact[i].doubleValue())
          .isBetween(1 - 1e-12, 1 + 1e-12);
    }
    scratch.sql("DELETE FROM edges");
    catchUp(scratch, "H");
    assertThat(scratch.rows("SELECT * FROM matlang_v2_H_tally2")).isEmpty();
  }

  @EveryDatabase(except = HSQLDB)
  void onlyASumThatDoesNotFitIsAnOverflow(Scratch scratch) {
    Host host = new Host(scratch);
    host.run("CREATE MATRIX u (9, 1) OVER int; CREATE INCREMENTAL MATRIX VIEW H AS sum(u)");
    host.run("ALTER MATRIX u SET (1, 1, -5), (2, 1, " + Long.MAX_VALUE + "), (3, 1, 5)");
    assertThat(host.run("MATLANG H")).containsExactly("1 1 " + Long.MAX_VALUE);
    if (scratch.is(SQLITE, DUCKDB)) {
      host.refused("ALTER MATRIX u SET (4, 1, 1)", Kind.OUT_OF_RANGE, "verflow");
    } else {
      // Enough further writes for a fold to be tried, which fails no writer.
      host.run("ALTER MATRIX u SET (4, 1, 1)");
      for (int i = 0; i < 100; i++) {
        scratch.sql("UPDATE u SET val = val WHERE val = 5");
      }
      host.refused("MATLANG H", Kind.OUT_OF_RANGE, "out of range");
      host.run("ALTER MATRIX u DELETE (4, 1)");
    }
    assertThat(host.run("MATLANG H; MATLANG nnz(u)"))
        .containsExactly("1 1 " + Long.MAX_VALUE, "1 1 3");
  }

  @EveryDatabase(except = {HSQLDB, DUCKDB})
  void followsUpsertsKeyChangesAndRollbacks(Scratch scratch) throws SQLException {
    Host host = withViews(scratch);
    List<String> writes =
        switch (scratch.database()) {
          case H2 ->
              List.of(
                  "MERGE INTO edges KEY (i, j) VALUES (1, 2, 7), (2, 2, 1)",
                  "ALTER TABLE edges ADD COLUMN note INTEGER FIRST",
                  "ALTER TABLE edges DROP COLUMN note");
          case MARIADB, MYSQL ->
              List.of(
                  "INSERT INTO edges VALUES (1, 2, 7), (2, 2, 1) ON DUPLICATE KEY UPDATE x = VALUES(x)",
                  "REPLACE INTO edges VALUES (2, 3, 9)");
          case SQLITE ->
              List.of(
                  "INSERT INTO edges VALUES (1, 2, 7), (2, 2, 1) ON CONFLICT DO UPDATE SET x = excluded.x",
                  "INSERT OR IGNORE INTO edges VALUES (1, 2, 4), (1, 1, 1)",
                  "REPLACE INTO edges VALUES (2, 3, 9), (2, 3, 8)",
                  "UPDATE OR REPLACE edges SET j = 3 WHERE i = 2 AND j = 2",
                  "PRAGMA recursive_triggers = ON",
                  "REPLACE INTO edges VALUES (2, 3, 6)");
          default ->
              List.of(
                  "INSERT INTO edges VALUES (1, 2, 7), (2, 2, 1) ON CONFLICT (i, j) DO UPDATE SET x = excluded.x",
                  "WITH gone AS (DELETE FROM edges WHERE i = 2 RETURNING *) INSERT INTO edges SELECT i, j, x + 1 FROM gone");
        };
    for (String write :
        Stream.concat(
                writes.stream(),
                Stream.of("UPDATE edges SET x = x + 1", "UPDATE edges SET i = 4 WHERE i = 3"))
            .toList()) {
      scratch.sql(write);
      assertCurrent(host);
    }
    scratch.connection().setAutoCommit(false);
    scratch.sql(
        "INSERT INTO edges VALUES (3, 4, 1)",
        "SAVEPOINT s",
        "DELETE FROM edges",
        "ROLLBACK TO SAVEPOINT s");
    scratch.connection().commit();
    assertCurrent(host);
    scratch.sql("DELETE FROM edges WHERE i = 1");
    scratch.connection().close();
    host.run("INSERT INTO edges VALUES (4, 4, 1)");
    assertCurrent(host);
  }

  @EveryDatabase(except = HSQLDB)
  void checkFindsWhatNoTriggerSawAndRefreshMendsIt(Scratch scratch) {
    scratch.sql(
        "CREATE TABLE nodes (id INTEGER PRIMARY KEY)",
        "CREATE TABLE edges (i INTEGER NOT NULL, j INTEGER, x DOUBLE PRECISION"
            + (scratch.is(DUCKDB)
                ? ")"
                : ", FOREIGN KEY (i) REFERENCES nodes (id) ON DELETE CASCADE)"),
        "INSERT INTO nodes VALUES (1), (2), (3)",
        "INSERT INTO edges VALUES (1, 2, 2), (2, 2, 3), (3, 1, 5)");
    Host host = new Host(scratch);
    host.run(BOUND + VIEWS);
    assertThat(host.warnings.stream().anyMatch(warning -> warning.contains("REFRESH")))
        .isEqualTo(scratch.is(MARIADB, MYSQL, DUCKDB, H2));
    if (scratch.is(SQLITE)) {
      scratch.sql("PRAGMA foreign_keys = ON");
    }
    scratch.sql("DELETE FROM nodes WHERE id = 3");
    assertThat(host.run("CHECK MATRIX sums"))
        .isEqualTo(scratch.is(MARIADB, MYSQL) ? List.of("3 1 5 should be absent") : List.of());
    host.run("REFRESH MATRIX VIEW sums; REFRESH MATRIX VIEW square");
    assertCurrent(host);
    scratch.sql(scratch.is(SQLITE) ? "DELETE FROM edges" : "TRUNCATE TABLE edges");
    assertThat(host.run("CHECK MATRIX sums"))
        .hasSize(scratch.is(POSTGRESQL, SQLITE) ? 0 : scratch.is(DUCKDB) ? 3 : 2);
    host.run("REFRESH MATRIX VIEW sums");
    assertThat(host.run("MATLANG sums")).isEmpty();
  }

  @EveryDatabase(only = POSTGRESQL)
  void aLargeChangeRebuildsOnceAllItsTriggersHaveFired(Scratch scratch) throws Exception {
    Host host = withViews(scratch);
    String upsert =
        "INSERT INTO edges SELECT k, k + 1, k FROM generate_series(1, %d) AS k ON CONFLICT (i, j) DO UPDATE SET x = edges.x + 1";
    for (int rows : List.of(2_000, 2_010)) {
      try (java.sql.Statement statement = scratch.connection().createStatement()) {
        statement.execute(upsert.formatted(rows));
        assertThat((Throwable) statement.getWarnings()).hasMessageContaining("matlang rebuilds");
      }
      assertCurrent(host);
    }
    Clients.run(scratch, "COPY edges FROM STDIN;\n7\t7\t1.5\n8\t7\t2\n\\.\n");
    assertCurrent(host);
  }

  @EveryDatabase(only = POSTGRESQL)
  void aWriterNeedsNoSearchPathAndUnderflowIsNoError(Scratch scratch) {
    Host host = withViews(scratch);
    scratch.sql(
        "CREATE TEMPORARY TABLE matlang_v2_sums_tally2 (decoy INTEGER)",
        "SET search_path = ''",
        "INSERT INTO " + scratch.name() + ".edges VALUES (9, 9, 1e-200)");
    assertCurrent(host);
  }

  @EveryDatabase(only = {POSTGRESQL, MARIADB, MYSQL})
  void aScriptForADbaMakesTheSameViews(Scratch scratch) throws Exception {
    scratch.sql(EDGES, "INSERT INTO edges VALUES (1, 2, 2)");
    Clients.run(
        scratch, MatlangCompiler.forText(BOUND + VIEWS, scratch.database().dialect()).script());
    assertThat(Clients.run(scratch, "INSERT INTO edges VALUES (2, 3, 4); SELECT * FROM square;"))
        .containsExactly("1 3 8");
    Host host = new Host(scratch);
    assertThat(
            host.run(
                "REFRESH MATRIX VIEW sums; CHECK MATRIX sums; DROP MATRIX VIEW sums; DROP MATRIX VIEW square"))
        .isEmpty();
    assertThat(scratch.tables())
        .containsExactly("edges", "matlang_catalog", "matlang_declarations");
  }

  @EveryDatabase(only = {POSTGRESQL, MARIADB, MYSQL})
  void aDumpHoldsAllOfAView(Scratch scratch) throws Exception {
    Host host = withViews(scratch);
    String dump = Clients.dump(scratch);
    host.run("DROP MATRIX VIEW sums; DROP MATRIX VIEW square");
    Clients.run(scratch, dump);
    Host restored = new Host(scratch);
    restored.run("INSERT INTO edges VALUES (3, 3, 7)");
    assertCurrent(restored);
    restored.run("REFRESH MATRIX VIEW sums; REFRESH MATRIX VIEW square");
    assertCurrent(restored);
  }

  /** That is most likely older than the driver's. */
  @EveryDatabase(only = SQLITE)
  void theSystemsOwnSqliteCanWrite(Scratch scratch) throws Exception {
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> new File(folder, "sqlite3").canExecute()));
    Host host = withViews(scratch);
    assertThat(
            Clients.run(
                scratch, "REPLACE INTO edges VALUES (1, 2, 7); SELECT val FROM sums ORDER BY 1;"))
        .containsExactly("3.0", "5.0", "7.0");
    assertCurrent(host);
  }

  @EveryDatabase(only = POSTGRESQL)
  void aKeyColumnCanBeWidened(Scratch scratch) {
    scratch.sql(
        "CREATE TABLE names (name VARCHAR(9) PRIMARY KEY)",
        "INSERT INTO names VALUES ('abc'), ('abcdef')",
        "CREATE TABLE scores (name VARCHAR(3), x INTEGER)");
    Host host = new Host(scratch);
    host.run(
        "CREATE SIZE n FROM names(name); CREATE MATRIX u (n, 1) FROM scores(name, x); CREATE INCREMENTAL MATRIX VIEW H AS u + ones(n)");
    scratch.sql(
        "ALTER TABLE scores ALTER COLUMN name TYPE VARCHAR(9)",
        "INSERT INTO scores VALUES ('abcdef', 5)");
    assertThat(host.run("MATLANG H")).containsExactly("abc 1 1", "abcdef 1 6");
  }

  @EveryDatabase(except = HSQLDB)
  void namesStayText(Scratch scratch) {
    Host host = new Host(scratch);
    String name = "\"it's $$ a ? -- very long name for a view, of 60 bytes or so\"";
    host.run(
        "CREATE MATRIX \"a';$$\" (2, 2); CREATE INCREMENTAL MATRIX VIEW "
            + name
            + " AS rowsum(\"a';$$\")");
    assertThat(
            host.run(
                "ALTER MATRIX \"a';$$\" SET (1, 2, 3); MATLANG "
                    + name
                    + "; CHECK MATRIX "
                    + name
                    + "; DROP MATRIX VIEW "
                    + name))
        .containsExactly("1 1 3");
  }

  @EveryDatabase(except = {HSQLDB, DUCKDB})
  void refusesWhatItCannotFollow(Scratch scratch) {
    scratch.sql(EDGES, "CREATE VIEW heavy AS SELECT * FROM edges WHERE x > 1");
    Host host = new Host(scratch);
    host.run(BOUND + "CREATE MATRIX B (n, n) FROM heavy(i, j, x)");
    List<String> before = scratch.tables();
    String create = "CREATE INCREMENTAL MATRIX VIEW H AS ";
    host.refused(
        create + "A * B", Kind.UNSUPPORTED, "no trigger can follow the changes to B", "heavy");
    host.refused(create + "rowtop(A, 1)", Kind.UNSUPPORTED, "'rowtop'");
    host.refused(
        create + "indices(n)' * A * indices(n) * sum(abs(A / sum(A)))",
        Kind.UNSUPPORTED,
        "cannot maintain");
    scratch.sql("INSERT INTO edges VALUES (1, 1, -1)");
    host.refused(create + "sum(map(x -> sqrt(x), A))", Kind.OUT_OF_RANGE, "square root");
    assertThat(scratch.tables()).isEqualTo(before);
    scratch.sql("INSERT INTO edges VALUES (2, 2, -1)");
  }

  @EveryDatabase(only = SQLITE)
  void refusesKeysWithACollation(Scratch scratch) {
    scratch.sql("CREATE TABLE tags (tag TEXT COLLATE NOCASE)");
    new Host(scratch)
        .refused(
            "CREATE SIZE k FROM tags(tag); CREATE INCREMENTAL MATRIX VIEW H AS sum(ones(k))",
            Kind.UNSUPPORTED,
            "collation");
  }

  @EveryDatabase(only = {HSQLDB, TRINO})
  void needsTriggers(Scratch scratch) {
    new Host(scratch)
        .refused(
            "CREATE MATRIX A (2, 2); CREATE INCREMENTAL MATRIX VIEW H AS rowsum(A)",
            Kind.UNSUPPORTED,
            "need triggers");
  }
}
