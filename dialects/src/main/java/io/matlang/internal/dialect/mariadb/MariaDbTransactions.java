package io.matlang.internal.dialect.mariadb;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Probes;
import io.matlang.internal.dialect.TransactionControl;
import java.sql.Connection;
import java.sql.SQLException;

/** Transactions in MariaDB. */
public class MariaDbTransactions extends TransactionControl {

  public MariaDbTransactions(Dialect dialect) {
    super(dialect);
  }

  @Override
  public boolean hasBegun(Connection connection) throws SQLException {
    return Probes.number(connection, "SELECT @@in_transaction") != 0;
  }

  @Override
  public String latest(String select) {
    return select + " FOR UPDATE";
  }
}
