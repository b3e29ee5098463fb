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

  /** A transaction's own rows enter an index one by one, when it commits. */
  @Override
  public boolean prefersKeyAfterCommit() {
    return true;
  }

  /** A check cannot be added to a table that exists. */
  @Override
  public boolean enforcesChecks(Table table) {
    return !table.copiesTypes();
  }
}
