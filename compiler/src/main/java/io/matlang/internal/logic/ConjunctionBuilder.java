package io.matlang.internal.logic;

import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gathers the literals of a conjunction, and merges the variables that they equate. */
final class ConjunctionBuilder {
  private final Semiring semiring;
  private final Set<Variable> quantified = new LinkedHashSet<>();
  private final List<Literal> literals = new ArrayList<>();
  private final Map<Variable, Variable> replacements = new HashMap<>();

  ConjunctionBuilder(Semiring semiring) {
    this.semiring = semiring;
  }

  Variable quantify(Variable variable) {
    if (!variable.isUnit()) {
      quantified.add(variable);
    }
    return variable;
  }

  void add(Literal literal) {
    literals.add(literal);
  }

  void equate(Variable first, Variable second) {
    Variable left = find(first);
    Variable right = find(second);
    if (left.equals(right)) {
      return;
    }
    if (quantified.remove(right)) {
      replacements.put(right, left);
    } else if (quantified.remove(left)) {
      replacements.put(left, right);
    } else {
      add(new Literal.Equal(left, right));
    }
  }

  private Variable find(Variable variable) {
    Variable replacement = replacements.get(variable);
    return replacement == null ? variable : find(replacement);
  }

  Conjunction build() {
    Conjunction conjunction =
        new Conjunction(semiring, List.copyOf(quantified), List.copyOf(literals));
    return replacements.isEmpty() ? conjunction : conjunction.rename(this::find);
  }

  /** Builds a rule. The only free variables are its head's, so an equality merges those. */
  Rule buildRule(String name, Variable row, Variable col) {
    if (literals.stream().anyMatch(Literal.Equal.class::isInstance)) {
      replacements.put(col, row);
    }
    return new Rule(name, row, find(col), build());
  }
}
