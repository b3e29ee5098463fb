package io.matlang.internal.kernel.array;

import static java.lang.Double.doubleToRawLongBits;
import static java.lang.Double.longBitsToDouble;

/**
 * An operation on words. A word is a 64-bit integer, or the bits of a double, so that one loop
 * serves every semiring.
 */
public enum WordOperator {
  REAL_PLUS,
  REAL_TIMES,
  REAL_DIVIDE,
  REAL_MIN,
  REAL_MAX,
  INTEGER_PLUS,
  INTEGER_TIMES,
  INTEGER_MIN,
  INTEGER_MAX;

  /**
   * Integers throw {@link ArithmeticException} on overflow, and doubles become infinite. The JIT
   * moves these comparisons out of a loop, which it does not do for a switch.
   */
  public long apply(long left, long right) {
    if (this == REAL_PLUS) {
      return doubleToRawLongBits(longBitsToDouble(left) + longBitsToDouble(right));
    } else if (this == REAL_TIMES) {
      return doubleToRawLongBits(longBitsToDouble(left) * longBitsToDouble(right));
    } else if (this == REAL_MIN) {
      return longBitsToDouble(right) < longBitsToDouble(left) ? right : left;
    } else if (this == REAL_MAX) {
      return longBitsToDouble(right) > longBitsToDouble(left) ? right : left;
    } else if (this == REAL_DIVIDE) {
      return doubleToRawLongBits(longBitsToDouble(left) / longBitsToDouble(right));
    } else if (this == INTEGER_PLUS) {
      return Math.addExact(left, right);
    } else if (this == INTEGER_TIMES) {
      return Math.multiplyExact(left, right);
    }
    return this == INTEGER_MIN ? Math.min(left, right) : Math.max(left, right);
  }
}
