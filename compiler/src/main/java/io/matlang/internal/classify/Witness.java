package io.matlang.internal.classify;

import io.matlang.internal.logic.Variable;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/**
 * The variables and the atoms that keep a query out of a class.
 *
 * @param culprit the variable whose operator is responsible
 */
public record Witness(Kind kind, List<Variable> variables, List<Atom> atoms, Variable culprit) {
  /** What the variables and the atoms form. */
  public enum Kind {
    /** Each atom joins a variable to the next, and the last to the first. */
    CYCLE(QueryClass.ACYCLIC),
    /** A path from one free variable to another, through summed ones. */
    BRIDGE(QueryClass.FREE_CONNEX),
    /** Two variables, an atom with both, one with only the first, and one with only the second. */
    CROSSING(QueryClass.Q_HIERARCHICAL),
    /** A free and a summed variable, an atom with both, and one with only the summed one. */
    SUMMED_ABOVE_FREE(QueryClass.Q_HIERARCHICAL);

    private final QueryClass refutes;

    Kind(QueryClass refutes) {
      this.refutes = refutes;
    }

    /** Returns the widest class that such a witness rules out. */
    public QueryClass refutes() {
      return refutes;
    }
  }

  static Witness of(Kind kind, List<Variable> variables, List<Atom> atoms, Set<Variable> free) {
    Variable culprit =
        variables.stream()
            .filter(variable -> !free.contains(variable))
            .max(Comparator.naturalOrder())
            .orElse(variables.get(0));
    return new Witness(kind, variables, atoms, culprit);
  }
}
