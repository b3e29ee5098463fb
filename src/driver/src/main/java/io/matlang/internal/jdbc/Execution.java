package io.matlang.internal.jdbc;

import io.matlang.Done;
import io.matlang.Expansion;
import io.matlang.Listener;
import io.matlang.OpenExpansion;
import io.matlang.Prepared;
import io.matlang.Result;
import io.matlang.Session;
import io.matlang.internal.database.Failures;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.time.Duration;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The settings and the current result of one statement, whether matlang or the host ran it. */
final class Execution {
  /** What the caller's method can return. */
  enum Wanted {
    ROWS,
    COUNT,
    EITHER
  }

  private final WrappedConnection connection;

  /** What the host's current statement reads, if that had {@code MATLANG(...)} inside. */
  private @Nullable OpenExpansion expansion;

  private final Statement host;

  /** The statement that the application holds. */
  private Statement owner;

  /** The host's statement that ran last, or null if matlang did. Volatile for {@link #cancel}. */
  private volatile @Nullable Statement source;

  private volatile boolean running;
  private volatile @Nullable ComputedResultSet computed;
  private @Nullable HostResultSet forwarded;
  private long updateCount = -1;
  private @Nullable SQLWarning warnings;

  // Some drivers accept these and forget them.
  long maxRows;
  int timeoutSeconds;
  int fetchSize;
  boolean closeOnCompletion;

  Execution(WrappedConnection connection, Statement host, Statement owner) {
    this.connection = connection;
    this.host = host;
    this.owner = owner;
    this.source = host;
  }

  void ownedBy(Statement statement) {
    owner = statement;
  }

  @Nullable Statement source() {
    return source;
  }

  /**
   * Whether a prepared statement has run, which it never does on the statement that it was given.
   */
  @SuppressWarnings("ReferenceEquality")
  boolean hasRun() {
    return source != host;
  }

  /**
   * Runs the expansion of SQL on a statement of the host's, which it gives to {@link #handTo}
   * first.
   */
  interface Mixed<T> {
    T run(Expansion expansion) throws SQLException;
  }

  /** Runs SQL with {@code MATLANG(...)} inside, and gives the errors of that their own wording. */
  <T> T runMixed(Prepared prepared, @Nullable Object[] arguments, Mixed<T> mixed)
      throws SQLException {
    begin();
    boolean autoCommit = connection.getDelegate().getAutoCommit();
    OpenExpansion opened = inSession(() -> prepared.open(arguments));
    expansion = opened;
    connection.hold(opened, autoCommit);
    try {
      T outcome = mixed.run(opened);
      if (!(outcome instanceof ResultSet || Boolean.TRUE.equals(outcome))) {
        closeExpansion();
      }
      return outcome;
    } catch (SQLException e) {
      SQLException failure =
          Failures.raised(connection.dialect(), e).map(SqlErrors::translate).orElse(e);
      try (Closing unused = this::closeExpansion) {
        throw failure;
      }
    }
  }

  private interface Closing extends AutoCloseable {
    @Override
    void close() throws SQLException;
  }

  /** Makes a statement of the host's the one that runs an expansion. */
  void handTo(Statement next) throws SQLException {
    source = next;
    // A cursor would not outlive the snapshot, which any other statement ends.
    int rows = connection.holdsSnapshot() ? 0 : fetchSize;
    if (fetchSize > 0) {
      next.setFetchSize(rows);
    }
  }

  private void closeExpansion() throws SQLException {
    OpenExpansion open = expansion;
    expansion = null;
    if (open != null) {
      connection.release(open);
    }
  }

  /** Ends the last execution, before one that a statement of the host's runs. */
  void beginOn(Statement next) throws SQLException {
    release();
    connection.endStreaming();
    warnings = null;
    source = next;
    if (fetchSize > 0) {
      next.setFetchSize(fetchSize);
    }
  }

  /** Runs one of matlang's own statements. Returns whether it gave rows. */
  boolean run(Prepared prepared, Wanted wanted, @Nullable Object... arguments) throws SQLException {
    boolean rows = prepared.kind() != Prepared.Kind.UPDATE;
    if (wanted == Wanted.ROWS && !rows) {
      throw new SQLException("this statement gives no rows: use executeUpdate", "07005");
    } else if (wanted == Wanted.COUNT && rows) {
      throw new SQLException("this statement gives rows: use executeQuery", "07003");
    }
    begin();
    boolean autoCommit = connection.getDelegate().getAutoCommit();
    Result result = inSession(() -> prepared.execute(arguments));
    if (result instanceof Done done) {
      updateCount = done.updateCount();
      return false;
    }
    ComputedResultSet opened =
        new ComputedResultSet(
            SqlErrors.translating(() -> Tabulation.of(result)), owner, maxRows, this::completed);
    computed = opened;
    opened.setFetchSize(fetchSize);
    if (autoCommit && !connection.getDelegate().getAutoCommit()) {
      connection.startStreaming(opened);
    }
    if (host.getResultSetType() != ResultSet.TYPE_FORWARD_ONLY) {
      warn("a result of matlang's is forward-only and read-only");
    }
    return true;
  }

  /** Ends the last execution, before one that starts in the session. */
  void begin() throws SQLException {
    requireOpen();
    release();
    if (forwarded != null) {
      forwarded.getDelegate().close();
      forwarded = null;
    }
    connection.endStreaming();
    source = null;
    warnings = null;
  }

  /** Calls the session under this statement's settings. */
  <T> T inSession(Supplier<T> work) throws SQLException {
    Session session = connection.session();
    session.setLimit(maxRows == 0 ? OptionalLong.empty() : OptionalLong.of(maxRows));
    session.setTimeout(Duration.ofSeconds(timeoutSeconds));
    session.setListener(
        new Listener() {
          @Override
          public void warning(String message) {
            warn(message);
          }
        });
    running = true;
    try {
      return SqlErrors.translating(work);
    } finally {
      running = false;
    }
  }

  private void warn(String message) {
    SQLWarning warning = new SQLWarning(message, "01000");
    if (warnings == null) {
      warnings = warning;
    } else {
      warnings.setNextWarning(warning);
    }
  }

  void requireOpen() throws SQLException {
    if (host.isClosed()) {
      throw SqlErrors.closed("statement");
    }
    connection.requireOpen();
  }

  /** Wraps a result of the host's. The same result gets the same wrapper. */
  ResultSet forward(ResultSet result) {
    if (forwarded == null || !forwarded.wraps(result)) {
      forwarded = new HostResultSet(result, owner, this::completed);
    }
    return forwarded;
  }

  private void completed() throws SQLException {
    closeExpansion();
    if (closeOnCompletion) {
      owner.close();
    }
  }

  @Nullable ResultSet resultSet() throws SQLException {
    Statement from = source;
    if (from == null) {
      requireOpen();
      return computed;
    }
    ResultSet result = from.getResultSet();
    return result == null ? null : forward(result);
  }

  ResultSet generatedKeys() throws SQLException {
    Statement from = source;
    if (from == null) {
      requireOpen();
      return new ComputedResultSet(Tabulation.empty(), owner, 0, () -> {});
    }
    return new HostResultSet(from.getGeneratedKeys(), owner, () -> {});
  }

  /** Returns the update count of matlang's own statement, or -1. */
  long updateCount() throws SQLException {
    requireOpen();
    return updateCount;
  }

  /** Moves past the one result of matlang's own statement. */
  boolean moreResults(int current) throws SQLException {
    requireOpen();
    if (current == Statement.KEEP_CURRENT_RESULT) {
      throw SqlErrors.unsupported("a result of matlang's cannot be kept past getMoreResults");
    }
    release();
    return false;
  }

  @Nullable SQLWarning warnings() throws SQLException {
    Statement from = source;
    if (from == null) {
      requireOpen();
      return warnings;
    }
    return warnings != null ? warnings : from.getWarnings();
  }

  void clearWarnings() throws SQLException {
    warnings = null;
    Objects.requireNonNullElse(source, host).clearWarnings();
  }

  void cancel() throws SQLException {
    Statement from = source;
    ComputedResultSet open = computed;
    if (from != null) {
      from.cancel();
    } else if (running || (open != null && open.isStreaming())) {
      connection.session().cancel();
    }
  }

  /** Closes matlang's result, but not the statement with it. */
  void release() throws SQLException {
    closeExpansion();
    ComputedResultSet open = computed;
    updateCount = -1;
    if (open != null) {
      computed = null;
      open.discard();
    }
  }
}
