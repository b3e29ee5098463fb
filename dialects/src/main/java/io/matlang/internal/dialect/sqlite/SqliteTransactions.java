package io.matlang.internal.dialect.sqlite;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.TransactionControl;
import java.sql.Connection;
import java.sql.SQLException;

/** Transactions in SQLite. */
final class SqliteTransactions extends TransactionControl {

  SqliteTransactions(Dialect dialect) {
    super(dialect);
  }

  /** The driver does not tell, but a second {@code BEGIN} fails and does no harm. */
  @Override
  public boolean hasBegun(Connection connection) throws SQLException {
    try (java.sql.Statement statement = connection.createStatement()) {
      statement.executeUpdate("BEGIN; COMMIT");
      return false;
    } catch (SQLException e) {
      if (dialect.errors().describe(e).contains("within a transaction")) {
        return true;
      }
      throw e;
    }
  }

  /** The driver's own begin may be set to take the write lock. */
  @Override
  public Restoration beginSnapshot(Connection connection) throws SQLException {
    execute(connection, "BEGIN DEFERRED");
    return () -> {};
  }

  /** An interrupted write has ended the transaction already. */
  @Override
  public void endSnapshot(Connection connection, boolean keep) throws SQLException {
    if (hasBegun(connection)) {
      execute(connection, keep ? "COMMIT" : "ROLLBACK");
    }
  }
}
