package io.matlang.internal.loop;

import io.matlang.internal.logic.Conjunction;
import io.matlang.internal.logic.Literal;
import io.matlang.internal.logic.Rule;
import io.matlang.internal.types.Matrix;

/** Recognises {@code d := d + f(d)}, where a round need only look at what the last one changed. */
final class Monotonicity {
  private static final int NONLINEAR = 2;

  private final Matrix state;

  private Monotonicity(Matrix state) {
    this.state = state;
  }

  /** This holds if addition is idempotent and {@code f} distributes over it. */
  static boolean holds(Rule rule, Matrix state) {
    Conjunction body = rule.body();
    return rule.semiring().isIdempotent()
        && !state.shape().isScalar()
        && body.quantified().isEmpty()
        && body.literals().size() == 1
        && body.literals().get(0) instanceof Literal.Disjunction sum
        && sum.alternatives().stream().anyMatch(term -> isState(term, rule, state))
        && new Monotonicity(state).degree(body) < NONLINEAR;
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
      return NONLINEAR * degree(boundary.operand());
    }
    return literal instanceof Literal.Use ? NONLINEAR : 0;
  }
}
