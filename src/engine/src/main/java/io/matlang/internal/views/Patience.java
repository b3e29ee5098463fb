package io.matlang.internal.views;

import io.matlang.error.MatlangException;
import io.matlang.internal.database.Database;
import io.matlang.internal.database.Failures;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.WatchedTables;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/**
 * Runs DDL on tables that are in use. Writers queue behind DDL that waits for a lock, so outside
 * the caller's transaction it gives up soon, lets them pass and tries again.
 */
final class Patience {
  private static final Duration FIRST_PAUSE = Duration.ofMillis(100);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(8);
  private static final Duration TICK = Duration.ofMillis(20);

  private final Database database;
  private final WatchedTables watching;
  private final boolean own;
  private final boolean ddlCommits;

  Patience(Database database, WatchedTables watching) {
    this.database = database;
    this.watching = watching;
    this.own = !database.inTransaction();
    this.ddlCommits = !database.dialect().supports(Capability.TRANSACTIONAL_DDL);
  }

  /** Runs whole transactions, again if one of their {@link #step}s has given up. */
  void transactions(Runnable work) {
    run(own && !ddlCommits, work);
  }

  /** Runs DDL that can be tried again. */
  void step(Runnable ddl) {
    if (!own && !ddlCommits) {
      ddl.run();
      return;
    }
    List<String> undo = database.call(() -> watching.limitWaits(database.connection()));
    try {
      run(ddlCommits, ddl);
    } finally {
      if (!database.call(database.connection()::isClosed)) {
        database.cancellation().shielded(() -> undo.forEach(database::run));
      }
    }
  }

  private void run(boolean again, Runnable work) {
    for (long pause = FIRST_PAUSE.toNanos();
        ;
        pause = Math.min(2 * pause, LONGEST_PAUSE.toNanos())) {
      try {
        work.run();
        return;
      } catch (MatlangException failure) {
        if (!again || !Failures.causedBy(failure, watching::gaveUp)) {
          throw failure;
        }
      }
      for (long end = System.nanoTime() + pause; System.nanoTime() - end < 0; ) {
        database.cancellation().check();
        LockSupport.parkNanos(TICK.toNanos());
      }
    }
  }
}
