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
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes several statements all-or-nothing, in the caller's transaction or in one of its own. */
final class Transactions {
  private static final String SAVEPOINT = "matlang_statement";

  private final Database database;
  private final Connection connection;
  private final Dialect dialect;
  private final TransactionControl control;
  private @Nullable Unit unit;
  private int streams;

  /** One call of {@link #atomically}. */
  private static final class Unit {
    final Deque<Runnable> undo = new ArrayDeque<>();
    final List<Runnable> afterwards = new ArrayList<>();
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

  boolean isOpen() {
    return unit != null
        || database.call(() -> !connection.getAutoCommit() || control.hasBegun(connection));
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
    Unit next = new Unit();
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
      endTransaction(() -> control.commit(connection));
    } else if (current.savepoint) {
      database.run("RELEASE SAVEPOINT " + SAVEPOINT);
    }
  }

  private void rollBack(Unit current, Throwable failure) {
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
    if (dialect.supports(Capability.AUTO_COMMIT_STREAMING) || (streams == 0 && isOpen())) {
      return () -> {};
    }
    database.perform(() -> connection.setAutoCommit(false));
    streams++;
    return () -> {
      if (--streams == 0 && !database.call(connection::isClosed)) {
        database.perform(() -> connection.setAutoCommit(true));
      }
    };
  }
}
