package io.matlang.internal.kernel.solver;

/** A number with about 32 digits: the sum of a double and the error of that double. */
record Wide(double high, double low) {
  static final Wide ZERO = new Wide(0, 0);

  /** Splits a double into halves whose products are exact. Not every processor has an FMA. */
  private static final double SPLITTER = 0x1p27 + 1;

  static Wide sum(double first, double second) {
    double sum = first + second;
    return new Wide(sum, sumError(first, second, sum));
  }

  static double sumError(double first, double second, double sum) {
    double part = sum - first;
    return (first - (sum - part)) + (second - part);
  }

  static double upperHalf(double value) {
    double scaled = SPLITTER * value;
    return scaled - (scaled - value);
  }

  static double productError(double first, double second, double product) {
    double a = upperHalf(first);
    double b = upperHalf(second);
    return ((a * b - product) + a * (second - b) + (first - a) * b) + (first - a) * (second - b);
  }

  Wide minus(Wide other) {
    Wide highs = sum(high, -other.high);
    return sum(highs.high, highs.low + (low - other.low));
  }

  Wide times(Wide other) {
    double product = high * other.high;
    return sum(
        product, productError(high, other.high, product) + (high * other.low + low * other.high));
  }

  Wide over(Wide other) {
    double first = high / other.high;
    return sum(first, minus(other.times(new Wide(first, 0))).high / other.high);
  }

  Wide sqrt() {
    Wide first = new Wide(Math.sqrt(high), 0);
    return sum(first.high, minus(first.times(first)).high / (2 * first.high));
  }
}
