package io.matlang.internal.dialect.mysql;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.mariadb.MariaDbTransactions;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;

/** Transactions in MySQL. */
final class MySqlTransactions extends MariaDbTransactions {
  private static final int NO_SAVEPOINT = 1305;

  MySqlTransactions(Dialect dialect) {
    super(dialect);
  }

  /** No variable tells, but only a transaction keeps a savepoint. */
  @Override
  public boolean hasBegun(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute("SAVEPOINT matlang_probe");
      statement.execute("RELEASE SAVEPOINT matlang_probe");
      return true;
    } catch (SQLException e) {
      if (e.getErrorCode() == NO_SAVEPOINT) {
        return false;
      }
      throw e;
    }
  }
}
