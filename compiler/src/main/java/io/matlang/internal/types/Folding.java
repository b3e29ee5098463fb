package io.matlang.internal.types;

import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Operator;
import io.matlang.semiring.Semiring;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.OptionalLong;

/** Computes with the numbers and conditions that are known before a statement runs. */
final class Folding {
  private final TypeChecker checker;

  Folding(TypeChecker checker) {
    this.checker = checker;
  }

  /** Returns the value of sums and products of numbers and numbered sizes: a long if it can be. */
  Optional<Number> number(Expression expression, Scope scope) {
    Scope.Closure found = scope.resolve(expression);
    return checker.within(
        found.scope(), expression.span(), () -> fold(found.expression(), found.scope()));
  }

  private Optional<Number> fold(Expression expression, Scope scope) {
    if (expression instanceof Expression.Numeral numeral) {
      OptionalLong whole = Values.integer(numeral.text());
      return Optional.of(
          whole.isPresent()
              ? (Number) whole.getAsLong()
              : (Number) Values.value(numeral.text(), Semiring.REAL, numeral.span()));
    } else if (expression instanceof Expression.Prefix prefix
        && prefix.operator() == Operator.NEGATE) {
      return number(prefix.operand(), scope).flatMap(value -> apply(Operator.MINUS, 0L, value));
    } else if (expression instanceof Expression.Infix infix) {
      return number(infix.left(), scope)
          .flatMap(
              left ->
                  number(infix.right(), scope)
                      .flatMap(right -> apply(infix.operator(), left, right)));
    } else if (checker.namesSize(expression, scope)) {
      return checker.size(expression, scope).knownCount().stream()
          .<Number>mapToObj(count -> count)
          .findFirst();
    }
    return Optional.empty();
  }

  private static Optional<Number> apply(Operator operator, Number left, Number right) {
    BigDecimal first = new BigDecimal(left.toString());
    BigDecimal second = new BigDecimal(right.toString());
    BigDecimal exact =
        switch (operator) {
          case PLUS -> first.add(second);
          case MINUS -> first.subtract(second);
          case TIMES -> first.multiply(second);
          default -> null;
        };
    // Fractions are left to the arithmetic of doubles, which may round.
    return exact == null || !(left instanceof Long && right instanceof Long)
        ? Optional.empty()
        : Values.integer(exact.toString()).stream().<Number>mapToObj(whole -> whole).findFirst();
  }

  /** Resolves a whole number that is not negative, such as a size or an exponent. */
  long count(Expression expression, Scope scope, String what) {
    return number(expression, scope)
        .filter(value -> value instanceof Long whole && whole >= 0)
        .map(Number::longValue)
        .orElseGet(() -> scope.count(expression, what));
  }

  /** Whether an expression is a whole number from 0 up to a bound. */
  boolean isCount(Expression expression, Scope scope, long bound) {
    return number(expression, scope)
        .filter(value -> value instanceof Long whole && whole >= 0 && whole <= bound)
        .isPresent();
  }

  /** Returns whether a condition holds, if it reads no matrix. */
  Optional<Boolean> truth(Expression expression, Scope scope) {
    Scope.Closure found = scope.resolve(expression);
    return checker.within(
        found.scope(), expression.span(), () -> decide(found.expression(), found.scope()));
  }

  private Optional<Boolean> decide(Expression expression, Scope scope) {
    if (expression instanceof Expression.Reference name
        && Scope.isTruth(name)
        && !scope.hasValue(name.name().text())) {
      return Optional.of(Boolean.parseBoolean(name.name().text()));
    } else if (expression instanceof Expression.Prefix prefix
        && prefix.operator() == Operator.NOT) {
      return truth(prefix.operand(), scope).map(holds -> !holds);
    }
    if (!(expression instanceof Expression.Infix infix) || !infix.operator().isLogical()) {
      return Optional.empty();
    }
    Operator operator = infix.operator();
    if (!operator.isComparison()) {
      return truth(infix.left(), scope)
          .flatMap(
              left ->
                  left == (operator == Operator.OR)
                      ? Optional.of(left)
                      : truth(infix.right(), scope));
    } else if (scope.follow(infix.left()) instanceof Expression.Text left
        && scope.follow(infix.right()) instanceof Expression.Text right) {
      return Optional.of(operator.holdsFor(left.value().compareTo(right.value())));
    }
    return number(infix.left(), scope)
        .flatMap(
            left ->
                number(infix.right(), scope)
                    .map(right -> operator.holdsFor(Condition.order(left, right))));
  }
}
