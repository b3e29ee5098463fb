package io.matlang.it.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.Input;
import io.matlang.Matlang;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import io.matlang.semiring.Semiring;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
    try (Calculator on = new Calculator(scratch, Matlang.builder().semiring(Semiring.INT), "")) {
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
    try (Calculator on = new Calculator(scratch, tall)) {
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
}
