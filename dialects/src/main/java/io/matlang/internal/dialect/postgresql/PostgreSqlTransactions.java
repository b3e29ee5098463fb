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
    Optional<VendorObject> own = PgConnection.of(connection);
    return own.isPresent()
        && !own.get().get("getTransactionState").target().toString().equals("IDLE");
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
