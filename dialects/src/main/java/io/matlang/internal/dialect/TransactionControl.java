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

  /** Returns a query that sees the latest commits, also in a transaction with a snapshot. */
  public String latest(String select) {
    return select;
  }

  /** Asks the database, from another thread, to stop a running statement. It may be asked again. */
  public void cancel(java.sql.Statement running) throws SQLException {
    running.cancel();
  }
}
