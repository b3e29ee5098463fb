package io.matlang.it.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.Compute;
import io.matlang.Entry;
import io.matlang.Listener;
import io.matlang.Matlang;
import io.matlang.Session;
import io.matlang.internal.kernel.machine.Budget;
import io.matlang.it.EveryDatabase;
import io.matlang.it.ReadOnlyAccount;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/** Where work runs, and that its place changes nothing else. */
class PlacementTest {
  private static final String PATH =
      """
    CREATE SIZE n = 6;
    CREATE MATRIX A (n, n) OVER real;
    ALTER MATRIX A SET (1, 2, 1), (2, 3, 1), (3, 4, 1), (1, 4, 9), (4, 5, 2);
    """;
  private static final String WALK = "x := ones(n); repeat 30 { x := ones(n) + A * x }; x";
  private static final String WALKED = "1 1 33, 2 1 5, 3 1 4, 4 1 3, 5 1 1, 6 1 1";

  /** What the sessions that other tests have left open hold. */
  private final long heldBefore = Budget.held();

  private static Matlang.Builder inMemory() {
    return Matlang.builder().compute(Compute.MEMORY);
  }

  private static List<String> tablesMade(Calculator on) {
    return on.sent.stream().filter(sql -> sql.matches("(?is)(CREATE|DECLARE).*")).toList();
  }

  private static String placement(Calculator on, String expression) {
    return on.session
        .explain(expression)
        .text()
        .replaceAll("\\s+", " ")
        .replaceFirst(".*Placement", "");
  }

  /** A ring in which each vertex points to the next few. */
  private static String ring(int size, int degree) {
    return "CREATE SIZE m = %d; CREATE MATRIX R AS filter((i, j, x) -> j > i and j <= i + %d, ones(m) * ones(m)');"
        .formatted(size, degree);
  }

  @EveryDatabase(trino = true)
  void aLoopFetchesItsInputOnceAndMakesNoTable(Scratch scratch) {
    try (Calculator on = new Calculator(scratch, Matlang.builder(), PATH)) {
      on.gives(WALK, WALKED);
      assertThat(tablesMade(on)).isEmpty();
      assertThat(on.sent)
          .filteredOn(sql -> sql.contains("val") && sql.matches("(?is).*FROM \\S*\\bA\\b.*"))
          .hasSize(1);
      assertThat(Budget.held()).isEqualTo(heldBefore);
    }
  }

  @EveryDatabase(only = {TestDatabase.H2, TestDatabase.POSTGRESQL})
  void explainGivesTheChoiceAndItsReason(Scratch scratch) {
    try (Calculator on = new Calculator(scratch, Matlang.builder(), PATH + ring(200, 30));
        Calculator poor =
            new Calculator(scratch, Matlang.builder().memory(heldBefore + 64_000), "");
        Calculator forced = new Calculator(scratch, "")) {
      assertThat(placement(on, "R * R * ones(m)"))
          .contains("In the database, because it takes linear time");
      assertThat(placement(on, "A * A"))
          .contains("In the database, because its inputs are too small");
      assertThat(placement(on, "(R * R)[3, :]")).contains("In the database");
      assertThat(placement(on, "R * R")).contains("In memory, because", "would fetch 5,535");
      assertThat(placement(poor, "R * R")).contains("In the database, because it would need about");
      assertThat(placement(forced, "R * R"))
          .contains("In the database, because that was asked for");
      on.sent.clear();
      assertThat(on.show("R * R")).isEqualTo(forced.show("R * R"));
      assertThat(on.sent).noneMatch(sql -> sql.contains("JOIN"));
    }
  }

  @EveryDatabase(except = {TestDatabase.H2, TestDatabase.HSQLDB})
  void aLoopThatOutgrowsItsMemoryGoesOnInTheDatabase(Scratch scratch) {
    String closure = "C := bool(R); repeat { C := C + C * bool(R) } until stable(C); nnz(C)";
    String powers = "P := R; repeat 20 { P := pattern(P + P * R) }; nnz(P)";
    try (Calculator on =
        new Calculator(scratch, inMemory().memory(heldBefore + 64_000), ring(120, 4))) {
      for (Map.Entry<String, String> loop :
          Map.of(closure, "1 1 7140", powers, "1 1 6510").entrySet()) {
        on.warnings.clear();
        on.gives(loop.getKey(), loop.getValue());
        assertThat(on.warnings)
            .anyMatch(
                warning ->
                    warning.contains(
                        "not in memory, because it needs more than the memory budget"));
      }
      on.leftNothingBehind();
      assertThat(Budget.held()).isEqualTo(heldBefore);
    }
    try (Calculator on =
        new Calculator(scratch, Matlang.builder().memory(heldBefore + 64_000).readOnly(true), "")) {
      on.fails(closure, "cannot run in memory, because .* memory budget");
      assertThat(Budget.held()).isEqualTo(heldBefore);
    }
  }

  @EveryDatabase(only = TestDatabase.H2)
  void theBudgetIsSharedByAllSessions(Scratch scratch) {
    String loop = "x := ones(30000); repeat 2 { x := 2 * x };";
    try (Calculator second =
        new Calculator(scratch, inMemory().memory(heldBefore + 2_000_000), "")) {
      try (Calculator first =
          new Calculator(scratch, inMemory(), loop.replace("30000", "200000"))) {
        assertThat(Budget.held()).isGreaterThan(1_600_000);
        second.gives(loop + "sum(x)", "1 1 120000");
        assertThat(second.warnings)
            .isNotEmpty()
            .allMatch(warning -> warning.contains("memory budget"));
        second.warnings.clear();
        first.gives("sum(x)", "1 1 800000");
      }
      second.gives(loop + "sum(x)", "1 1 120000");
      assertThat(second.warnings).isEmpty();
    }
    assertThat(Budget.held()).isEqualTo(heldBefore);
  }

  @EveryDatabase(only = TestDatabase.H2)
  void aSizeTooLargeForArraysStaysInTheDatabase(Scratch scratch) {
    try (Calculator on =
        new Calculator(
            scratch,
            Matlang.builder(),
            "CREATE MATRIX H (1000000000000, 1000000000000); ALTER MATRIX H SET (1, 999999999999, 2), (999999999999, 1, 3);")) {
      on.gives("X := H; repeat 2 { X := X * H }; X", "1 999999999999 12, 999999999999 1 18");
    }
  }

  @EveryDatabase
  void aResultInMemoryServesLaterStatements(Scratch scratch) {
    scratch.sql("CREATE TABLE towns (name VARCHAR(9))", "INSERT INTO towns VALUES ('b'), ('d')");
    try (Calculator on =
        new Calculator(
            scratch,
            Matlang.builder(),
            "CREATE SIZE town FROM towns(name); x := indices(town); repeat 2 { x := 3 * x };")) {
      assertThat(tablesMade(on)).isEmpty();
      scratch.sql("INSERT INTO towns VALUES ('a'), ('c')");
      on.gives("x + ones(town)", "a 1 1, b 1 10, c 1 1, d 1 19");
      on.session.update("CREATE MATRIX kept AS 2 * x");
      on.gives("kept", "b 1 18, d 1 36");
      on.session.run(
          "ALTER MATRIX kept SET ('b', 1, 1); y := kept; repeat 9 { y := y + kept }; ALTER MATRIX kept SET ('b', 1, 5); repeat 9 { y := y + kept };",
          result -> {});
      on.gives("y", "b 1 55, d 1 684");
    }
  }

  @EveryDatabase(
      only = {TestDatabase.H2, TestDatabase.MARIADB, TestDatabase.MYSQL, TestDatabase.SQLITE})
  void keysAreEqualAsTheDatabaseSays(Scratch scratch) {
    String text =
        scratch.is(TestDatabase.H2)
            ? "VARCHAR_IGNORECASE(9)"
            : scratch.is(TestDatabase.SQLITE) ? "TEXT COLLATE NOCASE" : "VARCHAR(9)";
    scratch.sql(
        "CREATE TABLE people (name %s NOT NULL PRIMARY KEY)".formatted(text),
        "CREATE TABLE owes (a %1$s NOT NULL, b %1$s NOT NULL, amount DOUBLE, FOREIGN KEY (a) REFERENCES people (name), FOREIGN KEY (b) REFERENCES people (name))"
            .formatted(text),
        "INSERT INTO people VALUES ('Ann'), ('Bob'), ('Cy')",
        "INSERT INTO owes VALUES ('ann', 'BOB', 1), ('ANN', 'bob', 2), ('Bob', 'cy', 5)");
    try (Calculator on =
        new Calculator(
            scratch,
            inMemory(),
            "CREATE SIZE p FROM people(name); CREATE MATRIX O (p, p) FROM owes(a, b, amount)")) {
      on.gives("O * O", "Ann Cy 15");
      on.gives(
          "x := unit(p, 'aNN'); repeat 2 { x := O' * x }; filter((i, j, v) -> i = 'CY', x)",
          "Cy 1 15");
      assertThat(on.warnings).isEmpty();
    }
  }

  @EveryDatabase(only = {TestDatabase.POSTGRESQL, TestDatabase.MARIADB})
  void aLoopReadsOneSnapshot(Scratch scratch) {
    try (Calculator on = new Calculator(scratch, inMemory(), PATH + "CREATE MATRIX B AS A;");
        Session writer = Matlang.builder().build().session(scratch.connect())) {
      AtomicBoolean written = new AtomicBoolean();
      on.session.setListener(
          new Listener() {
            @Override
            public void progress(String task, long done, OptionalLong total) {
              if (!written.getAndSet(true)) {
                writer.update("ALTER MATRIX B SET (1, 2, 100)");
              }
            }
          });
      on.gives(
          "x := 0; repeat 2 { if x > 0 { x := x + sum(B) } else { x := sum(A) } }; x", "1 1 28");
      on.gives("sum(B)", "1 1 113");
    }
  }

  @EveryDatabase(only = {TestDatabase.POSTGRESQL, TestDatabase.MARIADB})
  void anAccountThatOnlySelectsRunsLoopsAndSolvers(Scratch scratch) throws SQLException {
    new Calculator(scratch, PATH).close();
    try (ReadOnlyAccount account = new ReadOnlyAccount(scratch);
        Session session = Matlang.builder().build().session(account.connection())) {
      assertThat(session.evaluate(WALK + "[1, 1]").toList())
          .containsExactly(new Entry(1L, 1L, 33.0));
      // By cost alone these would use temporary tables.
      assertThat(session.evaluate("x := A; if sum(A) > 0 { x := 2 * A }; sum(x)").toList())
          .containsExactly(new Entry(1L, 1L, 28.0));
      assertThat(session.evaluate("solve(eye(n) - A, ones(n))[1, 1]").toList())
          .containsExactly(new Entry(1L, 1L, 33.0));
    }
  }

  @EveryDatabase(only = TestDatabase.POSTGRESQL)
  void aLargeTableIsCopiedOutAndTheCopyCanBeStopped(Scratch scratch) throws SQLException {
    scratch.sql(
        "CREATE TABLE t AS SELECT 3 * i AS id, 3 * (i % 12000 + 1) AS next, i % 7 AS w, NULLIF(i % 2, 0) AS odd FROM generate_series(1, 12000) i",
        "ALTER TABLE t ADD PRIMARY KEY (id)");
    String script =
        """
    CREATE SIZE k FROM t(id);
    CREATE MATRIX N (k, k) OVER int FROM t(id, next, w);
    CREATE MATRIX X (k, f) OVER real FROM t(id) COLUMNS (w, odd);
    """;
    try (Calculator on = Calculator.both(scratch, script);
        Calculator stopped = new Calculator(scratch, inMemory(), "")) {
      on.gives("sum(N * N)", "1 1 119984");
      on.gives("w := ones(f); repeat 1 { w := X' * (X * w) }; w", "odd 1 23998, w 1 173977");
      stopped.gives("sum(N)", "1 1 35997");
      Connection locker = scratch.connect();
      locker.setAutoCommit(false);
      try (java.sql.Statement statement = locker.createStatement()) {
        statement.execute("LOCK TABLE t");
      }
      stopped.session.setTimeout(Duration.ofMillis(300));
      stopped.fails("sum(N)", "timed out");
      locker.rollback();
      stopped.session.setTimeout(Duration.ZERO);
      stopped.gives("sum(N)", "1 1 35997");
    }
  }

  @EveryDatabase(only = TestDatabase.POSTGRESQL)
  void aShortSearchStaysInTheDatabaseAndALongOneDoesNot(Scratch scratch) {
    scratch.sql(
        "CREATE TABLE e AS SELECT i / 3 + 1 AS s, i::bigint * 7919 % 100000 + 1 AS t FROM generate_series(0, 299999) i");
    String search = "d := unit(n, 1); repeat %s { d := d + E' * d } %s; nnz(d)";
    try (Calculator on =
        new Calculator(
            scratch,
            Matlang.builder(),
            "CREATE SIZE n = 100000; CREATE MATRIX E (n, n) OVER bool FROM e(s, t)")) {
      on.show(search.formatted("", "until stable(d)"));
      assertThat(tablesMade(on)).isEmpty();
      on.show(search.formatted("2", ""));
      assertThat(tablesMade(on)).isNotEmpty();
    }
  }

  @EveryDatabase(only = TestDatabase.H2)
  void aLoopInMemoryTimesOut(Scratch scratch) {
    try (Calculator on = new Calculator(scratch, inMemory(), PATH)) {
      on.session.setTimeout(Duration.ofMillis(300));
      on.fails("x := ones(n); repeat 1000000000 { x := ones(n) + A * x }; x", "timed out");
      on.session.setTimeout(Duration.ZERO);
      on.gives(WALK, WALKED);
    }
  }

  @EveryDatabase(only = TestDatabase.H2)
  void aUrlTakesBothOptions(Scratch scratch) throws SQLException {
    assertThat(Stream.of("1000", "2k", "1.5 MiB", "2G").map(Budget::parse))
        .containsExactly(1_000L, 2_048L, 1_572_864L, 1L << 31);
    String url = scratch.url().replaceFirst("jdbc:", "jdbc:matlang:");
    try (Connection connection =
            DriverManager.getConnection(url + ";matlang.compute=memory;matlang.memory=1k");
        java.sql.Statement statement = connection.createStatement();
        ResultSet rows =
            statement.executeQuery("MATLANG x := ones(500); repeat 2 { x := x + x }; sum(x)")) {
      assertThat(rows.next()).isTrue();
      assertThat(rows.getDouble("val")).isEqualTo(2000);
      assertThat(statement.getWarnings().getMessage()).contains("not in memory");
    }
    assertThatThrownBy(() -> DriverManager.getConnection(url + ";matlang.memory=lots"))
        .hasMessageContaining("such as 512m or 2g, not 'lots'");
    assertThatThrownBy(() -> DriverManager.getConnection(url + ";matlang.compute=gpu"))
        .hasMessageContaining("auto, database or memory");
  }
}
