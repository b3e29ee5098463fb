package io.matlang.it.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.Matlang;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import io.matlang.semiring.Semiring;
import java.util.List;
import java.util.OptionalLong;

/** The edges of arithmetic, on which the databases disagree among themselves. */
class ArithmeticTest {
  private static final String OVERFLOW = "(?i)overflow|out of range|data exception";

  private static Calculator vectors(Scratch scratch, String semiring, String entries) {
    return Calculator.both(
        scratch,
        "CREATE MATRIX v (3, 1) OVER %s; ALTER MATRIX v SET %s;".formatted(semiring, entries));
  }

  /** HSQLDB does not quote the text that it failed to cast. */
  private static String message(Scratch scratch, String text) {
    return scratch.is(TestDatabase.HSQLDB) ? "data exception" : text;
  }

  @EveryDatabase
  void aPositionHasASign(Scratch scratch) {
    scratch.sql("CREATE TABLE t (name VARCHAR(1))", "INSERT INTO t VALUES ('a'), ('b')");
    try (Calculator on =
        new Calculator(
            scratch, Matlang.builder().semiring(Semiring.INT), "CREATE SIZE k FROM t(name)")) {
      on.gives("-3 * indices(k)", "a 1 -3, b 1 -6");
    }
  }

  @EveryDatabase
  void aConstantKeyMasksItselfAlone(Scratch scratch) {
    try (Calculator on =
        new Calculator(
            scratch,
            """
            CREATE SIZE n = 2; CREATE MATRIX s (1, 1); ALTER MATRIX s SET (1, 1, 7);
            CREATE MATRIX VIEW e AS unit(n, 1)""")) {
      on.gives("except(ones(n), unit(n, 1))", "2 1 1");
      on.gives("except(ones(n), s * unit(n, 1))", "2 1 1");
      on.gives("except(ones(n), e)", "2 1 1");
    }
  }

  @EveryDatabase
  void integerOverflowIsAnError(Scratch scratch) {
    try (Calculator on =
        vectors(scratch, "int", "(1, 1, 4611686018427387904), (2, 1, 4611686018427387904)")) {
      on.gives("v[1, 1] + map(x -> x - 1, v[2, 1])", "1 1 9223372036854775807");
      for (String program :
          List.of(
              "sum(v)",
              "v + v",
              "2 * v",
              "v .* v",
              "v' * v",
              "v * v'",
              "pattern(v .* v)",
              "real(4 * v)",
              "map(x -> x * 2, v)",
              "filter(x -> x * x > 0, v)",
              "int(map(x -> x * 4, real(v)))")) {
        on.fails(program, OVERFLOW);
      }
    }
  }

  @EveryDatabase
  void doubleOverflowIsAnError(Scratch scratch) {
    try (Calculator on = vectors(scratch, "real", "(1, 1, 1e308), (2, 1, 1e308)")) {
      for (String program :
          List.of(
              "sum(v)",
              "v + v",
              "2 * v",
              "v' * v",
              "v * v'",
              "v .* v - v .* v",
              "nnz(v .* v)",
              "v / 0.5",
              "v ./ (v .* v)",
              "map(x -> 1 / (x * x), v)",
              "map(x -> exp(x), v)",
              "map(x -> pow(x, 2), v)",
              "minplus(v) .* minplus(v)")) {
        on.fails(program, OVERFLOW);
      }
    }
  }

  @EveryDatabase
  void underflowIsNoEntry(Scratch scratch) {
    try (Calculator on = vectors(scratch, "real", "(1, 1, 1e-200), (2, 1, 2)")) {
      on.gives("v .* v", "2 1 4");
      on.gives("nnz(v .* v)", "1 1 1");
      on.gives("v' * v", "1 1 4");
      on.gives("v * v'", "1 2 2.0E-200, 2 1 2.0E-200, 2 2 4");
      on.gives("nnz(v / 1e200)", "1 1 1");
      on.gives("map(x -> pow(x, 2), v)", "2 1 4");
      on.gives("map(x -> exp(-1000 * x), v)", "1 1 1");
    }
  }

  @EveryDatabase
  void whatCancelsIsNoEntry(Scratch scratch) {
    try (Calculator on = vectors(scratch, "real", "(1, 1, 3), (2, 1, -3)")) {
      on.gives("sum(v)", "");
      on.gives("v - v", "");
      on.gives("pattern(sum(v))", "");
      on.gives("map(x -> x + 1, v + abs(v))", "1 1 7");
      on.gives("v ./ (v + abs(v))", "1 1 0.5");
      on.gives("except(v, v + abs(v))", "2 1 -3");
      on.gives("sum(0 * v) + 1", "1 1 1");
      on.gives("sum(minplus(filter(x -> x > 5, v)))", "");
    }
  }

  @EveryDatabase
  void aStreamedResultHoldsOnlyEntries(Scratch scratch) {
    String script =
        """
        CREATE SIZE n = 1000;
        CREATE MATRIX A AS diag(indices(n));
        CREATE MATRIX B AS map(x -> -x, filter(x -> x > 1, A));
        CREATE MATRIX C (n, n) OVER real;
        ALTER MATRIX C SET (1000, 1000, 1e308);
        """;
    try (Calculator on = Calculator.both(scratch, script)) {
      for (boolean ordered : List.of(true, false)) {
        on.session.setOrdered(ordered);
        on.gives("A + B", "1 1 1");
        on.fails("A * C", OVERFLOW);
        on.fails("A .* C + B .* C", OVERFLOW);
        on.session.setLimit(OptionalLong.of(1));
        on.gives("B + A", "1 1 1");
        on.session.setLimit(OptionalLong.empty());
      }
    }
  }

  @EveryDatabase(only = TestDatabase.POSTGRESQL)
  void theZerosOfADifferenceStayInTheDatabase(Scratch scratch) {
    try (Calculator on = vectors(scratch, "real", "(1, 1, 3), (2, 1, -3)")) {
      on.gives("v .* v - abs(v) .* abs(v)", "");
      assertThat(on.sent).last().asString().containsPattern("<> 0\\s+ORDER BY");
      on.gives("v + v", "1 1 6, 2 1 -6");
      assertThat(on.sent).last().asString().doesNotContain("<> 0");
    }
  }

  @EveryDatabase
  void aDomainErrorIsAnError(Scratch scratch) {
    try (Calculator on = vectors(scratch, "real", "(1, 1, 4), (2, 1, -4), (3, 1, 0.5)")) {
      on.fails("map(x -> sqrt(x), v)", message(scratch, "^the square root of a negative number$"));
      on.fails("map(x -> log(x + 4), v)", message(scratch, "logarithm"));
      on.fails("map(x -> 1 / (x - 4), v)", message(scratch, "division by zero"));
      on.fails("map(x -> pow(x, 0.5), v)", message(scratch, "fractional power"));
      on.fails("v / (v[1, 1] + v[2, 1])", message(scratch, "division by zero"));
      on.fails("int(v)", message(scratch, "a fraction"));
      on.fails("maxtimes(v)", message(scratch, "negative"));
    }
  }

  @EveryDatabase
  void aGuardKeepsAFunctionInItsDomain(Scratch scratch) {
    try (Calculator on = vectors(scratch, "real", "(1, 1, 4), (2, 1, -4)")) {
      on.gives("map(x -> sqrt(x), filter(x -> x > 0, v))", "1 1 2");
      on.gives("filter(x -> sqrt(x) > 1, filter(x -> x > 0, v))", "1 1 4");
      on.gives("filter(x -> x > 0 and log(x) > 1, v)", "1 1 4");
      on.gives("filter(x -> x < 0 or sqrt(x) > 3, v)", "2 1 -4");
      on.gives("map(x -> if(x > 0, sqrt(x), -x), v)", "1 1 2, 2 1 4");
      on.gives("map(x -> if(x < 9, 1, 1 / 0), v)", "1 1 1, 2 1 1");
      on.gives("map((i, j, x) -> 2000000000 * 3 * i, v)", "1 1 6000000000, 2 1 12000000000");
    }
  }

  @EveryDatabase
  void parametersAreBound(Scratch scratch) {
    try (Calculator on = vectors(scratch, "real", "(1, 1, 4), (2, 1, -4)")) {
      assertThat(on.show("? * v + unit(3, ?) / ?", 2, 3, 4)).isEqualTo("1 1 8, 2 1 -8, 3 1 0.25");
      assertThat(on.show("? * v", 0)).isEmpty();
      assertThat(on.show("filter(x -> x > ?, v)[?, 1]", 0, 1)).isEqualTo("1 1 4");
      assertThat(on.show("? * bool(v)", false)).isEmpty();
      assertThatThrownBy(() -> on.show("v[?, 1]", 4)).hasMessageContaining("outside the size");
    }
  }
}
