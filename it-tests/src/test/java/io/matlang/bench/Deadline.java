package io.matlang.bench;

import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The end of the time that one run may take. */
final class Deadline implements AutoCloseable {
  private static final long RETRY_NANOS = 100_000_000;
  private static final ScheduledExecutorService TIMER =
      Executors.newSingleThreadScheduledExecutor(
          task -> {
            Thread thread = new Thread(task, "deadline");
            thread.setDaemon(true);
            return thread;
          });

  private final Future<?> alarm;
  private volatile boolean expired;
  private @Nullable Canceller canceller;

  /** Stops the running work, from another thread. */
  interface Canceller {
    void cancel() throws SQLException;
  }

  Deadline(Duration cap) {
    // The alarm repeats, because a cancel between two statements is lost.
    alarm =
        TIMER.scheduleWithFixedDelay(
            this::expire, cap.toNanos(), RETRY_NANOS, TimeUnit.NANOSECONDS);
  }

  /** Says how to stop the work from now on. Null protects what follows, such as cleaning up. */
  synchronized void onExpiry(@Nullable Canceller canceller) {
    this.canceller = canceller;
  }

  boolean hasExpired() {
    return expired;
  }

  /** Throws if the time is up. It is cheap enough to call for every row. */
  void check() {
    if (expired) {
      throw new CancellationException("the time is up");
    }
  }

  private synchronized void expire() {
    expired = true;
    try {
      if (canceller != null) {
        canceller.cancel();
      }
    } catch (SQLException ignored) {
      // The statement has just ended.
    }
  }

  @Override
  public void close() {
    onExpiry(null);
    alarm.cancel(false);
  }
}
