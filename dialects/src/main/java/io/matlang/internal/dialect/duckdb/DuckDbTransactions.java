package io.matlang.internal.dialect.duckdb;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Probes;
import io.matlang.internal.dialect.TransactionControl;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;

/** Transactions in DuckDB. */
final class DuckDbTransactions extends TransactionControl {

  DuckDbTransactions(Dialect dialect) {
    super(dialect);
  }

  /** Outside a transaction every statement has an identifier of its own. */
  @Override
  public boolean hasBegun(Connection connection) throws SQLException {
    long first = Probes.number(connection, "SELECT txid_current()");
    return first == Probes.number(connection, "SELECT txid_current()");
  }

  /** Every transaction has a snapshot. */
  @Override
  public Restoration beginSnapshot(Connection connection) throws SQLException {
    connection.setAutoCommit(false);
    return () -> connection.setAutoCommit(true);
  }

  /** After a failed commit the driver takes the transaction for open, so it gets one to end. */
  @Override
  public void commit(Connection connection) throws SQLException {
    try {
      connection.commit();
    } catch (SQLException failure) {
      try (PreparedStatement begin = connection.prepareStatement("BEGIN")) {
        begin.execute();
      } catch (SQLException e) {
        failure.addSuppressed(e);
      }
      throw failure;
    }
  }
}
