package io.matlang.testing;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;

/** A semiring as the oracle knows it. Every value is a double, and true is 1. */
public enum Ring {
  REAL(Double::sum, (a, b) -> a * b, 0, 1, -2, -1, -0.25, 0.5, 1, 4),
  INT(Double::sum, (a, b) -> a * b, 0, 1, -3, -1, 1, 2),
  NAT(Double::sum, (a, b) -> a * b, 0, 1, 1, 2, 4),
  BOOL(Math::max, Math::min, 0, 1, 1),
  MINPLUS(Math::min, Double::sum, Double.POSITIVE_INFINITY, 0, -1.5, 0, 1, 2, 5),
  MAXPLUS(Math::max, Double::sum, Double.NEGATIVE_INFINITY, 0, -3, -1, 0, 1.5, 2),
  MAXTIMES(Math::max, (a, b) -> a * b, 0, 1, 0.5, 1, 1.5, 4),
  MAXMIN(Math::max, Math::min, 0, Double.MAX_VALUE, 0.25, 1, 2, 5),
  DECIMAL(Double::sum, (a, b) -> a * b, 0, 1, -2, -1, -0.25, 0.5, 1, 4);

  /** Values stay this far inside a double's 53 bits, so that no order of operations rounds. */
  private static final double EXACT = 1 << 20;

  @SuppressWarnings("ImmutableEnumChecker")
  final DoubleBinaryOperator add;

  @SuppressWarnings("ImmutableEnumChecker")
  final DoubleBinaryOperator multiply;

  @SuppressWarnings("ImmutableEnumChecker")
  private final double[] samples;

  final double zero;
  final double one;

  Ring(
      DoubleBinaryOperator add,
      DoubleBinaryOperator multiply,
      double zero,
      double one,
      double... samples) {
    this.add = add;
    this.multiply = multiply;
    this.zero = zero;
    this.one = one;
    this.samples = samples;
  }

  /** Returns a value that is not the zero. */
  public double sample(Random random) {
    return samples[random.nextInt(samples.length)];
  }

  boolean subtracts() {
    return this == REAL || this == INT || this == DECIMAL;
  }

  /** Whether a number is the zero, or an entry that every database holds exactly. */
  boolean holds(double value) {
    boolean whole = this == INT || this == NAT;
    boolean signed = subtracts() || Double.isInfinite(zero);
    return value == zero
        || value == one
        || (Math.abs(value) <= EXACT
            // A binary fraction has as many decimal places as binary ones.
            && (whole ? value : value * (this == DECIMAL ? 1 << 8 : EXACT)) % 1 == 0
            && (signed || value > 0));
  }

  /** Returns a value as the Java API has it. */
  Object box(double value) {
    return switch (this) {
      case INT, NAT -> Long.valueOf((long) value);
      case BOOL -> Boolean.valueOf(value != 0);
      case DECIMAL -> new BigDecimal(value);
      default -> Double.valueOf(value + 0.0);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
