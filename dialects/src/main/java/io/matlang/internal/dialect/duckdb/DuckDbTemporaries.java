package io.matlang.internal.dialect.duckdb;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.TemporarySyntax;
import io.matlang.internal.types.TableName;

/** Temporary tables in DuckDB. */
final class DuckDbTemporaries extends TemporarySyntax {
  DuckDbTemporaries(Dialect dialect) {
    super(dialect);
  }

  /** A rollback may have taken the table, and its name must not then find a user's. */
  @Override
  public String dropTemporary(TableName table) {
    return "DROP TABLE IF EXISTS temp.main." + names.quote(table.simpleName());
  }
}
