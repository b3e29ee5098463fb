package io.matlang.internal.database;

import io.matlang.error.MatlangException;
import io.matlang.error.MatlangException.Kind;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.Dialect;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Stops the statements of one operation, at another thread's request or at a deadline. */
public final class Cancellation {
  /** A driver ignores a cancel that comes just before it sends the statement, so it is repeated. */
  private static final Duration REPEAT = Duration.ofMillis(200);

  private static final ScheduledThreadPoolExecutor TIMER = timer();

  /** A thread in a call of the driver. The cancellation's lock guards the two marks. */
  private static final class Waiter {
    final Thread thread = Thread.currentThread();
    final Database.Action stop;
    boolean asked;
    boolean interrupted;

    Waiter(Database.Action stop) {
      this.stop = stop;
    }
  }

  private final Dialect dialect;
  private final Set<Waiter> running = ConcurrentHashMap.newKeySet();
  private volatile @Nullable Kind reason;
  private volatile boolean suspended;
  private long operation;
  private @Nullable Future<?> alarm;

  Cancellation(Dialect dialect) {
    this.dialect = dialect;
  }

  private static ScheduledThreadPoolExecutor timer() {
    ScheduledThreadPoolExecutor timer =
        new ScheduledThreadPoolExecutor(
            1,
            task -> {
              Thread thread = new Thread(task, "matlang-deadline");
              thread.setDaemon(true);
              return thread;
            });
    timer.setRemoveOnCancelPolicy(true);
    timer.setKeepAliveTime(5, TimeUnit.SECONDS);
    timer.allowCoreThreadTimeOut(true);
    return timer;
  }

  /** Begins an operation, with no deadline if the time-out is zero. Earlier requests lapse. */
  public synchronized void start(Duration timeout) {
    finish();
    if (!timeout.isZero()) {
      schedule(Kind.TIMEOUT, timeout);
    }
  }

  /** Ends the operation, and with it the deadline. */
  public synchronized void finish() {
    if (alarm != null) {
      alarm.cancel(false);
      alarm = null;
    }
    operation++;
    reason = null;
  }

  /** Stops the running statement and refuses later ones until the next start. Thread-safe. */
  public synchronized void cancel() {
    stop(Kind.CANCELLED, operation);
  }

  /** Throws if the operation was stopped. Long work in Java calls this now and then. */
  public void check() {
    Kind kind = reason();
    if (kind != null) {
      throw new MatlangException(kind, message(kind));
    }
  }

  private void schedule(Kind kind, Duration delay) {
    long current = operation;
    alarm = TIMER.schedule(() -> stop(kind, current), delay.toMillis(), TimeUnit.MILLISECONDS);
  }

  private synchronized void stop(Kind kind, long target) {
    if (target != operation) {
      return;
    }
    if (reason == null) {
      reason = kind;
    }
    if (suspended || running.isEmpty()) {
      return;
    }
    for (Waiter waiter : List.copyOf(running)) {
      if (waiter.asked && !dialect.supports(Capability.WAKING_CANCEL)) {
        waiter.interrupted = true;
        waiter.thread.interrupt();
      }
      waiter.asked = true;
      try {
        waiter.stop.run();
      } catch (SQLException e) {
        // It has just ended, or the driver cannot cancel: the next check stops the operation.
        running.remove(waiter);
      }
    }
    schedule(kind, REPEAT);
  }

  @Nullable Kind reason() {
    return suspended ? null : reason;
  }

  static String message(Kind kind) {
    return kind == Kind.TIMEOUT ? "the statement timed out" : "the statement was cancelled";
  }

  /** Runs a call of the driver during which the statement can be cancelled. */
  <T> T during(Statement statement, Database.Call<T> call) throws SQLException {
    return during(() -> dialect.transactions().cancel(statement), call);
  }

  /** Runs a call of the driver that an action can stop. */
  <T> T during(Database.Action stop, Database.Call<T> call) throws SQLException {
    Waiter waiter = new Waiter(stop);
    running.add(waiter);
    try {
      check();
      return call.call();
    } finally {
      // Waits for a cancel that is under way, which would else hit the next statement.
      synchronized (this) {
        running.remove(waiter);
        if (waiter.interrupted) {
          // The interrupt was ours, and the caller must not find it.
          Thread.interrupted();
        }
      }
    }
  }

  /** Runs cleaning up, which must happen even after a cancel. */
  public void shielded(Runnable cleanUp) {
    boolean before;
    synchronized (this) {
      before = suspended;
      suspended = true;
    }
    try {
      cleanUp.run();
    } finally {
      suspended = before;
    }
  }
}
