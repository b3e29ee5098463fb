package io.matlang.bench;

import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;

/** How a contender fared. */
sealed interface Timing {
  /** Returns the least time that the work is known to take, in nanoseconds. */
  OptionalDouble nanos();

  /** Returns the text of a table cell. */
  String cell();

  /** Runs that ended in time. The fastest counts, since noise only ever adds. */
  record Measured(List<Long> samples) implements Timing {
    static Measured of(double nanos) {
      return new Measured(List.of(Math.round(nanos)));
    }

    @Override
    public OptionalDouble nanos() {
      return samples.stream().mapToDouble(Long::doubleValue).min();
    }

    @Override
    public String cell() {
      return Report.number(nanos().orElseThrow() / 1e6);
    }
  }

  /** A first run that was stopped. */
  record TimedOut(Duration cap) implements Timing {
    @Override
    public OptionalDouble nanos() {
      return OptionalDouble.of((double) cap.toNanos());
    }

    @Override
    public String cell() {
      return "time-out at " + Report.number(cap.toNanos() / 1e6);
    }
  }

  /** No time at all, and why. */
  record Missing(String cell) implements Timing {
    static final Missing NOT_RUN = new Missing("–");

    @Override
    public OptionalDouble nanos() {
      return OptionalDouble.empty();
    }
  }
}
