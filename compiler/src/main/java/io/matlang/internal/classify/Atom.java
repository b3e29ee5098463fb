package io.matlang.internal.classify;

import io.matlang.internal.logic.Literal;
import io.matlang.internal.logic.RulePrinter;
import io.matlang.internal.logic.Variable;
import java.util.Optional;
import java.util.Set;

/**
 * An atom of a conjunctive query.
 *
 * @param literal what it stands for, or nothing if it is the comparison {@code x <= n}
 */
public record Atom(Set<Variable> variables, Optional<Literal> literal) {
  static Atom of(Literal literal) {
    return new Atom(literal.variables(), Optional.of(literal));
  }

  static Atom range(Variable variable) {
    return new Atom(Variable.setOf(variable), Optional.empty());
  }

  public String text(RulePrinter printer) {
    return literal
        .map(printer::literal)
        .orElseGet(() -> RulePrinter.range(variables.iterator().next(), printer.names()::of));
  }
}
