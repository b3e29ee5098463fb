package io.matlang.internal.database;

import static java.util.Objects.requireNonNull;

import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.TransactionControl;
import java.sql.Connection;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes several statements all-or-nothing, in the caller's transaction or in one of its own. */
final class Transactions {
  private static final String SAVEPOINT = "matlang_statement";
  private static final String ATTEMPT = "matlang_attempt";

  private final Database database;
  private final Connection connection;
  private final Dialect dialect;
  private final TransactionControl control;
  private @Nullable Unit unit;
  private @Nullable Snapshot snapshot;
  private int streams;

  /** A transaction of matlang's own that only reads, and makes temporary tables. */
  private static final class Snapshot {
    final TransactionControl.Restoration restoration;
    final Runnable forgetTables;

    /** Its statement is over, and it lasts only for a result that still streams. */
    boolean lingers;

    Snapshot(TransactionControl.Restoration restoration, Runnable forgetTables) {
      this.restoration = restoration;
      this.forgetTables = forgetTables;
    }
  }

  /** One call of {@link #atomically}. */
  private static final class Unit {
    final Deque<Runnable> undo = new ArrayDeque<>();
    final List<Runnable> afterwards = new ArrayList<>();
    Runnable forgetTables = () -> {};
    boolean own;
    boolean savepoint;

    /** DDL has committed, so whatever the transaction holds now is this unit's. */
    boolean committed;
  }

  Transactions(Database database) {
    this.database = database;
    this.connection = database.connection();
    this.dialect = database.dialect();
    this.control = dialect.transactions();
  }

  /**
   * Whether the caller's transaction or a unit is open. A streaming result's counts as the
   * caller's.
   */
  boolean isOpen() {
    return unit != null || (snapshot == null ? isAnyOpen() : streams > 0);
  }

  boolean isAnyOpen() {
    return unit != null
        || snapshot != null
        || database.call(() -> !connection.getAutoCommit() || control.hasBegun(connection));
  }

  boolean holdsSnapshot() {
    return snapshot != null;
  }

  void holdSnapshot() {
    if (dialect.supports(Capability.TRANSACTIONS) && !isAnyOpen()) {
      database.cancellation().check();
      snapshot =
          new Snapshot(
              database.call(() -> control.beginSnapshot(connection)),
              database.temporaryTables().checkpoint());
    }
  }

  /** Ends a statement's use of the connection. */
  void settle() {
    if (snapshot != null) {
      endSnapshot(true);
    } else if (streams == 0 && database.temporaryTables().exist() && !isAborted()) {
      // The caller may commit at any time.
      database.temporaryTables().beforeTransactionEnds();
    }
  }

  private boolean isAborted() {
    return database.call(() -> control.isAborted(connection));
  }

  private void endSnapshot(boolean keep) {
    Snapshot ending = snapshot;
    if (ending == null) {
      return;
    }
    if (streams > 0) {
      ending.lingers = true;
      return;
    }
    database
        .cancellation()
        .shielded(
            () -> {
              try {
                finish(ending, keep && !isAborted());
              } catch (RuntimeException failure) {
                suppressing(failure, () -> finish(ending, false));
                throw failure;
              } finally {
                snapshot = null;
                if (!database.call(connection::isClosed)) {
                  database.perform(ending.restoration::run);
                }
              }
              database.temporaryTables().dropOverdue();
            });
  }

  private void finish(Snapshot ending, boolean keep) {
    if (keep) {
      database.temporaryTables().beforeTransactionEnds();
    } else {
      ending.forgetTables.run();
    }
    database.perform(() -> control.endSnapshot(connection, keep));
  }

  /**
   * Returns what takes the connection back to this moment after a failure, and tells if it could.
   */
  BooleanSupplier mark() {
    Snapshot marked = snapshot;
    if (dialect.supports(Capability.STATEMENT_ROLLBACK)) {
      return () -> true;
    }
    if (marked == null || unit != null || !dialect.supports(Capability.SAVEPOINTS)) {
      return () -> marked == null && startOver();
    }
    database.run("SAVEPOINT " + ATTEMPT);
    Runnable forgetTables = database.temporaryTables().checkpoint();
    return () -> {
      if (!marked.equals(snapshot)) {
        return startOver();
      }
      database.run("ROLLBACK TO SAVEPOINT " + ATTEMPT);
      forgetTables.run();
      return true;
    };
  }

  private boolean startOver() {
    database.noteStale();
    endSnapshot(false);
    return !isAnyOpen();
  }

  /** Whether a transaction is open that is not matlang's to end. */
  boolean isCallers() {
    return unit == null ? isOpen() : !unit.own && !unit.committed;
  }

  <T> T atomically(Supplier<T> work) {
    if (unit != null) {
      return work.get();
    }
    Unit current = begin();
    unit = current;
    T result;
    try {
      result = work.get();
      commit(current);
    } catch (RuntimeException | Error failure) {
      suppressing(failure, () -> rollBack(current, failure));
      suppressing(failure, () -> end(current));
      throw failure;
    }
    database.cancellation().shielded(() -> end(current));
    return result;
  }

  private Unit begin() {
    endSnapshot(true);
    Unit next = new Unit();
    next.forgetTables = database.temporaryTables().checkpoint();
    if (dialect.supports(Capability.TRANSACTIONS) && !isOpen()) {
      database.perform(() -> connection.setAutoCommit(false));
      next.own = true;
    } else if (dialect.supports(Capability.SAVEPOINTS)) {
      database.run("SAVEPOINT " + SAVEPOINT);
      next.savepoint = true;
    }
    return next;
  }

  private void commit(Unit current) {
    if (current.own || current.committed) {
      database.temporaryTables().beforeTransactionEnds();
      endTransaction(() -> control.commit(connection));
    } else if (current.savepoint) {
      database.run("RELEASE SAVEPOINT " + SAVEPOINT);
    }
  }

  private void rollBack(Unit current, Throwable failure) {
    current.forgetTables.run();
    if (current.own || current.committed) {
      suppressing(failure, () -> endTransaction(connection::rollback));
    } else if (current.savepoint) {
      database.run("ROLLBACK TO SAVEPOINT " + SAVEPOINT);
      database.run("RELEASE SAVEPOINT " + SAVEPOINT);
    }
    if (current.committed || !(current.own || current.savepoint)) {
      List.copyOf(current.undo).forEach(action -> suppressing(failure, action));
    }
    if (current.committed) {
      endTransaction(() -> control.commit(connection));
    }
  }

  private void endTransaction(Database.Action action) {
    if (!database.call(connection::getAutoCommit)) {
      database.perform(action);
    }
  }

  private void end(Unit current) {
    unit = null;
    if (current.own) {
      database.perform(() -> connection.setAutoCommit(true));
    }
    current.afterwards.forEach(Runnable::run);
  }

  private void suppressing(Throwable failure, Runnable cleanUp) {
    try {
      database.cancellation().shielded(cleanUp);
    } catch (RuntimeException e) {
      failure.addSuppressed(e);
    }
  }

  void beforeDdl() {
    if (unit != null && !dialect.supports(Capability.TRANSACTIONAL_DDL)) {
      unit.committed = true;
    }
  }

  void onFailure(Runnable undo) {
    requireNonNull(unit, "not inside atomically").undo.push(undo);
  }

  /** Runs an action when the current unit has ended, or now if there is none. */
  void afterwards(Runnable action) {
    if (unit == null) {
      action.run();
    } else {
      unit.afterwards.add(action);
    }
  }

  /** Holds a transaction open while results stream, if they need one. Returns its release. */
  Runnable holdForStreaming() {
    if (dialect.supports(Capability.AUTO_COMMIT_STREAMING)
        || (streams == 0 && snapshot == null && isOpen())) {
      return () -> {};
    }
    database.perform(() -> connection.setAutoCommit(false));
    streams++;
    return () -> {
      if (--streams > 0 || database.call(connection::isClosed)) {
        return;
      }
      if (snapshot == null) {
        try {
          database.cancellation().shielded(this::settle);
        } finally {
          database.perform(() -> connection.setAutoCommit(true));
        }
      } else if (snapshot.lingers) {
        endSnapshot(true);
      }
    };
  }
}
