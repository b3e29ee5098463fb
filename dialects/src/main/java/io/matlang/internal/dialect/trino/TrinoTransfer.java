package io.matlang.internal.dialect.trino;

import io.matlang.internal.dialect.BulkTransfer;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.RowWriter;
import io.matlang.internal.dialect.Speeds;
import io.matlang.internal.dialect.ValuesWriter;
import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;

/** Bulk transfer in Trino. */
final class TrinoTransfer extends BulkTransfer {

  TrinoTransfer(Dialect dialect) {
    super(dialect);
  }

  @Override
  public RowWriter bulkLoad(
      Connection connection, TableName table, List<String> columns, boolean temporary)
      throws SQLException {
    return new ValuesWriter(dialect, connection, table, columns);
  }

  @Override
  public Speeds speeds() {
    return new Speeds(600, 60, 2e8);
  }
}
