package io.matlang.internal.kernel.array;

import io.matlang.error.MatlangException;
import io.matlang.semiring.Semiring;

/** A semiring whose values are words. */
public record WordRing(Semiring semiring, WordOperator plus, WordOperator times, long one) {
  /** Whether a word can hold each value of a semiring. */
  public static boolean holds(Semiring semiring) {
    return semiring.domain() == Semiring.Domain.DOUBLE
        || semiring.domain() == Semiring.Domain.BIGINT
        || semiring.domain() == Semiring.Domain.BOOLEAN;
  }

  public static WordRing of(Semiring semiring) {
    boolean real = semiring.domain() == Semiring.Domain.DOUBLE;
    WordOperator sum = real ? WordOperator.REAL_PLUS : WordOperator.INTEGER_PLUS;
    WordOperator min = real ? WordOperator.REAL_MIN : WordOperator.INTEGER_MIN;
    WordOperator max = real ? WordOperator.REAL_MAX : WordOperator.INTEGER_MAX;
    return new WordRing(
        semiring,
        switch (semiring.addition()) {
          case SUM -> sum;
          case MIN -> min;
          case MAX -> max;
        },
        switch (semiring.multiplication()) {
          case TIMES -> real ? WordOperator.REAL_TIMES : WordOperator.INTEGER_TIMES;
          case PLUS -> sum;
          case LEAST -> min;
          case GREATEST -> max;
        },
        real ? Double.doubleToRawLongBits(semiring.one()) : (long) semiring.one());
  }

  public boolean isReal() {
    return semiring.domain() == Semiring.Domain.DOUBLE;
  }

  /** Whether it adds and multiplies doubles as usual, for which there are faster loops. */
  boolean isOrdinary() {
    return plus == WordOperator.REAL_PLUS && times == WordOperator.REAL_TIMES;
  }

  /** Whether a sum of ones needs a value, because it is not one. */
  boolean counts() {
    return !semiring.isIdempotent();
  }

  public long encode(Object value) {
    Number number = value instanceof Boolean truth ? (Number) (truth ? 1 : 0) : (Number) value;
    return isReal() ? Double.doubleToRawLongBits(number.doubleValue()) : number.longValue();
  }

  /** Returns the Java value of an entry. */
  public Object decode(long word) {
    if (isReal()) {
      return Double.longBitsToDouble(word);
    }
    return semiring.domain() == Semiring.Domain.BOOLEAN ? (Object) true : (Object) word;
  }

  public boolean areEqual(long left, long right) {
    return isReal()
        ? Double.longBitsToDouble(left) == Double.longBitsToDouble(right)
        : left == right;
  }

  /** Returns an integer that sorts as the value does. */
  long rank(long word) {
    return isReal() && word < 0 ? -(word & Long.MAX_VALUE) : word;
  }

  /** Fails if a double has overflowed, and drops the zeros if asked to. */
  public Tensor finish(Tensor tensor, boolean clean) {
    long[] values = tensor.values();
    // Among ordinary sums and products an overflow survives, until a step that is cleaned.
    boolean checks = clean || (isReal() && !isOrdinary());
    if (values == null || !checks || isPlain(values, clean)) {
      return tensor;
    }
    double zero = semiring.zero();
    boolean real = isReal();
    return tensor.filter(
        entry -> {
          double value = real ? Double.longBitsToDouble(values[entry]) : (double) values[entry];
          if (!Double.isFinite(value)) {
            throw overflow("double");
          }
          return !clean || value != zero;
        });
  }

  private boolean isPlain(long[] values, boolean clean) {
    // Without its sign, a double is 0 only if it is zero, and beyond this only if not finite.
    long mask = isReal() ? Long.MAX_VALUE : -1;
    long greatest = isReal() ? Double.doubleToRawLongBits(Double.MAX_VALUE) : Long.MAX_VALUE;
    boolean dropsZero = clean && semiring.zero() == 0;
    for (long value : values) {
      long magnitude = value & mask;
      if (magnitude > greatest || (dropsZero && magnitude == 0)) {
        return false;
      }
    }
    return true;
  }

  public static MatlangException overflow(String type) {
    return new MatlangException(MatlangException.Kind.OUT_OF_RANGE, type + " overflow");
  }
}
