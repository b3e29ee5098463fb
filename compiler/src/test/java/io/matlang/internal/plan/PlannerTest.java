package io.matlang.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.internal.plan.search.Planner;
import io.matlang.testing.Schema;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlannerTest {
  private static final Schema SCHEMA =
      Schema.of(
          """
          CREATE SIZE n = 1000000000000; CREATE SIZE few = 3; CREATE SIZE many = 100000;
          CREATE MATRIX A (n, n); CREATE MATRIX B (n, n); CREATE MATRIX C (n, n);
          CREATE MATRIX u (n, 1); CREATE MATRIX v (n, 1); CREATE MATRIX w (n, 1);
          CREATE MATRIX Tall (many, few); CREATE MATRIX Wide (few, many);
          """);

  private static Plan plan(String program) {
    return Planner.plan(SCHEMA.lower(program), Statistics.DECLARED);
  }

  private static List<Step> steps(String program) {
    return new StepGraph(List.of(plan(program).result()))
        .steps().stream().filter(step -> !step.isTable()).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A * B * C * v",
        "u' * A * v",
        "A .* (u * v')",
        "sum(A * B)",
        "sum(x in n: A)",
        "trace(eye(n))",
        "A * ones(n)",
        "A + 0 * eye(n)",
        "(A + u * v') * w",
        "(eye(n) + A) * v",
        "A .* (B + u * v')",
        "(A * B + C) * v",
        "(A * A)[1, :]",
        "abs(A * A)[1, :] * v",
        "A ./ (rowsum(A) * ones(n)')",
        "A ./ rowsum(A)",
        "rowmax(A)",
        "sqrt(A) * u",
        "(A - colmean(A)) * v .* w",
        "colsum((A - colmean(A)) .^ 2)",
        "colsum(exp(A - colmean(A))) * u",
        "norm(u - mean(u))"
      })
  void noStepOutgrowsTheInputAndNoStatisticsAreRead(String program) {
    Statistics none =
        matrix -> {
          throw new AssertionError("asked for " + matrix.name());
        };
    assertThat(Planner.plan(SCHEMA.lower(program), none).isLinear()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"A * B", "u * v'", "A + eye(n)", "A .* (B * C)"})
  void othersAreNotTakenForLinear(String program) {
    assertThat(plan(program).isLinear()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "u' * exp(A) * v",
        "sum(exp(A) * u)",
        "sum(sigmoid(A))",
        "sum(exp(A - rowmax(A)))",
        "(eye(n) - A) * u",
        "C := A - colmean(A); u' * C' * C * u"
      })
  void noRangeIsEnumerated(String program) {
    assertThat(steps(program))
        .map(Step::operation)
        .noneMatch(operation -> operation instanceof Operation.Range range && range.count() > 1);
  }

  @Test
  void aPlanTellsWhereItCannotKeepTheDigitsOfADifference() {
    assertThat(plan("D := Tall * Wide - Tall * Wide; sum(D .* D)").caveats())
        .singleElement()
        .asString()
        .contains("loses digits");
    assertThat(plan("C := Tall - colmean(Tall); C' * C").caveats()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A .* (B * C)",
        "mask(B * C, A)",
        "A .* abs(B * C)",
        "A .* (B * C + C * B)",
        "except(A, B * C)"
      })
  void aMaskJoinsItsProductBeforeTheSum(String program) {
    assertThat(steps(program))
        .map(Step::operation)
        .filteredOn(operation -> operation instanceof Operation.Join join && join.expands())
        .isNotEmpty()
        .allSatisfy(join -> assertThat(join.sources()).hasSize(3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "(A + B) * |v",
        "(A + B) * |A",
        "(A + eye(n)) * |A",
        "(A * B + u * v') * |w",
        "(A + eye(n)) .* |(B + eye(n))",
        "(A + u * v') * |A"
      })
  void aProductOfSumsGrowsLinearly(String factor, String last) {
    int small = steps((factor + " ").repeat(25) + last).size();
    assertThat(steps((factor + " ").repeat(50) + last)).hasSizeLessThanOrEqualTo(2 * small + 30);
  }

  @Test
  void namesThatDoubleTheExpressionDoNotDoubleThePlan() {
    assertThat(steps("X := A; " + "X := X * X + B; ".repeat(40) + "X * v")).hasSizeLessThan(1_000);
  }

  @Test
  void aSumGoesAlongTheRowsWhereItCan() {
    assertThat(PlanPrinter.print(plan("sum(A * B)"))).startsWith("b_sum: rowsum(B)");
  }

  @Test
  void equalStepsAreShared() {
    assertThat(steps("(A * B * v) .* (A * B * v)")).hasSize(3);
  }

  @Test
  void aChainIsBracketedByCost() {
    assertThat(PlanPrinter.print(plan("Tall * Wide * Tall"))).startsWith("wide_tall: Wide * Tall");
    assertThat(PlanPrinter.print(plan("Wide * Tall * Wide"))).startsWith("wide_tall: Wide * Tall");
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "(A * u) * v', true",
        "3 * eye(n), true",
        "ones(n), true",
        "A * v, false",
        "diag(v), false",
        "A .* (u * v'), false"
      })
  void onlyWhatCanExceedItsInputIsFactorised(String program, boolean factorised) {
    assertThat(plan(program).factors().isPresent()).isEqualTo(factorised);
  }
}
