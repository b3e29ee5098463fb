package io.matlang.internal.kernel;

import static java.lang.Double.doubleToRawLongBits;
import static java.lang.Double.longBitsToDouble;

import io.matlang.error.MatlangException;
import io.matlang.internal.kernel.Formulas.Part;
import io.matlang.internal.types.ScalarFunction;
import io.matlang.internal.types.ValueType;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongBinaryOperator;

/** The scalar functions, with the domains and the errors that they have in SQL. */
final class Functions {
  private static final double MIN_EXPONENT = -745.13;

  private Functions() {}

  /** Applies a function to operands whose numbers all have one type. */
  static Part of(ScalarFunction function, ValueType numbers, List<Part> operands) {
    boolean real = numbers == ValueType.REAL;
    Part first = operands.get(0);
    Part last = operands.get(operands.size() - 1);
    Part order = order(first, last, real);
    return switch (function) {
      case AND -> cell -> first.at(cell) == 0 ? 0 : last.at(cell);
      case OR -> cell -> first.at(cell) != 0 ? 1 : last.at(cell);
      case NOT -> cell -> 1 - first.at(cell);
      case EQUAL -> cell -> order.at(cell) == 0 ? 1 : 0;
      case NOT_EQUAL -> cell -> order.at(cell) != 0 ? 1 : 0;
      case LESS -> cell -> order.at(cell) < 0 ? 1 : 0;
      case LESS_OR_EQUAL -> cell -> order.at(cell) <= 0 ? 1 : 0;
      case GREATER -> cell -> order.at(cell) > 0 ? 1 : 0;
      case GREATER_OR_EQUAL -> cell -> order.at(cell) >= 0 ? 1 : 0;
      case IF -> choice(first, operands.get(1), last);
      case MIN -> real ? reals(first, last, Math::min) : integers(first, last, Math::min);
      case MAX -> real ? reals(first, last, Math::max) : integers(first, last, Math::max);
      case TO_REAL -> real ? first : cell -> doubleToRawLongBits((double) first.at(cell));
      case PLUS -> real ? reals(first, last, Double::sum) : integers(first, last, Math::addExact);
      case MINUS ->
          real ? reals(first, last, (a, b) -> a - b) : integers(first, last, Math::subtractExact);
      case TIMES ->
          real ? reals(first, last, (a, b) -> a * b) : integers(first, last, Math::multiplyExact);
      case DIVIDE -> reals(first, last, (a, b) -> a / notZero(b));
      case NEGATE -> real ? real(first, a -> 0 - a) : cell -> Math.negateExact(first.at(cell));
      case ABS -> real ? real(first, Math::abs) : cell -> Math.absExact(first.at(cell));
      case SQRT ->
          real(first, a -> Math.sqrt(unless(a < 0, "the square root of a negative number", a)));
      case EXP -> real(first, a -> a < MIN_EXPONENT ? 0 : Math.exp(a));
      case LOG ->
          real(
              first,
              a -> Math.log(unless(a <= 0, "the logarithm of a number that is not positive", a)));
      case POW -> reals(first, last, Functions::power);
      case FLOOR -> real(first, Math::floor);
      case CEIL -> real(first, Math::ceil);
      case ROUND -> real(first, Math::rint);
      case MOD, REMAINDER ->
          real
              ? reals(first, last, (a, b) -> a - b * Math.floor(a / notZero(b)))
              : integers(first, last, Functions::modulo);
      case SIGN -> real ? real(first, Math::signum) : cell -> Long.signum(first.at(cell));
      case TANH -> real(first, Math::tanh);
      case SIGMOID ->
          real(first, a -> a < MIN_EXPONENT ? 0 : a < -40 ? Math.exp(a) : 1 / (1 + Math.exp(-a)));
      case TO_DECIMAL ->
          throw new IllegalArgumentException("only the database computes in decimals");
      case TO_INTEGER -> real ? cell -> toInteger(longBitsToDouble(first.at(cell))) : first;
      case NOT_ZERO -> real(first, Functions::notZero);
      case NOT_NEGATIVE -> cell -> notNegative(first.at(cell), real);
    };
  }

  private static Part order(Part left, Part right, boolean real) {
    if (!real) {
      return cell -> Long.compare(left.at(cell), right.at(cell));
    }
    return cell -> {
      double a = longBitsToDouble(left.at(cell));
      double b = longBitsToDouble(right.at(cell));
      return a < b ? -1 : a > b ? 1 : 0;
    };
  }

  private static Part choice(Part test, Part then, Part otherwise) {
    return cell -> test.at(cell) != 0 ? then.at(cell) : otherwise.at(cell);
  }

  private static Part integers(Part left, Part right, LongBinaryOperator operator) {
    return cell -> operator.applyAsLong(left.at(cell), right.at(cell));
  }

  private static Part reals(Part left, Part right, DoubleBinaryOperator operator) {
    return cell ->
        finite(
            operator.applyAsDouble(
                longBitsToDouble(left.at(cell)), longBitsToDouble(right.at(cell))));
  }

  private static Part real(Part operand, DoubleUnaryOperator operator) {
    return cell -> finite(operator.applyAsDouble(longBitsToDouble(operand.at(cell))));
  }

  private static long finite(double value) {
    return doubleToRawLongBits(unless(!Double.isFinite(value), "double overflow", value));
  }

  private static double notZero(double value) {
    return unless(value == 0, "division by zero", value);
  }

  private static long notNegative(long word, boolean real) {
    refuse(
        real ? longBitsToDouble(word) < 0 : word < 0,
        "a negative value in a semiring that has none");
    return word;
  }

  private static double power(double base, double exponent) {
    refuse(base == 0 && exponent < 0, "division by zero");
    refuse(base < 0 && exponent != Math.floor(exponent), "a fractional power of a negative number");
    return Math.pow(base, exponent);
  }

  private static long modulo(long dividend, long divisor) {
    refuse(divisor == 0, "division by zero");
    return Math.floorMod(dividend, divisor);
  }

  private static long toInteger(double value) {
    refuse(value != Math.floor(value), "a fraction in a semiring of integers");
    refuse(value < -0x1p63 || value >= 0x1p63, "integer overflow");
    return (long) value;
  }

  private static double unless(boolean wrong, String message, double value) {
    refuse(wrong, message);
    return value;
  }

  private static void refuse(boolean wrong, String message) {
    if (wrong) {
      throw new MatlangException(MatlangException.Kind.OUT_OF_RANGE, message);
    }
  }
}
