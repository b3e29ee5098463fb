package io.matlang.internal.types;

import io.matlang.internal.syntax.Operator;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;

/** What follows {@code if} or {@code until}. The right of two is tested only if it can matter. */
public sealed interface Condition {
  /** Returns the 1×1 terms that it may compute. */
  List<Term> terms();

  record And(Condition left, Condition right) implements Condition {
    @Override
    public List<Term> terms() {
      return Stream.concat(left.terms().stream(), right.terms().stream()).toList();
    }
  }

  record Or(Condition left, Condition right) implements Condition {
    @Override
    public List<Term> terms() {
      return Stream.concat(left.terms().stream(), right.terms().stream()).toList();
    }
  }

  record Not(Condition operand) implements Condition {
    @Override
    public List<Term> terms() {
      return operand.terms();
    }
  }

  /** Whether the round has left a state as it was. */
  record Stable(Instruction.State state) implements Condition {
    @Override
    public List<Term> terms() {
      return List.of();
    }
  }

  /** Whether a 1×1 over {@code bool} has its entry. */
  record Holds(Term term) implements Condition {
    @Override
    public List<Term> terms() {
      return List.of(term);
    }
  }

  /** Compares two 1×1 terms. An absent entry counts as its semiring's zero, and true as 1. */
  record Compare(Operator operator, Term left, Term right) implements Condition {
    @Override
    public List<Term> terms() {
      return List.of(left, right);
    }

    public boolean holdsFor(Number first, Number second) {
      return operator.holdsFor(order(first, second));
    }
  }

  /** Orders two values: integers and decimals exactly, and -0 as 0. */
  static int order(Number first, Number second) {
    if (first instanceof BigDecimal || second instanceof BigDecimal) {
      return new BigDecimal(first.toString()).compareTo(new BigDecimal(second.toString()));
    }
    return first instanceof Long one && second instanceof Long two
        ? Long.compare(one, two)
        : Double.compare(first.doubleValue() + 0.0, second.doubleValue() + 0.0);
  }
}
