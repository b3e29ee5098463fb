package io.matlang.internal.dialect.duckdb;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.WatchedTables;
import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.util.List;
import java.util.Optional;

/** The tables that views can follow in DuckDB. */
final class DuckDbWatching extends WatchedTables {
  DuckDbWatching(Dialect dialect) {
    super(dialect);
  }

  @Override
  public boolean hasTriggers() {
    return false;
  }

  @Override
  public Optional<String> obstacle(Connection connection, TableName table, List<String> keys) {
    return Optional.empty();
  }

  /** No transaction can commit its changes to a table that another has altered meanwhile. */
  @Override
  public List<String> shutOutWriters(TableName table) {
    String alter = "ALTER TABLE " + dialect.names().quote(table);
    return List.of(alter + " ADD COLUMN matlang_turn BOOLEAN", alter + " DROP COLUMN matlang_turn");
  }
}
