package io.matlang.internal.plan.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Plan;
import io.matlang.internal.plan.PlanPrinter;
import io.matlang.internal.plan.Statistics;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.StepGraph;
import io.matlang.internal.plan.search.Planner;
import io.matlang.internal.types.Matrix;
import io.matlang.testing.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PushKeysToTablesTest {
  private static final Schema SCHEMA =
      Schema.of(
          """
          CREATE SIZE n = 100000; CREATE SIZE city FROM cities(name);
          CREATE MATRIX A (n, n); CREATE MATRIX M (n, n);
          CREATE MATRIX B (n, n) FROM lines(purchase, product, quantity);
          CREATE MATRIX F (city, city) FROM flights(origin, destination);
          CREATE MATRIX few (n, 1); CREATE MATRIX v (n, 1); CREATE MATRIX b (n, 1) FROM sales(product, price);
          CREATE MATRIX VIEW also AS offdiag(pattern(B)' * pattern(B));
          """);

  /**
   * The matrices {@code few} and {@code M} have ten entries, and the others so many for each key.
   */
  private record Measured(double degree, List<String> asked) implements Statistics {
    Measured(double degree) {
      this(degree, new ArrayList<>());
    }

    @Override
    public Profile profile(Matrix matrix) {
      asked.add(matrix.name());
      boolean small = Set.of("few", "M").contains(matrix.name());
      Spread spread = new Spread(small ? 10 : 100_000, 1);
      return new Profile(
          small ? 10 : spread.distinct() * (matrix.shape().cols().isUnit() ? 1 : degree),
          spread,
          spread);
    }

    @Override
    public boolean isMeasured() {
      return true;
    }
  }

  private static Plan plan(String program, Statistics statistics) {
    return Planner.plan(SCHEMA.lower(program), statistics);
  }

  private static List<Step> steps(Plan plan) {
    return new StepGraph(List.of(plan.result())).steps();
  }

  /** Returns the steps that group all the rows of a table. */
  private static List<Step> wholeTables(Plan plan) {
    return steps(plan).stream()
        .filter(step -> !step.isTable() && step.finish() != Step.Finish.BAG)
        .filter(
            step ->
                (step.operation() instanceof Operation.Read read && read.restriction().isEmpty())
                    || (step.operation() instanceof Operation.Keys keys
                        && keys.restriction().isEmpty()))
        .toList();
  }

  @Test
  void aKeyRestrictsBothSidesOfAProduct() {
    Measured statistics = new Measured(5);
    assertThat(PlanPrinter.print(plan("also[7, :]", statistics)))
        .isEqualToIgnoringWhitespace(
            """
            entries_of_b: (x, y) <- B(x, y) & (y = 7)
            b_term: (x) <- exists y. any entries_of_b(x, y)
            entries_of_b_2: (x, y) <- B(x, y) & b_term(x)
            result: (y) <- exists x. any entries_of_b_2(x, y) & (7 <> y)
            """);
    assertThat(statistics.asked()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "also[:, 7]",
        "(pattern(B) * abs(B))[7, :]",
        "(int(B) * int(B)')[7, :]",
        "(A * filter(x -> x > 1, B + B'))[7, :]",
        "except(A, B)[7, :]",
        "(A * rowtop(B, 3))[7, :]",
        "(pattern(F) * pattern(F))['Oslo', :]",
        "few' * also",
        "abs(B) * few",
        "M .* abs(B)",
        "mask(B, M)",
        "mask(abs(B) * abs(B), M)"
      })
  void noTableIsGroupedWhole(String program) {
    assertThat(wholeTables(plan(program, new Measured(5)))).isEmpty();
  }

  @Test
  void aSumThatWasPlannedFirstIsRestrictedToo() {
    Plan plan = plan("P := A ./ (rowsum(A) * ones(n)'); (P * P)[7, :]", Statistics.DECLARED);
    assertThat(steps(plan))
        .filteredOn(step -> !step.isTable())
        .isNotEmpty()
        .allMatch(Step::isSelective);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"also", "abs(B) * v", "A .* abs(B)", "A[1, 2] * abs(B)", "rowtop(B, 3)[:, 7]"})
  void whatNeedsEveryRowIsLeftAlone(String program) {
    assertThat(steps(plan(program, new Measured(5))))
        .noneMatch(
            step ->
                step.operation() instanceof Operation.Read read && !read.restriction().isEmpty());
  }

  @Test
  void anIndexedTableIsLeftToTheDatabase() {
    assertThat(steps(plan("(A * A)[7, :]", new Measured(5))))
        .filteredOn(step -> !step.isTable())
        .hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pattern(B) * v", "A * A * v", "rowsum(pattern(B)) .* v"})
  void noMatrixIsCountedThatCouldMaskNothing(String program) {
    Measured statistics = new Measured(5);
    plan(program, statistics);
    assertThat(statistics.asked()).doesNotContain("A", "B");
  }

  @Test
  void distantKeysArePushedOnlyWhileTheyAreFew() {
    String program = "(pattern(B)^5)[7, :]";
    assertThat(wholeTables(plan(program, new Measured(3)))).isEmpty();
    assertThat(wholeTables(plan(program, new Measured(100)))).hasSize(1);
    assertThat(wholeTables(plan(program, Statistics.DECLARED))).hasSize(1);
  }

  @Test
  void aPlanForMaintenanceIsLeftAlone() {
    Plan plan = Planner.planForMaintenance(SCHEMA.lower("also[7, :]"));
    assertThat(wholeTables(plan)).hasSize(1);
    assertThat(steps(plan))
        .noneMatch(
            step -> step.operation() instanceof Operation.Join join && !join.pinned().isEmpty());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "tril(A * A)[7, :] | true",
        "offdiag(F * F)['Oslo', :] | true",
        "tril(F * F)['Oslo', :] | false"
      })
  void aChosenKeyTakesThePlaceOfItsVariable(String program, boolean substituted) {
    Operation.Join result =
        (Operation.Join) plan(program, Statistics.DECLARED).result().operation();
    assertThat(result.conditions())
        .singleElement()
        .matches(test -> (test.col() == Operation.NO_KEY) == substituted);
  }

  @ParameterizedTest
  @CsvSource({"A .* A, 1", "rowsum(B .* B), 1", "sum(b .* b), 1", "A .* A^T, 2", "A * A, 2"})
  void equalInputsAreReadOnce(String program, int reads) {
    Operation.Join result =
        (Operation.Join) plan(program, Statistics.DECLARED).result().operation();
    assertThat(result.inputs()).hasSize(2);
    assertThat(result.reads()).hasSize(reads);
  }
}
