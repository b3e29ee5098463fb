package io.matlang.internal.dialect.postgresql;

import io.matlang.internal.dialect.BulkTransfer;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.RowWriter;
import io.matlang.internal.dialect.Speeds;
import io.matlang.internal.dialect.VendorObject;
import io.matlang.internal.dialect.WordExport;
import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** Bulk transfer in PostgreSQL. */
final class PostgreSqlTransfer extends BulkTransfer {

  PostgreSqlTransfer(Dialect dialect) {
    super(dialect);
  }

  @Override
  public RowWriter bulkLoad(
      Connection connection, TableName table, List<String> columns, boolean temporary)
      throws SQLException {
    Optional<VendorObject> own = PgConnection.of(connection);
    return own.isPresent()
        ? new CopyWriter(own.get(), names.quote(table) + " (" + names.quote(columns) + ")")
        : super.bulkLoad(connection, table, columns, temporary);
  }

  @Override
  public Speeds speeds() {
    return new Speeds(350, 250, 3e6);
  }

  @Override
  public Optional<WordExport> export(Connection connection, String select, int columns)
      throws SQLException {
    return PgConnection.of(connection).map(own -> new CopyReader(own, select, columns));
  }
}
