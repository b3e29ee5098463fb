package io.matlang.internal.types;

import io.matlang.internal.syntax.Operator;
import java.math.BigDecimal;
import java.util.List;

/** The scalar functions on single values, for what the compiler works out itself. */
final class Evaluation {
  private Evaluation() {}

  /**
   * Applies a function that needs all of its operands. Outside its domain it throws {@link
   * ArithmeticException}.
   */
  static Object apply(ScalarFunction function, List<Object> operands) {
    Object first = operands.get(0);
    Object last = operands.get(operands.size() - 1);
    int order = Condition.order(number(first), number(last));
    return switch (function) {
      case NOT -> first.equals(false);
      case EQUAL, NOT_EQUAL, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL ->
          Operator.valueOf(function.name()).holdsFor(order);
      case MIN -> order <= 0 ? first : last;
      case MAX -> order >= 0 ? first : last;
      case TO_REAL -> number(first).doubleValue();
      case TO_INTEGER ->
          (first instanceof BigDecimal decimal
                  ? decimal
                  : new BigDecimal(number(first).doubleValue()))
              .longValueExact();
      case TO_DECIMAL -> Values.plain(new BigDecimal(first.toString()));
      case NOT_ZERO -> requiring(number(first).doubleValue() != 0, first);
      case NOT_NEGATIVE -> requiring(number(first).doubleValue() >= 0, first);
      default -> {
        if (first instanceof Long left && last instanceof Long right) {
          yield integer(function, left, right);
        } else if (first instanceof BigDecimal left && last instanceof BigDecimal right) {
          yield Decimals.evaluate(function, left, right);
        }
        double real = real(function, number(first).doubleValue(), number(last).doubleValue());
        yield requiring(Double.isFinite(real), real);
      }
    };
  }

  private static Number number(Object value) {
    return value instanceof Number number ? number : (Number) (value.equals(true) ? 1L : 0L);
  }

  private static Object requiring(boolean defined, Object value) {
    if (!defined) {
      throw new ArithmeticException("outside the function's domain");
    }
    return value;
  }

  private static long integer(ScalarFunction function, long first, long last) {
    return switch (function) {
      case PLUS -> Math.addExact(first, last);
      case MINUS -> Math.subtractExact(first, last);
      case TIMES -> Math.multiplyExact(first, last);
      case NEGATE -> Math.negateExact(first);
      case ABS -> Math.absExact(first);
      case MOD, REMAINDER -> Math.floorMod(first, last);
      case SIGN -> Long.signum(first);
      default -> throw new IllegalArgumentException(function + " takes no integers");
    };
  }

  private static double real(ScalarFunction function, double first, double last) {
    return switch (function) {
      case PLUS -> first + last;
      case MINUS -> first - last;
      case TIMES -> first * last;
      case DIVIDE -> first / last;
      case NEGATE -> 0 - first;
      case ABS -> Math.abs(first);
      case SQRT -> Math.sqrt(first);
      case EXP -> Math.exp(first);
      case LOG -> Math.log(first);
      case POW -> Math.pow(first, last);
      case FLOOR -> Math.floor(first);
      case CEIL -> Math.ceil(first);
      case ROUND -> Math.rint(first);
      case MOD -> first - last * Math.floor(first / last);
      case SIGN -> Math.signum(first);
      case TANH -> Math.tanh(first);
      case SIGMOID -> 1 / (1 + Math.exp(-first));
      default -> throw new IllegalArgumentException(function + " takes no doubles");
    };
  }
}
