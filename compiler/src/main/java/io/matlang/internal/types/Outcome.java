package io.matlang.internal.types;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a formula comes to, as far as its written constants tell. */
sealed interface Outcome {
  /** A number or a {@link Boolean}. */
  record Known(Object value) implements Outcome {}

  /** No one value. */
  enum Open implements Outcome {
    UNKNOWN,
    FAILS
  }

  /** Whether it is 0 or false, unless some other part of the formula fails. */
  default boolean isZero() {
    return this instanceof Known known
        && (known.value instanceof Number number
            ? number.doubleValue() == 0
            : known.value.equals(false));
  }

  static Outcome of(Formula formula) {
    if (formula instanceof Formula.Fixed fixed
        && fixed.constant() instanceof Constant.Literal literal) {
      Object value = literal.value();
      return literal.type().isNumeric() || value instanceof Boolean
          ? new Known(value)
          : Open.UNKNOWN;
    }
    if (!(formula instanceof Formula.Apply apply)) {
      return Open.UNKNOWN;
    }
    List<Outcome> operands = apply.operands().stream().map(Outcome::of).toList();
    Outcome shortcut = shortcut(apply, operands);
    if (shortcut != null) {
      return shortcut;
    } else if (operands.contains(Open.FAILS) || operands.contains(Open.UNKNOWN)) {
      return operands.contains(Open.FAILS) ? Open.FAILS : Open.UNKNOWN;
    }
    try {
      return new Known(
          Evaluation.apply(
              apply.function(),
              operands.stream().map(operand -> ((Known) operand).value).toList()));
    } catch (ArithmeticException e) {
      return Open.FAILS;
    }
  }

  /** Returns the outcome where some operands do not matter. */
  private static @Nullable Outcome shortcut(Formula.Apply apply, List<Outcome> operands) {
    Outcome first = operands.get(0);
    Outcome last = operands.get(operands.size() - 1);
    if (first == Open.FAILS) {
      return first;
    }
    return switch (apply.function()) {
      case IF ->
          first instanceof Known
              ? operands.get(first.isZero() ? 2 : 1)
              : operands.get(1).equals(last) ? last : Open.UNKNOWN;
      case AND ->
          first.isZero() ? first : first instanceof Known || last.isZero() ? last : Open.UNKNOWN;
      case OR -> first.isZero() ? last : first;
      case TIMES, DIVIDE ->
          first.isZero() && last == Open.UNKNOWN
              ? first
              : apply.function() == ScalarFunction.TIMES && last.isZero() ? last : null;
      default -> null;
    };
  }
}
