package io.matlang.internal.database;

import io.matlang.error.MatlangException;
import io.matlang.error.MatlangException.Kind;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Dialects;
import io.matlang.internal.dialect.ErrorCodes;
import io.matlang.internal.dialect.RowWriter;
import io.matlang.internal.dialect.TransactionControl;
import io.matlang.internal.dialect.WordExport;
import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One connection with its dialect, on which every failure is a {@link MatlangException}.
 *
 * <p>It never closes the connection. Only {@link Cancellation#cancel} may come from another thread.
 */
public final class Database {
  private static final int FETCH_SIZE = 4_096;

  /** How long work waits for other transactions, on a database that fails instead of waiting. */
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  /** A call of the driver. */
  public interface Call<T> {
    T call() throws SQLException;
  }

  /** A call of the driver that returns nothing. */
  public interface Action {
    void run() throws SQLException;
  }

  /** Reads the current row of a result. */
  public interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  private final Connection connection;
  private final Dialect dialect;
  private final ErrorCodes errors;
  private final boolean writable;
  private final Cancellation cancellation;
  private final Transactions transactions;
  private final TemporaryTables temporaryTables;
  private final List<Runnable> staleListeners = new ArrayList<>();
  private TransactionControl.@Nullable Restoration settings;

  /**
   * Wraps a connection whose dialect is known.
   *
   * @param writable false to forbid every write, temporary tables included
   */
  public Database(Connection connection, Dialect dialect, boolean writable) {
    this.connection = connection;
    this.dialect = dialect;
    this.errors = dialect.errors();
    this.writable = writable;
    this.cancellation = new Cancellation(dialect);
    this.transactions = new Transactions(this);
    this.temporaryTables = new TemporaryTables(this, transactions);
  }

  /** Wraps a connection, and finds its dialect. */
  public static Database of(Connection connection, boolean writable) {
    try {
      return new Database(connection, Dialects.of(connection), writable);
    } catch (SQLException e) {
      throw Failures.translate(e);
    }
  }

  public Connection connection() {
    return connection;
  }

  public Dialect dialect() {
    return dialect;
  }

  public Cancellation cancellation() {
    return cancellation;
  }

  public TemporaryTables temporaryTables() {
    return temporaryTables;
  }

  public boolean isWritable() {
    return writable && !call(connection::isReadOnly);
  }

  /** Throws unless writing is allowed, naming what needs it. */
  public void requireWritable(String what) {
    if (!isWritable()) {
      String reason =
          writable
              ? "the connection is read-only"
              : "this session only reads, as with a schema file unless --no-read-only or readOnly(false) is given";
      throw new MatlangException(Kind.UNSUPPORTED, what + " needs to write, but " + reason);
    }
  }

  // Statements

  /** Runs a statement with no parameters. Returns the number of rows changed, or -1. */
  public long run(String sql) {
    return update(sql, List.of());
  }

  private long runUnprepared(String sql) {
    return call(
        () -> {
          try (Statement statement = connection.createStatement()) {
            return cancellation.during(
                statement, () -> statement.execute(sql) ? -1L : statement.getUpdateCount());
          }
        });
  }

  /** Runs DDL on something that is not temporary, which commits on some databases. */
  public void define(String ddl) {
    cancellation.check();
    transactions.beforeDdl();
    run(ddl);
  }

  /** Runs a statement. Returns the number of rows changed, or -1. */
  public long update(String sql, List<?> values) {
    try (Copies copies = Copies.makeFor(this, sql, values)) {
      if (values.isEmpty()) {
        return runUnprepared(copies.sql());
      }
      try (PreparedSql prepared = prepare(copies.sql())) {
        return prepared.update(copies.values());
      }
    }
  }

  /** Runs a query whose result is small. */
  public <T> List<T> query(String sql, List<?> values, RowReader<T> reader) {
    try (Copies copies = Copies.makeFor(this, sql, values);
        Query query = new Query(this, copies.sql(), copies.values())) {
      return query.readAll(reader);
    }
  }

  /** Runs a query for one number. */
  public long count(String sql) {
    return query(sql, List.of(), row -> row.getLong(1)).get(0);
  }

  public PreparedSql prepare(String sql) {
    cancellation.check();
    temporaryTables.provideFor(sql);
    return new PreparedSql(this, call(() -> connection.prepareStatement(sql)));
  }

  /**
   * Runs a query whose result may not fit in memory. Where that takes a transaction and none is
   * open, the connection leaves auto-commit mode until the cursor is closed.
   */
  public Cursor stream(String sql, List<?> values) {
    Copies copies = Copies.makeFor(this, sql, values);
    try {
      return stream(new Query(this, copies.sql(), copies.values()), copies);
    } catch (RuntimeException e) {
      copies.close();
      throw e;
    }
  }

  private Cursor stream(Query query, Copies copies) {
    Runnable release = () -> {};
    try {
      release = holdForStreaming(query.statement());
      return new Cursor(this, query, query.open(), release, copies);
    } catch (RuntimeException e) {
      query.close();
      release.run();
      throw e;
    }
  }

  /** Makes a query's result stream, and returns what to run once it is closed. */
  Runnable holdForStreaming(Statement query) {
    perform(() -> query.setFetchSize(FETCH_SIZE));
    return transactions.holdForStreaming();
  }

  /** Writes rows into all the columns of a table, on the fastest path. Returns their number. */
  public long load(
      TableName table, List<String> columns, boolean temporary, Iterator<Object[]> rows) {
    temporaryTables.provideFor(table.simpleName());
    return call(
        () -> {
          try (RowWriter writer =
              dialect.transfer().bulkLoad(connection, table, columns, temporary)) {
            long count = 0;
            for (; rows.hasNext(); count++) {
              cancellation.check();
              writer.write(rows.next());
            }
            writer.finish();
            return count;
          }
        });
  }

  /** Reads a query by the dialect's {@link WordExport}. Returns false if there is none. */
  public boolean export(String sql, int columns, Consumer<long[]> rows) {
    Optional<WordExport> export = call(() -> dialect.transfer().export(connection, sql, columns));
    if (export.isEmpty()) {
      return false;
    }
    temporaryTables.provideFor(sql);
    return call(
        () ->
            cancellation.during(
                export.get()::cancel,
                () -> {
                  export.get().read(rows);
                  return true;
                }));
  }

  // Transactions

  /**
   * Makes all queries read one state, until {@link #settle} or {@link #atomically}. Inside the
   * caller's transaction they read what its level gives.
   */
  public void holdSnapshot() {
    transactions.holdSnapshot();
  }

  public boolean holdsSnapshot() {
    return transactions.holdsSnapshot();
  }

  /** Calls a listener whenever what was read may be out of date: after a statement, or a change. */
  public void whenStale(Runnable listener) {
    staleListeners.add(listener);
  }

  void noteStale() {
    staleListeners.forEach(Runnable::run);
  }

  /**
   * Returns what takes the connection back to this moment after a failure, and tells if it could.
   */
  public BooleanSupplier mark() {
    return transactions.mark();
  }

  /** Makes a call that only reads, and whose failure leaves an open transaction usable. */
  public <T> T surviving(Call<T> call) {
    if (dialect.supports(Capability.STATEMENT_ROLLBACK)
        || !dialect.supports(Capability.SAVEPOINTS)
        || !(inTransaction() || holdsSnapshot())) {
      return call(call);
    }
    run("SAVEPOINT matlang_probe");
    try {
      return call(call);
    } catch (MatlangException e) {
      run("ROLLBACK TO SAVEPOINT matlang_probe");
      throw e;
    } finally {
      run("RELEASE SAVEPOINT matlang_probe");
    }
  }

  /**
   * Gives generated SQL its usual meaning whatever the session's settings, until they are restored.
   */
  public void standardise() {
    if (settings == null) {
      settings = call(() -> dialect.transactions().standardise(connection));
    }
  }

  public void restoreSettings() {
    TransactionControl.Restoration owed = settings;
    settings = null;
    if (owed != null) {
      perform(owed::run);
    }
  }

  /** Puts the connection back as its owner had it, once a statement reads nothing more. */
  public void settle() {
    noteStale();
    if (call(connection::isClosed)) {
      return;
    }
    try {
      transactions.settle();
    } finally {
      restoreSettings();
    }
  }

  /**
   * Whether a transaction other than {@link #holdSnapshot}'s is open, by JDBC or by a {@code
   * BEGIN}.
   */
  public boolean inTransaction() {
    return transactions.isOpen();
  }

  /**
   * Does all of some work or none of it. It joins the caller's transaction, under a savepoint, or
   * else makes its own. Once DDL has committed, the rest of the work is committed too. A nested
   * call is part of the outer one.
   */
  public <T> T atomically(Supplier<T> work) {
    try {
      return transactions.atomically(work);
    } finally {
      noteStale();
    }
  }

  public void runAtomically(Runnable work) {
    atomically(
        () -> {
          work.run();
          return true;
        });
  }

  /** Makes each statement of a transaction that has just begun see the latest commits. */
  public void seeLatestCommits() {
    call(() -> dialect.tables().seeLatestCommits(connection)).forEach(this::run);
  }

  /** Runs work atomically, and again if another transaction was in the way of its own. */
  public void runRepeatably(Runnable work) {
    retrying(
        failure -> Failures.causedBy(failure, errors::isConflict) && !inTransaction(),
        () -> runAtomically(work));
  }

  /** Runs work again after a short pause, for as long as its failure is worth it. */
  public void retrying(Predicate<MatlangException> worthIt, Runnable work) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (true) {
      try {
        work.run();
        return;
      } catch (MatlangException failure) {
        if (!worthIt.test(failure) || System.nanoTime() - deadline > 0) {
          throw failure;
        }
      }
      LockSupport.parkNanos(
          Duration.ofMillis(ThreadLocalRandom.current().nextInt(10, 60)).toNanos());
    }
  }

  /** Inside {@link #atomically}, says how to undo a step if rolling back cannot. */
  public void onFailure(Runnable undo) {
    transactions.onFailure(undo);
  }

  // Errors

  public <T> T call(Call<T> call) {
    try {
      return call.call();
    } catch (SQLException e) {
      throw translate(e);
    }
  }

  <T> T call(Statement statement, Call<T> call) {
    return call(() -> cancellation.during(statement, call));
  }

  /** Starts a query, and gets the reason for a failure also where that takes a second run. */
  <T> T explainingFailure(String query, List<?> values, Supplier<T> start) {
    try {
      return start.get();
    } catch (MatlangException e) {
      Optional<String> again =
          e.getCause() instanceof SQLException cause
              ? errors.askWhy(cause, query)
              : Optional.empty();
      if (again.isPresent() && cancellation.reason() == null) {
        try {
          update(again.get(), values);
        } catch (MatlangException reason) {
          // In a transaction, the second run only finds that aborted.
          throw Failures.causedBy(reason, cause -> errors.describe(cause).contains("aborted"))
              ? e
              : reason;
        }
      }
      throw e;
    }
  }

  public void perform(Action action) {
    try {
      action.run();
    } catch (SQLException e) {
      throw translate(e);
    }
  }

  public MatlangException translate(SQLException failure) {
    Kind stopped = cancellation.reason();
    Optional<MatlangException> raised = Failures.raised(dialect, failure);
    if (stopped == null && raised.isPresent()) {
      return raised.get();
    }
    return stopped == null
        ? Failures.of(errors.classify(failure), errors.describe(failure), failure)
        : Failures.of(stopped, Cancellation.message(stopped), failure);
  }
}
