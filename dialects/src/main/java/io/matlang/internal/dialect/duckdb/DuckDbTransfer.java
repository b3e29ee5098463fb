package io.matlang.internal.dialect.duckdb;

import static java.util.stream.Collectors.joining;

import io.matlang.internal.dialect.BulkTransfer;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.RowWriter;
import io.matlang.internal.dialect.Speeds;
import io.matlang.internal.dialect.ValuesWriter;
import io.matlang.internal.dialect.VendorObject;
import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Bulk transfer in DuckDB. */
final class DuckDbTransfer extends BulkTransfer {

  DuckDbTransfer(Dialect dialect) {
    super(dialect);
  }

  @Override
  public RowWriter bulkLoad(
      Connection connection, TableName table, List<String> columns, boolean temporary)
      throws SQLException {
    Optional<VendorObject> own = VendorObject.unwrap(connection, "org.duckdb.DuckDBConnection");
    if (own.isEmpty()) {
      return new ValuesWriter(dialect, connection, table, columns);
    }
    String catalog = temporary ? "temp" : connection.getCatalog();
    String schema = temporary ? "main" : connection.getSchema();
    RowWriter appender =
        new AppenderWriter(own.get().get("createAppender", catalog, schema, table.simpleName()));
    String qualified =
        Stream.of(catalog, schema, table.simpleName())
            .map(dialect.names()::quote)
            .collect(joining("."));
    return new CopyingWriter(dialect, connection, own.get(), qualified, appender);
  }

  @Override
  public Speeds speeds() {
    return new Speeds(90, 35, 3e6);
  }
}
