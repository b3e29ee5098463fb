package io.matlang.bench;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** One time over another. After a time-out only a bound is known. */
record Ratio(double low, double high) {
  private static final Ratio UNKNOWN = new Ratio(0, Double.POSITIVE_INFINITY);

  static Ratio of(double exact) {
    return new Ratio(exact, exact);
  }

  static Ratio of(Timing numerator, Timing denominator) {
    if (numerator.nanos().isEmpty() || denominator.nanos().isEmpty()) {
      return UNKNOWN;
    }
    double value = numerator.nanos().getAsDouble() / denominator.nanos().getAsDouble();
    return new Ratio(
        denominator instanceof Timing.TimedOut ? 0 : value,
        numerator instanceof Timing.TimedOut ? Double.POSITIVE_INFINITY : value);
  }

  static Ratio geometricMean(List<Ratio> ratios) {
    return new Ratio(mean(ratios, Ratio::low), mean(ratios, Ratio::high));
  }

  private static double mean(List<Ratio> ratios, ToDoubleFunction<Ratio> bound) {
    return Math.exp(ratios.stream().mapToDouble(bound).map(Math::log).average().orElseThrow());
  }

  Ratio over(Ratio other) {
    return new Ratio(low / other.high, high / other.low);
  }

  boolean isKnown() {
    return !equals(UNKNOWN);
  }

  /** Returns the text of a table cell. */
  String cell() {
    if (!isKnown()) {
      return Timing.Missing.NOT_RUN.cell();
    } else if (low == high) {
      return Report.number(low);
    }
    return low == 0 ? "< " + Report.number(high) : "> " + Report.number(low);
  }
}
