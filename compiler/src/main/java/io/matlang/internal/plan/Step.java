package io.matlang.internal.plan;

import io.matlang.internal.types.Size;
import io.matlang.semiring.Semiring;
import java.util.List;

/**
 * A relation in a plan: some key columns and, unless every value is one, a value.
 *
 * <p>Equal steps are built once and shared, so steps are compared by identity.
 */
public final class Step {
  /** How far the rows have been tidied. Each level includes the one before. */
  public enum Finish {
    /** A key may come twice. Only a consumer that adds anyway reads such a step. */
    BAG,
    /** Each key comes once, but sums may have cancelled to zero. */
    MERGED,
    /** Each row is an entry. */
    CLEAN
  }

  private final int id;
  private final Operation operation;
  private final List<Size> keys;
  private final Semiring semiring;
  private final boolean valued;
  private final Finish finish;
  private final boolean selective;

  Step(
      int id,
      Operation operation,
      List<Size> keys,
      Semiring semiring,
      boolean valued,
      Finish finish) {
    this.id = id;
    this.operation = operation;
    this.keys = keys;
    this.semiring = semiring;
    this.valued = valued;
    this.finish = finish;
    this.selective = operation.isSelective();
  }

  /** Returns the position in the order of creation, in which inputs come first. */
  public int id() {
    return id;
  }

  public Operation operation() {
    return operation;
  }

  public List<Size> keys() {
    return keys;
  }

  public Semiring semiring() {
    return semiring;
  }

  public boolean isValued() {
    return valued;
  }

  public Finish finish() {
    return finish;
  }

  /** Whether it stems from a few chosen keys, so that joining it early pays. */
  public boolean isSelective() {
    return selective;
  }

  /**
   * Returns this step without its test for zero and overflow, if it has one that a reader of its
   * doubles can make as well. A difference keeps the test, since most of it may be zero.
   */
  public Step untested() {
    boolean arithmetic =
        operation instanceof Operation.Join
            || operation instanceof Operation.Triangles
            || operation instanceof Operation.Sweep
            || operation instanceof Operation.Union;
    return arithmetic
            && finish == Finish.CLEAN
            && semiring.domain() == Semiring.Domain.DOUBLE
            && !subtracts()
        ? new Step(id, operation, keys, semiring, valued, Finish.MERGED)
        : this;
  }

  private boolean subtracts() {
    return new StepGraph(List.of(this))
        .steps().stream()
            .anyMatch(
                step ->
                    step.operation instanceof Operation.Join join
                        && join.weights().stream().anyMatch(Operation.Weight::mayBeNegative));
  }

  /** Whether the table of a matrix or a size can stand for this step as it is. */
  public boolean isTable() {
    return (operation instanceof Operation.Read read && read.isDirect(finish))
        || (operation instanceof Operation.Keys sizeKeys
            && sizeKeys.size().unique()
            && sizeKeys.restriction().isEmpty());
  }
}
