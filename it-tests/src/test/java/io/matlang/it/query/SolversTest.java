package io.matlang.it.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.matlang.Entries;
import io.matlang.Input;
import io.matlang.Matlang;
import io.matlang.internal.kernel.machine.Budget;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.junit.jupiter.api.io.TempDir;

/** The solvers, against certified values, closed forms and dense decompositions. */
class SolversTest {
  private static final String SMALL = "A := [[4, 1], [2, 3]]; b := [1, 2];";

  private static Path data(String file) {
    String folder = System.getProperty("matlang.data", "");
    assumeTrue(!folder.isEmpty(), "needs -Dmatlang.data");
    return Path.of(folder, file);
  }

  private static DMatrixRMaj dense(Calculator on, String program) {
    try (Entries entries = on.session.evaluate(program)) {
      DMatrixRMaj matrix =
          new DMatrixRMaj(
              (int) entries.rows().count().orElseThrow(),
              (int) entries.cols().count().orElseThrow());
      entries.forEach(
          entry ->
              matrix.set(
                  ((Long) entry.row()).intValue() - 1,
                  ((Long) entry.col()).intValue() - 1,
                  (Double) entry.value()));
      return matrix;
    }
  }

  private static void isNear(Calculator on, String program, double... expected) {
    assertThat(dense(on, program).data).as(program).containsExactly(expected, within(1e-12));
  }

  private static void vanishes(Calculator on, String program, double tolerance) {
    assertThat(CommonOps_DDRM.elementMaxAbs(dense(on, program))).as(program).isLessThan(tolerance);
  }

  /** Loads the matrix whose entries a function gives for each row, by column. */
  private static void attach(
      Calculator on,
      Path folder,
      String name,
      int rows,
      int cols,
      IntFunction<Map<Integer, Double>> entries)
      throws IOException {
    List<String> lines = new ArrayList<>();
    for (int row = 1; row <= rows; row++) {
      for (Map.Entry<Integer, Double> entry : entries.apply(row).entrySet()) {
        if (entry.getValue() != 0) {
          lines.add(row + " " + entry.getKey() + " " + entry.getValue());
        }
      }
    }
    lines.add(
        0,
        "%%MatrixMarket matrix coordinate real general\n" + rows + " " + cols + " " + lines.size());
    on.session.attach(List.of(Input.of(name, Files.write(folder.resolve(name + ".mtx"), lines))));
  }

  /** A graph in which each vertex has three random edges, so that no order makes it a band. */
  private static IntFunction<Map<Integer, Double>> expander(int size) {
    Random random = new Random(1);
    return row ->
        random
            .ints(1, size + 1)
            .distinct()
            .limit(3)
            .boxed()
            .collect(Collectors.toMap(col -> col, col -> 1.0));
  }

  @EveryDatabase(only = TestDatabase.H2)
  void eachSpellingGivesItsTextbookValue(Scratch scratch) {
    long heldBefore = Budget.held();
    try (Calculator on = new Calculator(scratch, Matlang.builder(), SMALL)) {
      for (String solved :
          List.of(
              "solve(A, b)",
              "A \\ b",
              "inv(A) * b",
              "A^-1 * b",
              "(b' * inv(A'))'",
              "-inv(A) * -b",
              "inv(A')' * b",
              "2 * inv(A) * b / 2",
              "solve(int(A), b)")) {
        isNear(on, solved, 0.1, 0.6);
      }
      isNear(on, "inv(A)", 0.3, -0.1, -0.2, 0.4);
      isNear(on, "A^-2", 0.11, -0.07, -0.14, 0.18);
      isNear(on, "b' * inv(A) * A", 1, 2);
      isNear(on, "inv(4) * b", 0.25, 0.5);
      isNear(on, "det(A) + det([[0, 1], [1, 0]])", 9);
      isNear(on, "chol([[4, 2], [2, 10]])", 2, 0, 1, 3);
      isNear(on, "pinv([[1, 2], [2, 4], [0, 0]])", 0.04, 0.08, 0, 0.08, 0.16, 0);
      isNear(on, "Q, R := qr([[3, 1], [4, 3], [0, 0]]); R", 5, 3, 0, 1);
      isNear(on, "Q, R := qr([[0, 1, 2], [0, 2, 4]]); Q * R", 0, 1, 2, 0, 2, 4);
      isNear(on, "w, V := eig([[1, 2], [2, -2]], 2); w", 2, -3);
      isNear(on, "w, V := eig([[1, 2], [2, -2]], k = 1); V * sqrt(5)", 2, 1);
      isNear(on, "U, s, V := svd([[0, -3], [2, 0], [0, 0]], 2); s", 3, 2);
      isNear(on, "U, s, V := svd([[0, -3], [2, 0], [0, 0]], 1); U", -1, 0, 0);
      isNear(on, "[[1, 1], [1, 2], [1, 3]] \\ [1, 2, 2]", 2.0 / 3, 0.5);
      isNear(on, "x := b; repeat 2 { x := solve(A, x) }; x", -0.03, 0.22);
      isNear(on, "solve([[1e-30, 0], [0, 1e30]], [1e-30, 2e30])", 1, 2);
      isNear(on, "solve(x, y) := x + y; inv := 5; solve(inv, 1)", 6);
      assertThat(on.warnings).isEmpty();
      assertThat(Budget.held()).isEqualTo(heldBefore);
    }
  }

  @EveryDatabase(only = TestDatabase.H2)
  void whatHasNoGoodAnswerSaysSo(Scratch scratch) {
    String hilbert = "map((i, j, x) -> 1 / (i + j - 1), ones(%1$d) * ones(%1$d)') \\ ones(%1$d)";
    try (Calculator on = new Calculator(scratch, Matlang.builder(), SMALL)) {
      on.fails("solve([[1, 2, 3], [4, 5, 6], [7, 8, 9]], [1, 2, 3])", "singular");
      on.fails("inv([[1, 2], [2, 4]])", "singular");
      on.fails("inv(0 * A)", "singular");
      on.fails(hilbert.formatted(14), "singular");
      on.fails("w, V := eig(A, 1); w", "not symmetric");
      on.fails("chol(A)", "not symmetric");
      on.fails("chol([[1, 2], [2, 1]])", "positive definite");
      on.fails("w, V := eig(A + A', 3); w", "has 2 eigenvalues, and 3 are asked for");
      on.fails("eig(A, 1)", "w, V := eig");
      on.fails("solve([[1, 2]], 1)", "square.*(?s:.*)lstsq");
      on.fails("solve(A, b')", "rows differ");
      on.fails("solve(minplus(A), b)", "solvers work in real");
      on.fails("det(1e200 * A)", "overflow");
      on.fails("det(eye(10000000))", "memory budget");
      assertThatThrownBy(() -> on.session.update("CREATE MATRIX VIEW V AS inv(A)"))
          .hasMessageContaining("not one SELECT");
      on.show(hilbert.formatted(10));
      isNear(on, "lstsq([[1, 2], [1, 2], [1, 2]], [5, 4, 6])", 1, 2);
      assertThat(on.warnings)
          .satisfiesExactly(
              first -> assertThat(first).contains("ill-conditioned"),
              second -> assertThat(second).contains("singular", "column '2'"));
    }
  }

  @EveryDatabase(trino = true)
  void resultsCarryTheUsersKeys(Scratch scratch) {
    scratch.sql(
        "CREATE TABLE points (id VARCHAR(9), term VARCHAR(9), x INTEGER)",
        "INSERT INTO points VALUES ('p', 'one', 1), ('q', 'one', 1), ('r', 'one', 1), ('q', 'slope', 1), ('r', 'slope', 2)",
        "CREATE TABLE heights (id VARCHAR(9), y INTEGER)",
        "INSERT INTO heights VALUES ('q', 3), ('r', 9)");
    String script =
        """
    CREATE SIZE point FROM points(id); CREATE SIZE term FROM points(term);
    CREATE MATRIX X (point, term) OVER real FROM points(id, term, x);
    CREATE MATRIX y (point, 1) OVER real FROM heights(id, y);
    """;
    try (Calculator on = Calculator.both(scratch, script)) {
      on.gives("lstsq(X, y)", "one 1 -0.5, slope 1 4.5");
      on.gives("X * (inv(X' * X) * X' * y)", "p 1 -0.5, q 1 4, r 1 8.5");
      on.fails("solve(X, y)", "3 rows and 2 columns");
    }
  }

  @EveryDatabase(only = {TestDatabase.H2, TestDatabase.POSTGRESQL})
  void aWideTableIsFittedRowByRow(Scratch scratch) {
    scratch.sql(
        "CREATE TABLE houses (id INTEGER PRIMARY KEY, area INTEGER, price DOUBLE PRECISION)",
        "INSERT INTO houses VALUES (7, NULL, 0), (20, 1, 3), (31, 2, 9)");
    String script =
        """
    CREATE SIZE house FROM houses(id);
    CREATE MATRIX X (house, feature) OVER real FROM houses(id) COLUMNS (1 AS intercept, area);
    CREATE MATRIX y (house, 1) FROM houses(id, price);
    """;
    try (Calculator on = Calculator.both(scratch, script)) {
      on.gives("lstsq(X, y)", "area 1 4.5, intercept 1 -0.5");
      on.gives(
          "w := ones(feature); repeat 2 { w := X' * (X * w) }; w", "area 1 58, intercept 1 42");
    }
  }

  /** The least number of right digits is what NumPy's QR gets. */
  @EveryDatabase(only = TestDatabase.H2)
  void leastSquaresHasTheDigitsOfQr(Scratch scratch, @TempDir Path folder) throws IOException {
    try (Calculator on = new Calculator(scratch, Matlang.builder(), "")) {
      for (Map.Entry<String, Double> set :
          Map.of("Norris", 12.5, "Longley", 10.9, "Wampler1", 9.3, "Wampler5", 5.9).entrySet()) {
        String text = Files.readString(data("nist/" + set.getKey() + ".dat"));
        double[] certified =
            Pattern.compile("(?m)^\\s+B\\d+\\s+(\\S+)")
                .matcher(text)
                .results()
                .mapToDouble(match -> Double.parseDouble(match.group(1)))
                .toArray();
        List<double[]> rows =
            text.substring(text.lastIndexOf("Data:"))
                .lines()
                .skip(1)
                .filter(line -> !line.isBlank())
                .map(
                    line ->
                        Stream.of(line.strip().split("\\s+"))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                .toList();
        attach(
            on,
            folder,
            set.getKey() + "X",
            rows.size(),
            certified.length,
            row ->
                IntStream.range(0, certified.length)
                    .boxed()
                    .collect(
                        Collectors.toMap(
                            col -> col + 1,
                            col ->
                                col > 0 && rows.get(0).length > 2
                                    ? rows.get(row - 1)[col]
                                    : Math.pow(rows.get(row - 1)[1], col))));
        attach(
            on, folder, set.getKey() + "y", rows.size(), 1, row -> Map.of(1, rows.get(row - 1)[0]));
        double[] fit = dense(on, "lstsq(%1$sX, %1$sy)".formatted(set.getKey())).data;
        assertThat(fit).hasSameSizeAs(certified);
        for (int i = 0; i < fit.length; i++) {
          assertThat(fit[i] / certified[i])
              .as(set.getKey())
              .isCloseTo(1, within(Math.pow(10, -set.getValue())));
        }
      }
      assertThat(on.warnings).isEmpty();
    }
  }

  @EveryDatabase(only = TestDatabase.H2)
  void publishedMatricesAgreeWithDenseDecompositions(Scratch scratch) {
    for (String file : List.of("LFAT5", "LFAT5_two", "karate", "west0067", "lp_afiro")) {
      try (Calculator on = new Calculator(scratch, Matlang.builder(), "")) {
        on.session.attach(List.of(Input.of("A", data("lagraph/" + file + ".mtx"))));
        DMatrixRMaj matrix = dense(on, "A");
        double[] values = SingularOps_DDRM.singularValues(matrix);
        assertThat(dense(on, "U, s, V := svd(A, 6); s").data)
            .as(file)
            .containsExactly(Arrays.copyOf(values, 6), within(1e-12 * values[0]));
        vanishes(on, "U, s, V := svd(A, 6); A * V - U * diag(s)", 1e-12 * values[0]);
        if (file.matches("LFAT.*|west.*")) {
          vanishes(on, "solve(A, A * ones(cols(A))) - 1", 1e-9);
        }
      }
    }
  }

  /** Three copies of a path, whose eigenvalues are 2 cos(k pi / 201), each three times. */
  @EveryDatabase(only = TestDatabase.H2)
  void iterationFindsRepeatedEigenvalues(Scratch scratch, @TempDir Path folder) throws IOException {
    try (Calculator on = new Calculator(scratch, Matlang.builder(), "")) {
      attach(on, folder, "P", 600, 600, row -> row % 200 == 0 ? Map.of() : Map.of(row + 1, 1.0));
      double[] cosines =
          IntStream.range(0, 7)
              .mapToDouble(i -> 2 * Math.cos((i / 3 + 1) * Math.PI / 201))
              .toArray();
      isNear(on, "w, V := eig(P + P', 7); w", cosines);
      vanishes(on, "w, V := eig(P + P', 7); V' * V - eye(7)", 1e-12);
      isNear(
          on,
          "U, s, V := svd(P + P', 7); s",
          cosines[0],
          cosines[0],
          cosines[0],
          cosines[0],
          cosines[0],
          cosines[0],
          cosines[3]);
      isNear(on, "w, V := eig(eye(600), 3); w", 1, 1, 1);
      isNear(on, "U, s, V := svd(ones(600) * ones(500)' / sqrt(300000), 2); s", 1, 0);
    }
  }

  @EveryDatabase(only = TestDatabase.H2)
  void bandsAreDecomposedAndRefined(Scratch scratch, @TempDir Path folder) throws IOException {
    try (Calculator on = new Calculator(scratch, Matlang.builder(), "")) {
      // A beam is stiff: its condition number is about 1e11. Its keys are in no helpful order.
      IntUnaryOperator key = joint -> joint * 7 % 1_201;
      attach(
          on,
          folder,
          "P",
          1_200,
          1_200,
          row -> row == key.applyAsInt(1_200) ? Map.of() : Map.of((row + 7) % 1_201, 1.0));
      on.session.run("CREATE MATRIX K AS (2 * eye(1200) - P - P')^2;", result -> {});
      vanishes(on, "solve(K, K * indices(1200)) - indices(1200)", 1e-12);
      assertThat(on.warnings).singleElement().asString().contains("ill-conditioned");
      vanishes(on, "M := P - P'; solve(M, M * indices(1200)) - indices(1200)", 1e-12);
      on.fails("S := P + P'; solve(diag(rowsum(S)) - S, ones(1200))", "singular");
    }
  }

  @EveryDatabase(only = TestDatabase.DUCKDB)
  void largeSystemsAreIterated(Scratch scratch, @TempDir Path folder) throws IOException {
    try (Calculator on = new Calculator(scratch, Matlang.builder().memory("24m"), "")) {
      attach(on, folder, "G", 6_000, 6_000, expander(6_000));
      on.session.run(
          "n := rows(G); S := G + G'; L := diag(rowsum(S)) - S; x := indices(n) / n; C := G - colmean(G);",
          result -> {});
      for (String matrix :
          List.of(
              "eye(n) - 0.85 * G' / 3",
              "L + eye(n)",
              "eye(n) - 0.8 * G / 3 - 0.1 * ones(n) * ones(n)' / n")) {
        vanishes(on, "M := %s; inv(M) * (M * x) - x".formatted(matrix), 1e-10);
      }
      vanishes(on, "lstsq(L + eye(n), (L + eye(n)) * x) - x", 1e-9);
      vanishes(on, "U, s, V := svd(C, 2); C' * U - V * diag(s)", 1e-9);
      on.fails("solve(L, ones(n))", "singular");
      on.fails("solve(L, L * x)", "singular");
      assertThat(on.warnings).isEmpty();
    }
  }

  @EveryDatabase(only = {TestDatabase.DUCKDB, TestDatabase.POSTGRESQL})
  void anIterationLeavesItsMatrixInTheDatabase(Scratch scratch, @TempDir Path folder)
      throws IOException {
    try (Calculator on = new Calculator(scratch, "")) {
      attach(on, folder, "G", 600, 600, expander(600));
      on.sent.clear();
      vanishes(on, "M := eye(600) - G / 30; solve(M, M * indices(600)) - indices(600)", 1e-9);
      assertThat(on.sent).filteredOn(sql -> sql.contains("SUM(")).hasSizeGreaterThan(10);
      on.leftNothingBehind();
    }
  }
}
