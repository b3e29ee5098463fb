package io.matlang.internal.algebra;

import io.matlang.internal.plan.Cell;
import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Pass;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds what is the same for all rows of a pass, so that it is computed once. */
final class ConstantCells {
  private ConstantCells() {}

  static boolean isConstant(Pass.Side side) {
    return side.variables().stream().allMatch(variable -> variable == Operation.NO_KEY);
  }

  /** Returns the largest parts of the cells that read a side and no row. */
  static List<Cell> of(Pass pass) {
    Set<Cell> constants = new LinkedHashSet<>();
    for (Deque<Cell> pending = new ArrayDeque<>(pass.cells()); !pending.isEmpty(); ) {
      Cell cell = pending.remove();
      if (varies(cell, pass)) {
        pending.addAll(cell.parts());
      } else if (readsSide(cell)) {
        constants.add(cell);
      }
    }
    return List.copyOf(constants);
  }

  private static boolean varies(Cell cell, Pass pass) {
    return cell instanceof Cell.Column
        || (cell instanceof Cell.Beside beside && !isConstant(pass.sides().get(beside.side())))
        || (cell instanceof Cell.Mapped mapped
            && (mapped.row() instanceof Cell.Variable || mapped.col() instanceof Cell.Variable))
        || cell.parts().stream().anyMatch(part -> varies(part, pass));
  }

  private static boolean readsSide(Cell cell) {
    return cell instanceof Cell.Beside || cell.parts().stream().anyMatch(ConstantCells::readsSide);
  }
}
