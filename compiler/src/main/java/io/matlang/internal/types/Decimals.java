package io.matlang.internal.types;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;

/** The functions of a formula that are exact in decimals. */
final class Decimals {
  private Decimals() {}

  /** Returns a function of decimals and integers as a decimal, if that needs no rounding. */
  static Optional<Formula> apply(ScalarFunction function, List<Formula> numbers) {
    if (numbers.stream().anyMatch(number -> number.type() == ValueType.REAL)
        || numbers.stream().noneMatch(number -> number.type() == ValueType.DECIMAL)) {
      return Optional.empty();
    }
    List<Formula> operands = numbers.stream().map(Formula::toDecimal).toList();
    Formula first = operands.get(0);
    return switch (function) {
      case PLUS, MINUS, TIMES, NEGATE, ABS, MIN, MAX, SIGN, FLOOR ->
          Optional.of(new Formula.Apply(function, operands, ValueType.DECIMAL));
      case CEIL ->
          Optional.of(
              of(
                  ScalarFunction.NEGATE,
                  of(ScalarFunction.FLOOR, of(ScalarFunction.NEGATE, first))));
      case ROUND -> Optional.of(round(first));
      case DIVIDE ->
          written(operands.get(1))
              .flatMap(Decimals::reciprocal)
              .map(inverse -> of(ScalarFunction.TIMES, first, number(inverse)));
      case POW -> written(operands.get(1)).flatMap(exponent -> power(first, exponent));
      default -> Optional.empty();
    };
  }

  /** Returns 1 over a number, if that has an end, as it has for 2, 5 and their products. */
  static Optional<BigDecimal> reciprocal(BigDecimal divisor) {
    try {
      return Optional.of(Values.plain(BigDecimal.ONE.divide(divisor)));
    } catch (ArithmeticException e) {
      return Optional.empty();
    }
  }

  private static Optional<Formula> power(Formula base, BigDecimal exponent) {
    int times = exponent.scale() == 0 && exponent.precision() == 1 ? exponent.intValue() : 0;
    return times < 1 ? Optional.empty() : Optional.of(power(base, times));
  }

  private static Formula power(Formula base, int exponent) {
    return exponent == 1
        ? base
        : of(ScalarFunction.TIMES, power(base, exponent / 2), power(base, exponent - exponent / 2));
  }

  /** At a tie it goes to the even number, as it does in doubles. */
  private static Formula round(Formula number) {
    Formula half = number(new BigDecimal("0.5"));
    Formula shifted = of(ScalarFunction.PLUS, number, half);
    Formula nearest = of(ScalarFunction.FLOOR, shifted);
    Formula halved = of(ScalarFunction.FLOOR, of(ScalarFunction.TIMES, nearest, half));
    return of(
        ScalarFunction.IF,
        Formula.compare(ScalarFunction.EQUAL, nearest, shifted),
        of(ScalarFunction.PLUS, halved, halved),
        nearest);
  }

  private static Optional<BigDecimal> written(Formula formula) {
    return formula instanceof Formula.Fixed fixed
            && fixed.constant() instanceof Constant.Literal literal
        ? Optional.of((BigDecimal) literal.value())
        : Optional.empty();
  }

  private static Formula number(BigDecimal value) {
    return new Formula.Fixed(new Constant.Literal(value, ValueType.DECIMAL));
  }

  private static Formula of(ScalarFunction function, Formula... operands) {
    return Formula.apply(function, ValueType.DECIMAL, operands);
  }

  /** Computes one of these functions on written values. */
  static BigDecimal evaluate(ScalarFunction function, BigDecimal left, BigDecimal right) {
    return Values.plain(
        switch (function) {
          case PLUS -> left.add(right);
          case MINUS -> left.subtract(right);
          case TIMES -> left.multiply(right);
          case NEGATE -> left.negate();
          case ABS -> left.abs();
          case SIGN -> BigDecimal.valueOf(left.signum());
          case FLOOR -> left.setScale(0, RoundingMode.FLOOR);
          default -> throw new IllegalArgumentException(function + " is not exact");
        });
  }
}
