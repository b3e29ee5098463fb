package io.matlang.it.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.Compute;
import io.matlang.Entry;
import io.matlang.Matlang;
import io.matlang.Session;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import io.matlang.semiring.Semiring;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compares memory with SQL on matrices that are large enough for each of the kernel's loops: dense
 * and sparse, pushing and pulling, on one core and on several. The values are small integers, so
 * that sums are exact in any order.
 */
class BackEndsTest {
  private static final long SEED = Long.getLong("matlang.test.seed", 1);

  /**
   * {@code A} and {@code B} are sparse with hubs, {@code D} dense, {@code s} sparse, {@code v}
   * full.
   */
  private static final List<String> PROGRAMS =
      List.of(
          "A * v",
          "A' * v",
          "A * s",
          "A' * s",
          "except(A' * s, v .* s)",
          "A * (A' * v)",
          "A + B'",
          "A .* A' .* (v * v')",
          "diag(s) * A",
          "A * diag(s)",
          "mask(A * B, A)",
          "except(diag(s) * A * B, A)",
          "rowsum(A .* (A * A))",
          "sum(A .* (A * B))",
          "D' * D",
          "A * D",
          "mask(D * D', A)",
          "D + s * colsum(D)",
          "rowtop(A, 3)",
          "rowtop(D', 1)",
          "tril(A) * v",
          "nnz(A * B)",
          "sum(A .* (A * (A .* (A * A))))",
          "x := s; repeat 3 { x := A * pattern(x) + B' * pattern(x) }; x",
          "x := v; repeat 3 { x := pattern(A)' * pattern(x) + s }; x",
          "x := colsum(D)'; repeat 2 { x := D' * (D * x) }; x",
          "x := v; repeat 2 { x := A' * (B * x) + pattern(A) * x }; x",
          "X := diag(s); repeat 2 { X := X + pattern(X) * A }; X");

  private static String entries(int rows, int cols, int count, Random random) {
    StringBuilder text = new StringBuilder("%%MatrixMarket matrix coordinate integer general\n");
    Set<List<Integer>> positions = new LinkedHashSet<>();
    for (int i = 0; positions.size() < count; i++) {
      positions.add(
          count == rows * cols
              ? List.of(i / cols, i % cols)
              : List.of(
                  (int) (rows * Math.pow(random.nextDouble(), 2)),
                  (int) (cols * Math.pow(random.nextDouble(), 2))));
    }
    text.append(rows + " " + cols + " " + count + "\n");
    positions.forEach(
        at ->
            text.append(
                (at.get(0) + 1) + " " + (at.get(1) + 1) + " " + (1 + random.nextInt(5)) + "\n"));
    return text.toString();
  }

  @EveryDatabase(only = TestDatabase.DUCKDB)
  void memoryGivesWhatSqlGives(Scratch scratch, @TempDir Path folder) throws IOException {
    Random random = new Random(SEED);
    int n = 5_000;
    Map<String, String> files = new LinkedHashMap<>();
    files.put("A (n, n)", entries(n, n, 20_000, random));
    files.put("B (n, n)", entries(n, n, 10_000, random));
    files.put("D (n, k)", entries(n, 6, 6 * n, random));
    files.put("v (n, 1)", entries(n, 1, n, random));
    files.put("s (n, 1)", entries(n, 1, 4, random));
    List<String> warnings = new ArrayList<>();
    try (Session sql =
            Calculator.inDatabase().fileStatements(true).build().session(scratch.connection());
        Session memory =
            Matlang.builder()
                .compute(Compute.MEMORY)
                .listener(Calculator.collecting(warnings))
                .build()
                .session(scratch.connect())) {
      for (Map.Entry<String, String> file : files.entrySet()) {
        Path path =
            Files.writeString(folder.resolve(file.getKey().charAt(0) + "_.mtx"), file.getValue());
        sql.update("LOAD MATRIX stored_%s FROM '%s'".formatted(file.getKey(), path));
      }
      sql.setOrdered(true);
      List<Semiring> semirings =
          List.of(
              Semiring.INT, Semiring.BOOL, Semiring.MINPLUS, Semiring.MAXTIMES, Semiring.MAXMIN);
      for (int i = 0; i < PROGRAMS.size(); i++) {
        for (Semiring semiring :
            List.of(Semiring.REAL, semirings.get((int) ((i + SEED) % semirings.size())))) {
          String program = PROGRAMS.get(i).replaceAll("\\b[ABDvs]\\b", semiring + "(stored_$0)");
          List<Entry> expected = sql.evaluate(program).toList();
          assertThat(memory.evaluate(program).toList().equals(expected)).as(program).isTrue();
        }
      }
    }
    assertThat(warnings).isEmpty();
  }
}
