package io.matlang.it.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.Entry;
import io.matlang.Input;
import io.matlang.Session;
import io.matlang.error.MatlangException;
import io.matlang.it.EveryDatabase;
import io.matlang.it.ReadOnlyAccount;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import io.matlang.semiring.Semiring;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.io.TempDir;

/** Compares each rewrite that statistics bring about with the plain plan. */
class RewritesTest {
  /** Three hubs that meet all vertices, some other edges and loops, and nothing symmetric. */
  private static Input graph(Path folder, String name, long seed) throws IOException {
    Random random = new Random(seed);
    Map<String, Integer> cells = new TreeMap<>();
    for (int vertex = 1; vertex <= 330; vertex++) {
      for (int hub = 1; hub <= 3; hub++) {
        cells.put(hub + " " + vertex, 1 + random.nextInt(5));
        cells.put(vertex + " " + hub, 1 + random.nextInt(5));
      }
      cells.put(vertex + " " + (1 + random.nextInt(40)), 1 + random.nextInt(5));
    }
    List<String> lines =
        new ArrayList<>(
            List.of("%%MatrixMarket matrix coordinate integer general", "330 330 " + cells.size()));
    cells.forEach((position, value) -> lines.add(position + " " + value));
    return Input.of(name, Files.write(folder.resolve(name + ".mtx"), lines));
  }

  /** The product in square brackets is not rewritten once it has a filter, even an idle one. */
  private static void agrees(Calculator on, String program, String step) {
    String rewritten = program.replace("[", "(").replace("]", ")");
    String plain = program.replace("[", "filter((i, j, x) -> i > 0 and j > 0, ").replace("]", ")");
    assertThat(on.session.explain(plain).text()).doesNotContain(step);
    assertThat(on.session.explain(rewritten).text()).contains(step);
    assertThat(on.show(rewritten)).as(rewritten).isNotEmpty().isEqualTo(on.show(plain));
  }

  @EveryDatabase(except = TestDatabase.HSQLDB)
  void orientsTrianglesOfASkewedGraph(Scratch scratch, @TempDir Path folder) throws IOException {
    try (Calculator on =
        new Calculator(scratch, Calculator.inDatabase().semiring(Semiring.INT), "")) {
      on.session.attach(List.of(graph(folder, "A", 1), graph(folder, "B", 2)));
      List<String> programs =
          List.of(
              "sum(A .* [A * A])",
              "mask([A * B'], A)",
              "sum(maxmin(B) .* [maxmin(A) * maxmin(B)])",
              "rowsum(bool(A) .* [bool(A) * bool(A)])");
      for (String program :
          scratch.is(TestDatabase.DUCKDB, TestDatabase.POSTGRESQL)
              ? programs
              : programs.subList(0, 2)) {
        agrees(on, program, "oriented");
      }
    }
  }

  @EveryDatabase(only = TestDatabase.H2)
  void leavesSmallTrianglesAlone(Scratch scratch) {
    try (Calculator on =
        new Calculator(scratch, "CREATE MATRIX A (3, 3); ALTER MATRIX A SET (1, 2, 1);")) {
      assertThat(on.session.explain("sum(A .* (A * A))").text()).doesNotContain("oriented");
    }
  }

  @EveryDatabase(except = TestDatabase.HSQLDB)
  void mirrorsAGramMatrix(Scratch scratch) {
    String tall = "CREATE MATRIX T AS map((i, j, x) -> i - 7 * j, int(ones(120) * ones(30)'));";
    try (Calculator on = Calculator.both(scratch, tall)) {
      agrees(on, "[T' * T]", "(y <= z)");
    }
  }

  @EveryDatabase
  void analyzeCountsTheRowsOfEachStep(Scratch scratch) {
    try (Calculator on =
        new Calculator(
            scratch,
            "CREATE MATRIX A (9, 9); ALTER MATRIX A SET (1, 2, 1), (2, 3, 1), (3, 4, 1);")) {
      assertThat(on.session.execute("EXPLAIN ANALYZE MATLANG A * A * rowsum(A)").toString())
          .containsPattern("3 +3 +[\\d.]+ +a_sum: rowsum\\(A\\)")
          .containsPattern("\\d +1 +[\\d.]+ +result: ");
      on.leftNothingBehind();
    }
  }

  /** Enough entries for each key that a vector is worth copying. */
  private static final String DENSE =
      """
    CREATE MATRIX A AS map((i, j, x) -> i - 3 * j, ones(120) * ones(120)');
    CREATE MATRIX v AS real(indices(120));
    """;

  @EveryDatabase
  void copiesAndCombinesVectors(Scratch scratch) {
    try (Calculator on = Calculator.both(scratch, DENSE)) {
      // The sums of j, j^2 and j^3 are 7260, 583220 and 52707600.
      assertThat(on.session.evaluate("A * v").toList())
          .hasSize(120)
          .contains(new Entry(2L, 1L, 2.0 * 7260 - 3 * 583220));
      assertThat(on.session.evaluate("A * diag(v) * v").toList())
          .contains(new Entry(2L, 1L, 2.0 * 583220 - 3.0 * 52707600));
      if (scratch.is(TestDatabase.SQLITE, TestDatabase.MARIADB, TestDatabase.H2)) {
        on.leftNothingBehind();
      }
    }
  }

  @EveryDatabase(only = TestDatabase.MARIADB)
  void aQueryWaitsForNoWriter(Scratch scratch) throws SQLException {
    try (Calculator on = Calculator.both(scratch, DENSE);
        Connection writer = scratch.connect()) {
      on.session.setTimeout(Duration.ofSeconds(20));
      List<Entry> before = on.session.evaluate("A * v").toList();
      writer.setAutoCommit(false);
      writer.createStatement().execute("UPDATE v SET val = 1");
      assertThat(on.session.evaluate("A * v").toList()).isEqualTo(before);
      on.session.update("BEGIN");
      assertThat(on.session.evaluate("A * v").toList()).isEqualTo(before);
      on.session.update("COMMIT");
    }
  }

  @EveryDatabase(only = {TestDatabase.MARIADB, TestDatabase.POSTGRESQL, TestDatabase.H2})
  void anAccountWithoutTemporaryTablesGetsOneSelect(Scratch scratch) throws SQLException {
    try (Calculator on = Calculator.both(scratch, DENSE);
        ReadOnlyAccount account = new ReadOnlyAccount(scratch);
        Session reader = Calculator.inDatabase().build().session(account.connection())) {
      for (String program :
          List.of("A * v", scratch.is(TestDatabase.H2) ? "A * A * v" : "pattern(A)^45 * v")) {
        assertThat(reader.evaluate("nnz(" + program + ")").toList())
            .containsExactly(new Entry(1L, 1L, 120.0));
      }
    }
  }

  @EveryDatabase
  void addsTwoTablesByKey(Scratch scratch) {
    String tables =
        """
      CREATE MATRIX A (3, 3); ALTER MATRIX A SET (1, 2, 1), (2, 1, -1), (1, 3, 5), (2, 2, 1e308);
      CREATE MATRIX D (3, 3) OVER minplus; ALTER MATRIX D SET (1, 2, 0), (2, 1, 4), (3, 1, 2);
      """;
    try (Calculator on = Calculator.both(scratch, tables)) {
      assertThat(on.session.evaluate("A - 0.5 * A'").toList())
          .containsExactly(
              new Entry(1L, 2L, 1.5),
              new Entry(1L, 3L, 5.0),
              new Entry(2L, 1L, -1.5),
              new Entry(2L, 2L, 5e307),
              new Entry(3L, 1L, -2.5));
      assertThat(on.session.evaluate("A - A").toList()).isEmpty();
      assertThat(on.session.evaluate("D + D'").toList())
          .containsExactly(
              new Entry(1L, 2L, 0.0),
              new Entry(1L, 3L, 2.0),
              new Entry(2L, 1L, 0.0),
              new Entry(3L, 1L, 2.0));
      assertThatThrownBy(() -> on.session.evaluate("A + A'").toList())
          .isInstanceOfSatisfying(
              MatlangException.class,
              error -> assertThat(error.kind()).isEqualTo(MatlangException.Kind.OUT_OF_RANGE));
    }
  }

  @EveryDatabase(except = TestDatabase.HSQLDB)
  void aLimitCutsTheFactorsBeforeTheyMeetAtAHub(Scratch scratch) {
    String star =
        "CREATE SIZE n = 20000; CREATE MATRIX A AS ones(n) * unit(n, 1)' + unit(n, 1) * ones(n)';";
    try (Calculator on = Calculator.both(scratch, star)) {
      on.session.setLimit(OptionalLong.of(2));
      on.session.setTimeout(Duration.ofSeconds(60));
      assertThat(on.session.evaluate("A * A").toList()).hasSize(2);
    }
  }
}
