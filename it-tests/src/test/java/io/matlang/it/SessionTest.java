package io.matlang.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.Done;
import io.matlang.Entries;
import io.matlang.Entry;
import io.matlang.Matlang;
import io.matlang.Prepared;
import io.matlang.Result;
import io.matlang.Rows;
import io.matlang.Session;
import io.matlang.Sparsity;
import io.matlang.error.MatlangException;
import io.matlang.error.MatlangException.Kind;
import io.matlang.semiring.Semiring;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.io.TempDir;

/** The Java API on every database. */
class SessionTest {
  private static Session session(Scratch scratch) {
    Session session = Matlang.builder().build().session(scratch.connection());
    session.update("CREATE SIZE n = 3");
    session.update("CREATE MATRIX A (n, n) OVER int");
    session.update("ALTER MATRIX A SET (1, 2, 2), (2, 3, 5)");
    return session;
  }

  private static Entry entry(long row, long col, long value) {
    return new Entry(row, col, value);
  }

  private static List<String> lines(Result result) {
    return ((Rows) result).toList().stream().map(Scratch::line).toList();
  }

  private static void assertFails(Kind kind, ThrowingCallable call) {
    assertThatThrownBy(call)
        .isInstanceOfSatisfying(
            MatlangException.class, e -> assertThat(e.kind()).as(e.getMessage()).isEqualTo(kind));
  }

  @EveryDatabase
  void aResultKnowsItsShapeAndSemiring(Scratch scratch) {
    try (Session session = session(scratch);
        Entries entries = session.evaluate("? * rowsum(A)", 10)) {
      assertThat(entries.rows()).hasToString("n");
      assertThat(entries.rows().count()).hasValue(3);
      assertThat(entries.cols().isUnit()).isTrue();
      assertThat(entries.semiring()).isEqualTo(Semiring.INT);
      assertThat(entries.toList()).containsExactly(entry(1, 1, 20), entry(2, 1, 50));
    }
  }

  @EveryDatabase
  void aBatchIsAllOrNothing(Scratch scratch) {
    try (Session session = session(scratch)) {
      Prepared add = session.prepare("ALTER MATRIX A ADD (?, ?, ?)");
      assertThat(add.executeBatch(List.of(List.of(1, 2, 1), List.of(3, 3, 7))))
          .containsExactly(1, 1);
      assertFails(
          Kind.OUT_OF_RANGE, () -> add.executeBatch(List.of(List.of(1, 1, 1), List.of(4, 1, 1))));
      assertFails(Kind.ARGUMENTS, () -> add.execute(1, 2));
      assertThat(session.evaluate("A").toList())
          .containsExactly(entry(1, 2, 3), entry(2, 3, 5), entry(3, 3, 7));
    }
  }

  @EveryDatabase(trino = true)
  void expressionsStandInHostSqlAmongItsOwnParameters(Scratch scratch) {
    try (Session session = session(scratch)) {
      Prepared query =
          session.prepare(
              "SELECT t.val + ?, 'MATLANG($$ ? $$)' FROM MATLANG($$ ? * A * A -- paths $$) t WHERE t.col = ?");
      assertThat(query.kind()).isEqualTo(Prepared.Kind.MIXED_SQL);
      assertThat(lines(query.execute(1, 3, 3))).containsExactly("31 MATLANG($$ ? $$)");
      assertThat(query.expand(1, 3, 3).arguments())
          .flatMap(argument -> argument.hostIndex().stream().boxed().toList())
          .containsExactly(0, 2);
    }
  }

  @EveryDatabase
  void namesBoundInAScriptLastAndThoseInAStatementDoNot(Scratch scratch) {
    try (Session session = session(scratch)) {
      session.bind("start", 1);
      session.run("v := unit(n, start); repeat 2 { v := A' * v; }", result -> {});
      Result doubled = session.execute("MATLANG w := v; repeat 2 { w := 2 * w; } w");
      assertThat(((Entries) doubled).toList()).containsExactly(entry(3, 1, 40));
      assertThat(session.evaluate("v").toList()).containsExactly(entry(3, 1, 10));
      assertFails(Kind.UNKNOWN_NAME, () -> session.evaluate("w"));
    }
  }

  @EveryDatabase
  void aLimitCapsEntriesAndRows(Scratch scratch) {
    try (Session session = session(scratch)) {
      session.setLimit(OptionalLong.of(1));
      assertThat(session.evaluate("A").toList()).hasSize(1);
      assertThat(lines(session.execute("SELECT val FROM A ORDER BY val"))).containsExactly("2");
    }
  }

  @EveryDatabase
  void aCancelOrATimeOutStopsAResultAndSparesTheSession(Scratch scratch) {
    try (Session session = session(scratch)) {
      try (Entries endless = session.evaluate("ones(1000000000000)")) {
        session.cancel();
        assertFails(Kind.CANCELLED, () -> endless.forEach(entry -> {}));
      }
      session.setTimeout(Duration.ofMillis(100));
      assertFails(Kind.TIMEOUT, () -> session.evaluate("ones(1000000000000)").forEach(entry -> {}));
      session.setTimeout(Duration.ZERO);
      assertThat(session.evaluate("sum(A)").toList()).containsExactly(entry(1, 1, 7));
    }
  }

  @EveryDatabase
  void closingTheSessionClosesItsResultsButNotTheCallersConnection(Scratch scratch)
      throws SQLException {
    Session session = session(scratch);
    Rows forgotten = (Rows) session.execute("SELECT val FROM A");
    session.close();
    assertThatThrownBy(forgotten::toList).hasMessage("the result is closed");
    assertThat(scratch.connection().getAutoCommit()).isTrue();
    assertThatThrownBy(session::names).hasMessage("the session is closed");
  }

  @EveryDatabase(trino = true)
  void sparsityIsCountedOnAGrid(Scratch scratch) {
    try (Session session = session(scratch)) {
      session.update("CREATE MATRIX B (1000000000000, 2)");
      session.update("ALTER MATRIX B SET (1, 1, 1), (500000000000, 1, 1), (1000000000000, 2, 1)");
      assertThat(cells(session.prepareExpression("B").sparsity(2, 5)))
          .containsExactly("2 0", "0 1");
    }
  }

  @EveryDatabase(except = TestDatabase.HSQLDB, trino = true)
  void keysWithoutEntriesKeepTheirPlaceOnTheGrid(Scratch scratch) {
    scratch.sql(
        "CREATE TABLE towns (code VARCHAR(3))",
        "INSERT INTO towns VALUES ('c'), ('a'), ('b'), ('a'), (NULL)");
    try (Session session = session(scratch)) {
      session.update("CREATE SIZE town FROM towns(code); CREATE MATRIX R (town, town)");
      session.update("ALTER MATRIX R SET ('a', 'c', 1), ('c', 'b', 1)");
      assertThat(cells(session.prepareExpression("R").sparsity(9, 9)))
          .containsExactly("0 0 1", "0 0 0", "0 1 0");
      Sparsity.Detail detail =
          session.prepareExpression("2.5 * R").sparsity(9, 9).detail().orElseThrow();
      assertThat(List.of(detail.rowKeys(), detail.colKeys())).containsOnly(List.of("a", "b", "c"));
      assertThat(detail.value(2, 1)).isEqualTo(2.5);
      assertThat(
              session
                  .prepareExpression("bool(R)")
                  .sparsity(9, 9)
                  .detail()
                  .orElseThrow()
                  .value(0, 2))
          .isEqualTo(1);
    }
  }

  @EveryDatabase
  void aScriptDescribesAMatrixAndListsTheSizes(Scratch scratch) {
    scratch.sql(
        "CREATE TABLE roads (a INT, b INT, km INT)",
        "INSERT INTO roads VALUES (1, 2, 5), (2, 1, 7), (2, 1, 1)");
    try (Session session = session(scratch)) {
      session.update(
          "CREATE SIZE place FROM roads(a); CREATE MATRIX R (place, place) OVER int FROM roads(a, b, km);"
              + " CREATE MATRIX VIEW Two AS R * R; CREATE MATRIX VIEW Four AS Two * Two");
      session.setLimit(OptionalLong.of(0));
      List<String> said = new ArrayList<>();
      session.run("DESCRIBE R; SHOW SIZES", result -> said.addAll(lines(result)));
      assertThat(said)
          .contains(
              "shape place × place, which is 2 × 2",
              "semiring int",
              "entries 2",
              "used by Four, Two",
              "place 2 keyed size CREATE SIZE place FROM roads(a)")
          .anyMatch(line -> line.equalsIgnoreCase("source the table roads"));
    }
  }

  private static Stream<String> cells(Sparsity grid) {
    return IntStream.range(0, grid.height())
        .mapToObj(
            row -> IntStream.range(0, grid.width()).mapToObj(col -> grid.count(row, col)).toList())
        .map(Scratch::line);
  }

  @EveryDatabase(only = TestDatabase.H2)
  void filesAreOutOfReachUnlessAllowed(Scratch scratch, @TempDir Path folder) {
    try (Session session = session(scratch)) {
      Path file = folder.resolve("a.csv");
      assertFails(Kind.UNSUPPORTED, () -> session.run("SAVE A TO '" + file + "'", result -> {}));
      assertFails(Kind.UNSUPPORTED, () -> session.execute("LOAD MATRIX B FROM '" + file + "'"));
      assertThat(folder).isEmptyDirectory();
    }
  }

  @EveryDatabase(only = TestDatabase.POSTGRESQL)
  void plainSqlRunsAsItIs(Scratch scratch) {
    try (Session session = session(scratch)) {
      assertThat(session.execute("VACUUM A")).isEqualTo(new Done(0));
      assertThat(lines(session.execute("SELECT '{\"a\": 1}'::jsonb ? 'a'")))
          .containsExactly("true");
    }
  }

  @EveryDatabase(only = TestDatabase.H2)
  void aSchemaFileStandsInForTheCatalog(Scratch scratch, @TempDir Path folder) throws IOException {
    scratch.sql("CREATE TABLE t (i INT, x INT)", "INSERT INTO t VALUES (1, 4), (2, 5)");
    Path schema =
        Files.writeString(
            folder.resolve("s.matlang"), "CREATE MATRIX v (2, 1) OVER int FROM t(i, x)");
    try (Session session =
        Matlang.builder().schemaFile(schema).build().session(scratch.connection())) {
      assertThat(session.evaluate("v' * v").toList()).containsExactly(entry(1, 1, 41));
      assertFails(Kind.UNSUPPORTED, () -> session.update("CREATE SIZE n = 1"));
    }
    assertThat(scratch.tables()).containsExactly("t");
  }
}
