package io.matlang.internal.dialect;

import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;

/** Loads rows through JDBC batches. */
final class BatchWriter implements RowWriter {
  private static final int BATCH_ROWS = 5_000;

  private final Dialect dialect;
  private final PreparedStatement insert;
  private int pending;

  BatchWriter(Dialect dialect, Connection connection, TableName table, List<String> columns)
      throws SQLException {
    this.dialect = dialect;
    this.insert = connection.prepareStatement(new Dml(dialect).insert(table, columns));
  }

  @Override
  public void write(Object... row) throws SQLException {
    for (int i = 0; i < row.length; i++) {
      dialect.values().bind(insert, i + 1, row[i]);
    }
    insert.addBatch();
    if (++pending == BATCH_ROWS) {
      finish();
    }
  }

  @Override
  public void finish() throws SQLException {
    if (pending > 0) {
      pending = 0;
      insert.executeBatch();
    }
  }

  @Override
  public void close() throws SQLException {
    insert.close();
  }
}
