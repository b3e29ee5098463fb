package io.matlang.internal.dialect;

import java.sql.Connection;
import java.sql.SQLException;

/** Begins and ends of transactions, and stopping a statement. */
public class TransactionControl extends DialectPart {
  public TransactionControl(Dialect dialect) {
    super(dialect);
  }

  /** Whether a statement such as {@code BEGIN} opened a transaction in auto-commit mode. */
  public boolean hasBegun(Connection connection) throws SQLException {
    return false;
  }

  /** Commits. After a failure the connection can still be rolled back. */
  public void commit(Connection connection) throws SQLException {
    connection.commit();
  }

  /** Puts back what matlang changed on a connection. */
  public interface Restoration {
    void run() throws SQLException;
  }

  /**
   * Begins a transaction whose queries all read one state, on a connection in auto-commit mode.
   * Returns what restores the connection after {@link #endSnapshot}.
   */
  public Restoration beginSnapshot(Connection connection) throws SQLException {
    int before = connection.getTransactionIsolation();
    int level = snapshotLevel(connection);
    connection.setTransactionIsolation(level);
    connection.setAutoCommit(false);
    return () -> {
      connection.setAutoCommit(true);
      connection.setTransactionIsolation(before);
    };
  }

  /** The standard's {@code REPEATABLE READ} lets new rows in. */
  protected int snapshotLevel(Connection connection) throws SQLException {
    int level = Connection.TRANSACTION_SERIALIZABLE;
    return connection.getMetaData().supportsTransactionIsolationLevel(level)
        ? level
        : connection.getTransactionIsolation();
  }

  /** Ends that transaction, with or without the temporary tables that it made. */
  public void endSnapshot(Connection connection, boolean keep) throws SQLException {
    if (keep) {
      commit(connection);
    } else {
      connection.rollback();
    }
  }

  /** Whether a failure has left the open transaction unable to run anything. */
  public boolean isAborted(Connection connection) throws SQLException {
    return false;
  }

  /** Turns off the session's settings that would change what generated SQL means or may do. */
  public Restoration standardise(Connection connection) throws SQLException {
    return () -> {};
  }

  protected static void execute(Connection connection, String sql) throws SQLException {
    try (java.sql.Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  /** Returns a query that sees the latest commits, also in a transaction with a snapshot. */
  public String latest(String select) {
    return select;
  }

  /** Asks the database, from another thread, to stop a running statement. It may be asked again. */
  public void cancel(java.sql.Statement running) throws SQLException {
    running.cancel();
  }
}
