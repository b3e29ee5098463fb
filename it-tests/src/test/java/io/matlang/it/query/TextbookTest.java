package io.matlang.it.query;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.matlang.Entry;
import io.matlang.Listener;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Formulas typed as they are in NumPy. */
class TextbookTest {
  private static final String POINTS =
"""
CREATE SIZE point FROM points(id);
CREATE MATRIX X (point, 2);
ALTER MATRIX X SET (2, 2, 2), (3, 1, 6), (4, 1, 6), (4, 2, 2);
CREATE MATRIX y (point, 1);
ALTER MATRIX y SET (2, 1, 1), (3, 1, 1), (4, 1, 1);
""";

  /** The four corners of a rectangle, one of them at the origin. */
  private static Calculator points(Scratch scratch) {
    scratch.sql("CREATE TABLE points (id INTEGER)", "INSERT INTO points VALUES (1), (2), (3), (4)");
    return Calculator.both(scratch, POINTS);
  }

  /** Asserts the values in the order of their positions, each within some part of itself. */
  private static void assertClose(
      Calculator on, String program, double tolerance, double... expected) {
    List<Entry> entries = on.session.evaluate(program).toList();
    assertThat(entries).as(program).hasSize(expected.length);
    for (int i = 0; i < expected.length; i++) {
      assertThat((Double) entries.get(i).value())
          .as(program)
          .isCloseTo(expected[i], within(tolerance * Math.abs(expected[i])));
    }
  }

  @EveryDatabase(trino = true)
  void softmaxKeepsItsZeros(Scratch scratch) {
    try (Calculator on = new Calculator(scratch, "")) {
      double total = 1 + Math.E + Math.exp(2);
      assertClose(
          on,
          "s := [0, 1, 2]; exp(s) / sum(exp(s))",
          1e-14,
          1 / total,
          Math.E / total,
          Math.exp(2) / total);
      assertClose(
          on,
          "S := [[0, 1, 2], [-950, -900, -900]]; E := exp(S - rowmax(S)); E ./ rowsum(E)",
          1e-14,
          1 / total,
          Math.E / total,
          Math.exp(2) / total,
          Math.exp(-50) / 2,
          0.5,
          0.5);
    }
  }

  @EveryDatabase(trino = true)
  void theLogisticGradientAtZero(Scratch scratch) {
    try (Calculator on = points(scratch)) {
      on.gives("w := [0, 0]; X' * (sigmoid(X * w) - y) / rows(X)", "1 1 -1.5, 2 1 -0.5");
      on.gives("w := [0, 0]; X' * (1 ./ (1 + exp(-X * w)) - y)", "1 1 -6, 2 1 -2");
    }
  }

  @EveryDatabase(trino = true)
  void zScores(Scratch scratch) {
    try (Calculator on = points(scratch)) {
      on.gives(
          "C := X - colmean(X); C ./ sqrt(colmean(C .^ 2))",
          "1 1 -1, 1 2 -1, 2 1 -1, 2 2 1, 3 1 1, 3 2 -1, 4 1 1, 4 2 1");
    }
  }

  @EveryDatabase(trino = true)
  void aStepOfKMeansFindsACentreAtDistanceZero(Scratch scratch) {
    try (Calculator on = points(scratch)) {
      on.gives(
"""
C := [[0, 0], [6, 2]];
D := rowsum(X .^ 2) - 2 * X * C' + rowsum(C .^ 2)';
Z := rowargmin(D);
(Z' * X) ./ colsum(Z)'""",
          "1 2 1, 2 1 6, 2 2 1");
    }
  }

  /** NIST's NumAcc4 is 10000000.2, and then 10000000.1 and 10000000.3 in turn, 500 times each. */
  @EveryDatabase(trino = true)
  void theVarianceOfNumAcc4HasSevenDigits(Scratch scratch) {
    String values =
        IntStream.rangeClosed(1, 1001)
            .mapToObj(i -> "(%d, 1, 10000000.%d)".formatted(i, i == 1 ? 2 : i % 2 == 0 ? 1 : 3))
            .collect(joining(", "));
    try (Calculator on =
        new Calculator(
            scratch,
            "CREATE SIZE n = 1001; CREATE MATRIX X (n, 1); ALTER MATRIX X SET " + values)) {
      assertClose(on, "sum((X - mean(X)) .^ 2) / (n - 1)", 1e-7, 0.01);
      assertClose(on, "C := X - ones(n) * colsum(X) / n; C' * C / (n - 1)", 1e-7, 0.01);
    }
  }

  @EveryDatabase(trino = true)
  void aSeedGivesTheSameNumbersEverywhere(Scratch scratch) {
    try (Calculator on = points(scratch)) {
      String numbers =
          "1 1 0.907950724807506, 1 2 0.6244439996494293, 2 1 0.37715702013019836, 2 2 0.34229334857764115";
      on.gives("rand(2, 2, 42)", numbers);
      on.gives("rand(2, 2, sum(X) + 26)", numbers);
      on.gives("rand(point, 2, 42)[2, 1]", "1 1 0.37715702013019836");
    }
  }

  @EveryDatabase(only = TestDatabase.DUCKDB)
  void randomNumbersAreUniformAndUnrelated(Scratch scratch) {
    try (Calculator on =
        new Calculator(scratch, "U := rand(300, 300, 1) - 0.5; V := rand(300, 300, 2) - 0.5;")) {
      assertClose(on, "mean(U .^ 2)", 0.02, 1.0 / 12);
      on.gives("filter(x -> abs(x) > 0.004, [mean(U), 4 * mean(U .* V), 4 * mean(U .* U')])", "");
    }
  }

  @EveryDatabase
  void aFunctionFailsOnlyAtAPositionOutsideItsDomain(Scratch scratch) {
    try (Calculator on = points(scratch)) {
      on.gives("round(log([[1, 3], [8, 20]]))", "1 2 1, 2 1 2, 2 2 3");
      on.gives("sum(round(log(X + 1)))", "1 1 6");
      on.fails("log(X)", "logarithm of a number that is not positive|data exception");
      on.fails("sum(X .^ -1)", "division by zero|data exception");
      on.gives("map(x -> mod(x, -3), int([7, -7, 9007199254740993]))", "1 1 -2, 2 1 -1");
      on.gives("round([0.5, 1.5, 2.5, -2.5, 0.49999999999999994])", "2 1 2, 3 1 2, 4 1 -2");
      on.gives("max(int([9007199254740992, 9007199254740993]))", "1 1 9007199254740993");
      assertClose(
          on,
          "tanh([1e-200, -1e-5, 0.09, 0.2, 800])",
          1e-14,
          1e-200,
          Math.tanh(-1e-5),
          Math.tanh(0.09),
          Math.tanh(0.2),
          1);
      assertClose(
          on, "sigmoid([-800, -50, 3, 800])", 1e-14, Math.exp(-50), 1 / (1 + Math.exp(-3)), 1);
    }
  }

  @EveryDatabase(only = TestDatabase.H2)
  void mapWarnsOnceWhereItSkipsZeros(Scratch scratch) {
    try (Calculator on = points(scratch)) {
      List<String> warnings = new ArrayList<>();
      on.session.setListener(
          new Listener() {
            @Override
            public void warning(String message) {
              warnings.add(message);
            }
          });
      Stream.of(
              "map(x -> 2 * x, y)",
              "map(x -> 1 / x, y)",
              "map(x -> x + 1, indices(point))",
              "map(x -> x + 1, minplus(y))",
              "exp(y)")
          .forEach(on::show);
      assertThat(warnings).isEmpty();
      assertThat(on.show("r := y; repeat 3 { r := map(x -> x + 1, r) }; r"))
          .isEqualTo("2 1 4, 3 1 4, 4 1 4");
      assertThat(warnings).singleElement().asString().contains("apply");
    }
  }

  @EveryDatabase(only = TestDatabase.H2)
  void aViewWarnsWhereItCannotKeepTheDigitsOfADifference(Scratch scratch) {
    try (Calculator on =
        new Calculator(
            scratch,
            "CREATE SIZE n = 50000000; CREATE SIZE m = 9000; CREATE MATRIX X (n, m); C := X - colmean(X);")) {
      List<String> warnings = new ArrayList<>();
      on.session.setListener(
          new Listener() {
            @Override
            public void warning(String message) {
              warnings.add(message);
            }
          });
      on.gives("colsum(C .* C)", "");
      assertThat(warnings).isEmpty();
      on.session.execute("CREATE MATRIX VIEW V AS colsum(C .* C)").close();
      assertThat(warnings).singleElement().asString().contains("loses digits", "the size n");
    }
  }

  @EveryDatabase
  void nothingDenseIsFormedOverAHugeSize(Scratch scratch) {
    String script =
"""
CREATE SIZE n = 1000000000000;
CREATE MATRIX A (n, n);
ALTER MATRIX A SET (1, 2, 2), (1, 3, 6), (2, 2, -50), (2, 1000000000000, -50);
CREATE MATRIX u (n, 1);
ALTER MATRIX u SET (2, 1, 5), (1000000000000, 1, 1);
""";
    try (Calculator on = new Calculator(scratch, script)) {
      on.session.setTimeout(Duration.ofSeconds(60));
      on.gives("A ./ rowsum(A)", "1 2 0.25, 1 3 0.75, 2 2 0.5, 2 1000000000000 0.5");
      on.gives("rowmax(A) + rowmin(A)", "1 1 6, 2 1 -50");
      on.gives("max(A) + min(A) + norm(A, 1)", "1 1 64");
      on.gives("sum((A + 1) * u)", "1 1 5999999999710");
      assertClose(on, "(exp(A) * u)[1, 1]", 1e-14, 5 * Math.exp(2) + 1);
      assertClose(on, "mask(exp(A) * u, u)", 1e-14, 6 * Math.exp(-50), 6);
      assertClose(on, "sum(exp(A) * u)", 1e-14, 6e12 - 12 + 5 * Math.exp(2) + 1);
      assertClose(on, "sum(rowsum(exp(A - rowmax(A))) .* u)", 1e-14, 6e12 - 10);
      assertClose(on, "norm(u - mean(u))", 1e-14, Math.sqrt(26 - 36e-12));
      on.session.setLimit(OptionalLong.of(3));
      assertThat(on.session.evaluate("exp(A) * u").toList()).hasSize(3);
    }
  }

  @EveryDatabase(only = TestDatabase.DUCKDB)
  void centringASparseMatrixWithAFullColumnStaysSparseAndAccurate(Scratch scratch) {
    scratch.sql(
"""
CREATE TABLE cells AS
SELECT i, 1 AS j, CAST(1700000000 + i % 2 AS DOUBLE) AS x FROM range(1, 1000001) AS t(i)
UNION ALL SELECT 97 * j, j, 1000 FROM range(2, 10001) AS t(j)""");
    String script =
        "CREATE SIZE n = 1000000; CREATE SIZE m = 10000; CREATE MATRIX X (n, m) FROM cells(i, j, x); C := X - colmean(X);";
    try (Calculator on = new Calculator(scratch, script)) {
      on.session.setTimeout(Duration.ofMinutes(2));
      double squares = 250_000 + 9_999 * 999_999.0;
      assertClose(on, "sum(C .^ 2)", 1e-11, squares);

      assertClose(on, "(C' * (C * (unit(m, 1) + unit(m, 2))))[1, 1]", 1e-9, 250_000 - 500);
    }
  }
}
