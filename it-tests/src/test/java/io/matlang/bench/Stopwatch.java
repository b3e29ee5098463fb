package io.matlang.bench;

import io.matlang.Listener;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/**
 * Times a loop from the end of its first round, in which inputs are fetched, to that of its last.
 */
final class Stopwatch implements Listener {
  private final List<Long> samples = new ArrayList<>();
  private long start;

  void progress(long round) {
    long now = System.nanoTime();
    if (round == 1) {
      start = now;
      samples.add(0L);
    }
    if (!samples.isEmpty()) {
      samples.set(samples.size() - 1, now - start);
    }
  }

  @Override
  public void progress(String task, long done, OptionalLong total) {
    if (task.equals("repeat")) {
      progress(done);
    }
  }

  Timing timing() {
    return samples.isEmpty() ? Timing.Missing.NOT_RUN : new Timing.Measured(List.copyOf(samples));
  }
}
