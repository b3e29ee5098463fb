package io.matlang.internal.dialect;

import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** The fastest way to move many rows. */
public class BulkTransfer extends DialectPart {
  public BulkTransfer(Dialect dialect) {
    super(dialect);
  }

  /** Opens the fastest way into all the columns of a table. */
  public RowWriter bulkLoad(
      Connection connection, TableName table, List<String> columns, boolean temporary)
      throws SQLException {
    return new BatchWriter(dialect, connection, table, columns);
  }

  /** Returns the costs by which work is placed in the database or in memory. */
  public Speeds speeds() {
    return new Speeds(400, 600, 1e6);
  }

  /** Prepares a query without parameters for the fast way out, if the database has one. */
  public Optional<WordExport> export(Connection connection, String select, int columns)
      throws SQLException {
    return Optional.empty();
  }
}
