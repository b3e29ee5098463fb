package io.matlang.internal.dialect.postgresql;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.TransactionControl;
import io.matlang.internal.dialect.VendorObject;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;

/** Transactions in PostgreSQL. */
final class PostgreSqlTransactions extends TransactionControl {

  PostgreSqlTransactions(Dialect dialect) {
    super(dialect);
  }

  @Override
  public boolean hasBegun(Connection connection) throws SQLException {
    return !state(connection).equals("IDLE");
  }

  @Override
  public boolean isAborted(Connection connection) throws SQLException {
    return state(connection).equals("FAILED");
  }

  private static String state(Connection connection) throws SQLException {
    Optional<VendorObject> own = PgConnection.of(connection);
    return own.isPresent() ? own.get().get("getTransactionState").target().toString() : "IDLE";
  }

  /** A level set for the session would stay behind on a pooler's server connection. */
  @Override
  public Restoration beginSnapshot(Connection connection) throws SQLException {
    connection.setAutoCommit(false);
    try {
      execute(connection, "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ");
    } catch (SQLException e) {
      connection.setAutoCommit(true);
      throw e;
    }
    return () -> connection.setAutoCommit(true);
  }

  /** The server loses a cancel while it loads its JIT, and the statement would send only one. */
  @Override
  public void cancel(java.sql.Statement running) throws SQLException {
    Optional<VendorObject> own = PgConnection.of(running.getConnection());
    if (own.isPresent()) {
      own.get().call(own.get().method("cancelQuery"));
    } else {
      super.cancel(running);
    }
  }
}
