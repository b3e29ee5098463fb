package io.matlang.internal.logic;

import io.matlang.internal.syntax.Limits;
import io.matlang.internal.types.Term;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Decides which terms become rules of their own: those that a name or a shorthand uses twice.
 *
 * <p>Writing a name out lets the planner reorder across it, but names that use names could double
 * the query each time. So a large term that is used twice stays one rule.
 */
final class SharedTerms {
  private static final int LARGE = 48;

  /** What a term comes to when it is written out. */
  private record Extent(int size, Set<Term.VectorVariable> free) {}

  private final Map<Term, Integer> uses = new HashMap<>();
  private final Map<Term, Extent> extents = new HashMap<>();

  SharedTerms(Term root) {
    count(root);
  }

  private void count(Term term) {
    if (uses.merge(term, 1, Integer::sum) == 1) {
      term.operands().forEach(this::count);
    }
  }

  boolean isRule(Term term) {
    return uses.getOrDefault(term, 0) > 1
        && extent(term).size() > LARGE
        && extent(term).free().isEmpty();
  }

  private Extent extent(Term term) {
    Extent extent = extents.get(term);
    if (extent != null) {
      return extent;
    }
    int size = 1;
    Set<Term.VectorVariable> free = new HashSet<>();
    for (Term operand : term.operands()) {
      size = Math.min(Limits.OPERATORS, size + (isRule(operand) ? 1 : extent(operand).size()));
      free.addAll(extent(operand).free());
    }
    if (term.node() instanceof Term.Basis basis) {
      free.add(basis.variable());
    } else if (term.node() instanceof Term.Summation summation) {
      free.remove(summation.variable());
    }
    extent = new Extent(size, free);
    extents.put(term, extent);
    return extent;
  }
}
