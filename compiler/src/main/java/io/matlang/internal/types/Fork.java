package io.matlang.internal.types;

import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.Span;
import java.util.List;
import java.util.stream.Stream;

/**
 * The two ways through a branch, as the checker leaves them.
 *
 * @param reason why a name that only one arm assigns may have no value
 */
record Fork(Condition condition, Arm then, Arm otherwise, String reason, Span span) {
  /** The names at the end of an arm, and its instructions. */
  record Arm(Scope scope, Sequence sequence) {}

  Arm arm(boolean holds) {
    return holds ? then : otherwise;
  }

  /** Returns the arms that give a name a value and do not fail. */
  List<Arm> armsWith(String name) {
    return Stream.of(then, otherwise)
        .filter(arm -> !arm.sequence.fails() && arm.scope.hasValue(name))
        .toList();
  }

  Expression reference(String name) {
    return new Expression.Reference(new Name(name, false, span));
  }

  Instruction branch() {
    return new Instruction.Branch(condition, then.sequence.build(), otherwise.sequence.build());
  }
}
