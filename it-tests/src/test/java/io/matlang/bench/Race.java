package io.matlang.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Times contenders in turns, so that a noisy moment hits them all, and checks that they agree.
 *
 * <pre>{@code
 * Race race = new Race("A * v", options, report);
 * Race.Lane ours = race.add("matlang", deadline -> ...);
 * Race.Lane theirs = race.add("by hand", deadline -> ...);
 * race.run();
 * report.row(ours.timing(), theirs.timing(), target.judge(ours.over(theirs)));
 * }</pre>
 */
final class Race {
  /** No run is stopped sooner, because a first run is cold. */
  private static final Duration SHORTEST_CAP = Duration.ofMillis(300);

  /** A run this short may owe much of its time to a cold start, so it is always repeated. */
  private static final long ALWAYS_REPEATED_NANOS = 2_000_000_000;

  private final String title;
  private final Options options;
  private final Report report;
  private final List<Lane> lanes = new ArrayList<>();
  private @Nullable Lane reference;

  Race(String title, Options options, Report report) {
    this.title = title;
    this.options = options;
    this.report = report;
  }

  Lane add(String name, Contender contender) {
    Lane lane = new Lane(name, contender);
    lanes.add(lane);
    return lane;
  }

  /** Repeats each contender until it has had its repetitions or used its budget. */
  void run() {
    run(1);
  }

  /** Like {@link #run()}, but the budget does not count in the first rounds. */
  void run(int freeRounds) {
    for (int round = 0; round < options.repetitions(); round++) {
      for (Lane lane : lanes) {
        if (!lane.stopped && (round < freeRounds || lane.hasBudget())) {
          lane.runOnce();
        }
      }
    }
  }

  /** Runs each contender once. */
  void check() {
    lanes.forEach(Lane::runOnce);
  }

  /** Returns the fastest lane, or else one that timed out. */
  static Optional<Lane> fastest(List<Lane> lanes) {
    return lanes.stream()
        .filter(lane -> lane.timing().nanos().isPresent())
        .min(
            Comparator.comparing((Lane lane) -> lane.samples.isEmpty())
                .thenComparingDouble(lane -> lane.timing().nanos().orElseThrow()));
  }

  /** One contender and its times. */
  final class Lane {
    private final String name;
    private final Contender contender;
    private final List<Long> samples = new ArrayList<>();
    private List<Lane> rivals = List.of();
    private double patience;
    private boolean stopped;
    private Timing withoutSamples = Timing.Missing.NOT_RUN;
    private Digest digest = Digest.NONE;

    private Lane(String name, Contender contender) {
      this.name = name;
      this.contender = contender;
    }

    /** Stops a run that takes so many times as long as the fastest of the rivals. */
    void giveUpAt(double times, List<Lane> rivals) {
      this.patience = times;
      this.rivals = rivals;
    }

    String name() {
      return name;
    }

    Digest digest() {
      return digest;
    }

    Timing timing() {
      return samples.isEmpty() ? withoutSamples : new Timing.Measured(List.copyOf(samples));
    }

    Ratio over(Lane other) {
      return Ratio.of(timing(), other.timing());
    }

    private boolean hasBudget() {
      long used = samples.stream().mapToLong(Long::longValue).sum();
      return used < options.budget().toNanos()
          || (samples.size() == 1 && used < ALWAYS_REPEATED_NANOS);
    }

    private Duration cap() {
      double cap = (double) options.cap().toNanos();
      for (Lane rival : rivals) {
        if (rival != this && rival.timing() instanceof Timing.Measured measured) {
          double enough = patience * measured.nanos().orElseThrow();
          cap = Math.min(cap, Math.max(enough, (double) SHORTEST_CAP.toNanos()));
        }
      }
      return Duration.ofNanos((long) cap);
    }

    private void runOnce() {
      try {
        contender.reset();
        measure(cap());
      } catch (Contender.GaveUp e) {
        stop(new Timing.Missing(e.getMessage()));
      } catch (Exception | OutOfMemoryError e) {
        samples.clear();
        stop(new Timing.Missing("**failed**"));
        report.fault("%s, %s: %s".formatted(title, name, e));
      }
    }

    private void measure(Duration cap) throws Exception {
      Deadline deadline = new Deadline(cap);
      long start = System.nanoTime();
      try (deadline) {
        digest = contender.run(deadline);
        samples.add(System.nanoTime() - start);
      } catch (Exception e) {
        if (!deadline.hasExpired()) {
          throw e;
        }
        stop(new Timing.TimedOut(cap));
        return;
      }
      log(Timing.Measured.of((double) samples.get(samples.size() - 1)));
      compare();
    }

    private void compare() {
      if (reference == null) {
        reference = this;
      } else if (!digest.agreesWith(reference.digest)) {
        samples.clear();
        stop(new Timing.Missing("**differs**"));
        report.fault(
            "%s: %s gives %s, but %s gives %s"
                .formatted(title, name, digest, reference.name, reference.digest));
      }
    }

    private void stop(Timing outcome) {
      stopped = true;
      withoutSamples = outcome;
      log(outcome);
    }

    private void log(Timing timing) {
      if (options.verbose()) {
        System.err.printf("%s, %s: %s%n", title, name, timing.cell());
      }
    }
  }
}
