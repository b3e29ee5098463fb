package io.matlang.internal.dialect.duckdb;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.dialect.TableSyntax;

/** Tables in DuckDB. */
final class DuckDbTables extends TableSyntax {

  DuckDbTables(Dialect dialect) {
    super(dialect);
  }

  @Override
  public boolean prefersLateKey() {
    return true;
  }

  /** A check cannot be added to a table that exists. */
  @Override
  public boolean enforcesChecks(Table table) {
    return !table.copiesTypes();
  }
}
