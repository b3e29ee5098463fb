package io.matlang.internal.kernel.array;

import io.matlang.internal.plan.Operation;
import java.util.function.IntPredicate;

/**
 * A condition of a join, on the variables that stand for a row and a column.
 *
 * @param row a variable, or {@link Operation#NO_KEY}
 */
public record KeyTest(int row, int col, Test test) {
  /** Takes 0 for a key that does not exist. */
  public interface Test {
    boolean holds(int row, int col);
  }

  boolean isWithin(long variables) {
    return (Operand.scope(row, col) & ~variables) == 0;
  }

  /** Returns the test of an operand's entries, by position. */
  IntPredicate on(Operand operand) {
    int[] rows = row == Operation.NO_KEY ? null : operand.structure().column(operand.key(row));
    int[] cols = col == Operation.NO_KEY ? null : operand.structure().column(operand.key(col));
    return entry -> test.holds(rows == null ? 0 : rows[entry], cols == null ? 0 : cols[entry]);
  }
}
