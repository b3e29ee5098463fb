package io.matlang.internal.dialect.mariadb;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Lifetime;
import io.matlang.internal.dialect.Materialization;
import io.matlang.internal.dialect.Probes;
import io.matlang.internal.dialect.ResultLayout;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.dialect.TemporarySyntax;
import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/** Temporary tables in MariaDB. */
public class MariaDbTemporaries extends TemporarySyntax {

  /** So many entries fit the 16 MB that a table in memory may have by default. */
  private static final int MEMORY_ROWS = 150_000;

  public MariaDbTemporaries(Dialect dialect) {
    super(dialect);
  }

  @Override
  public List<String> createTemporary(Table table, Lifetime lifetime) {
    // CREATE INDEX would commit.
    return List.of(
        "CREATE TEMPORARY TABLE "
            + names.quote(table.name())
            + " "
            + dialect.tables().elements(table, "INDEX"));
  }

  @Override
  public Materialization createTemporaryAs(
      TableName table, ResultLayout layout, String select, Lifetime lifetime) {
    String primaryKey =
        layout.key().isEmpty() ? "" : " (PRIMARY KEY (" + names.quote(layout.key()) + "))";

    return Materialization.of(
        "CREATE TEMPORARY TABLE "
            + names.quote(table)
            + primaryKey
            + (fitsMemory(layout) ? " ENGINE = MEMORY" : "")
            + " AS\n"
            + select);
  }

  static boolean fitsMemory(ResultLayout layout) {
    return layout.hasOneIntegerKey() && layout.maxRows() <= MEMORY_ROWS;
  }

  /** The level cannot change inside a transaction, nor where statements are replicated as text. */
  @Override
  public void avoidReadLocks(Connection connection) throws SQLException {
    String replicatesText = "SELECT @@log_bin AND @@binlog_format = 'STATEMENT'";
    if (connection.getAutoCommit()
        && !dialect.transactions().hasBegun(connection)
        && Probes.number(connection, replicatesText) == 0) {
      try (Statement statement = connection.createStatement()) {
        statement.execute("SET TRANSACTION ISOLATION LEVEL READ COMMITTED");
      }
    }
  }

  @Override
  public String dropTemporary(TableName table) {
    return "DROP TEMPORARY TABLE IF EXISTS " + names.quote(table);
  }
}
