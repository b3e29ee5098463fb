package io.matlang.internal.delta;

import io.matlang.internal.plan.Operation;
import io.matlang.internal.types.Constant;
import io.matlang.internal.types.Formula;
import io.matlang.internal.types.KeyList;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.ValueType;
import java.util.List;

/** Where the rows of a {@link Node} come from. Each origin is linear in each of its inputs. */
public sealed interface Origin {
  default List<Node> inputs() {
    return List.of();
  }

  /** The rows of a table that are entries, except that no key is looked up in a keyed size. */
  record Table(Matrix matrix) implements Origin {
    /** Whether its rows are written in a declaration, and so never change. */
    public boolean isConstant() {
      return matrix.storage().source() instanceof KeyList;
    }
  }

  record Range(long count) implements Origin {}

  record Point(Constant key) implements Origin {}

  /** An input whose keys are joined as the given variables. */
  record Operand(Node node, List<Integer> variables, Operation.Role role, boolean bringsValue) {
    public boolean isAbsent() {
      return role == Operation.Role.ABSENT;
    }
  }

  /** Like {@link Operation.Join}. A key is spelled as in the first operand that has it. */
  record Join(
      List<Operand> operands,
      List<Operation.Weight> weights,
      List<Operation.Condition> conditions,
      List<Integer> output)
      implements Origin {
    @Override
    public List<Node> inputs() {
      return operands.stream().map(Operand::node).toList();
    }
  }

  record Union(List<Node> inputs) implements Origin {}

  /** Like {@link Operation.Transform}. */
  record Transform(Node source, Formula formula, int row, int col) implements Origin {
    @Override
    public List<Node> inputs() {
      return List.of(source);
    }

    public boolean filters() {
      return formula.type() == ValueType.BOOLEAN;
    }
  }
}
