package io.matlang.internal.plan;

import io.matlang.internal.types.Values;
import io.matlang.semiring.Semiring;
import java.math.BigDecimal;

/**
 * A semiring's operations on single values. Each throws {@link ArithmeticException} on overflow.
 */
public final class Arithmetic {
  private Arithmetic() {}

  public static Object multiply(Semiring semiring, Object left, Object right) {
    return switch (semiring.multiplication()) {
      case TIMES ->
          left instanceof BigDecimal decimal
              ? Values.plain(decimal.multiply((BigDecimal) right))
              : left instanceof Long integer
                  ? (Object) Math.multiplyExact(integer, (Long) right)
                  : finite((Double) left * (Double) right);
      case PLUS -> plus(left, right);
      case LEAST -> isLess(left, right) ? left : right;
      case GREATEST -> isLess(left, right) ? right : left;
    };
  }

  public static Object add(Semiring semiring, Object left, Object right) {
    return switch (semiring.addition()) {
      case SUM -> plus(left, right);
      case MIN -> isLess(left, right) ? left : right;
      case MAX -> isLess(left, right) ? right : left;
    };
  }

  private static Object plus(Object left, Object right) {
    if (left instanceof BigDecimal decimal) {
      return Values.plain(decimal.add((BigDecimal) right));
    }
    return left instanceof Long integer
        ? (Object) Math.addExact(integer, (Long) right)
        : finite((Double) left + (Double) right);
  }

  private static boolean isLess(Object left, Object right) {
    if (left instanceof Boolean truth) {
      return !truth && (Boolean) right;
    } else if (left instanceof BigDecimal decimal) {
      return decimal.compareTo((BigDecimal) right) < 0;
    }
    return left instanceof Long integer ? integer < (Long) right : (Double) left < (Double) right;
  }

  private static Object finite(double value) {
    if (!Double.isFinite(value)) {
      throw new ArithmeticException("double overflow");
    }
    return value;
  }
}
