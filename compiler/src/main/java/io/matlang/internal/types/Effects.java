package io.matlang.internal.types;

import java.util.List;
import java.util.function.Predicate;

/** What a statement of a script has to run, and the names that it then binds. */
public final class Effects {
  private final List<Instruction> instructions;
  private final Scope scope;

  Effects(List<Instruction> instructions, Scope scope) {
    this.instructions = instructions;
    this.scope = scope;
  }

  public List<Instruction> instructions() {
    return instructions;
  }

  /** Returns the scope after the run, given whether each branch's condition last held. */
  public Scope after(Predicate<Condition> held) {
    return instructions.isEmpty() && scope.sequence() == null ? scope : scope.settle(held);
  }
}
