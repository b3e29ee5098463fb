package io.matlang.internal.loop;

import io.matlang.internal.logic.Conjunction;
import io.matlang.internal.logic.Literal;
import io.matlang.internal.logic.Rule;
import io.matlang.internal.types.Matrix;
import java.util.List;
import java.util.Optional;

/** Recognises {@code d := d + f(d)}, where a round need only look at what the last one changed. */
final class Monotonicity {
  private static final int NONLINEAR = 2;

  private final Matrix state;

  private Monotonicity(Matrix state) {
    this.state = state;
  }

  /** Returns {@code f}, if addition is idempotent and {@code f} distributes over it. */
  static Optional<Rule> increment(Rule rule, Matrix state) {
    Conjunction body = rule.body();
    if (!rule.semiring().isIdempotent()
        || state.shape().isScalar()
        || !body.quantified().isEmpty()
        || body.literals().size() != 1
        || !(body.literals().get(0) instanceof Literal.Disjunction sum)
        || new Monotonicity(state).degree(body) >= NONLINEAR) {
      return Optional.empty();
    }
    List<Conjunction> others =
        sum.alternatives().stream().filter(term -> !isState(term, rule, state)).toList();
    Conjunction rest =
        new Conjunction(
            rule.semiring(), List.of(), List.of(new Literal.Disjunction(others, sum.span())));
    return others.size() < sum.alternatives().size()
        ? Optional.of(new Rule(rule.name(), rule.row(), rule.col(), rest))
        : Optional.empty();
  }

  private static boolean isState(Conjunction term, Rule rule, Matrix state) {
    return term.quantified().isEmpty()
        && term.literals().size() == 1
        && term.literals().get(0) instanceof Literal.Atom atom
        && atom.matrix().equals(state)
        && atom.row().equals(rule.row())
        && atom.col().equals(rule.col());
  }

  private int degree(Conjunction conjunction) {
    return Math.min(NONLINEAR, conjunction.literals().stream().mapToInt(this::degree).sum());
  }

  private int degree(Literal literal) {
    if (literal instanceof Literal.Atom atom) {
      return atom.matrix().equals(state) ? 1 : 0;
    } else if (literal instanceof Literal.Disjunction sum) {
      return sum.alternatives().stream().mapToInt(this::degree).max().orElse(0);
    } else if (literal instanceof Literal.Boundary boundary) {
      return NONLINEAR * boundary.conjunctions().stream().mapToInt(this::degree).max().orElse(0);
    }
    return literal instanceof Literal.Use ? NONLINEAR : 0;
  }
}
