package io.matlang.internal.plan;

import io.matlang.internal.types.Shape;
import io.matlang.semiring.Semiring;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * How a matrix is computed.
 *
 * @param result its entries, with a key for each dimension that is not the unit
 * @param factors the same entries in a form that can be enumerated, where that form is smaller
 * @param caveats why it may keep fewer digits than the formula as written
 */
public record Plan(
    Shape shape, Semiring semiring, Step result, Optional<Factors> factors, List<String> caveats) {
  /** Beyond this count, a range is too long to pass for part of the input. */
  private static final long LONG_RANGE = 100_000;

  /**
   * A result whose entries are the products of two vectors' entries.
   *
   * @param cols absent for a diagonal, whose entries are those of {@code rows}
   */
  public record Factors(Side rows, Optional<Side> cols) {}

  /**
   * One vector of a factorised result.
   *
   * @param step its entries; or, with a count, the one value that all of them have
   * @param count how many keys there are, if they are counted out and not stored
   */
  public record Side(Step step, OptionalLong count) {
    /** Whether the step is the bare number one, which takes no query. */
    public boolean isOne() {
      return !step.isValued()
          && step.operation() instanceof Operation.Join join
          && join.inputs().isEmpty()
          && join.conditions().isEmpty();
    }
  }

  /** Whether every step is linear in the stored entries. */
  public boolean isLinear() {
    return new StepGraph(List.of(result))
        .steps().stream()
            .map(Step::operation)
            .noneMatch(
                operation ->
                    (operation instanceof Operation.Join join && join.expands())
                        || operation instanceof Operation.Triangles
                        || (operation instanceof Operation.Sweep sweep && sweep.pass().expands())
                        || (operation instanceof Operation.Range range
                            && range.count() > LONG_RANGE));
  }
}
