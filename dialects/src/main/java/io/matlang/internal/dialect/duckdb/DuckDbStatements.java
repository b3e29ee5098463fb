package io.matlang.internal.dialect.duckdb;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.MergingStatements;

/** The statements in the triggers of DuckDB. */
final class DuckDbStatements extends MergingStatements {
  DuckDbStatements(Dialect dialect) {
    super(dialect);
  }

  @Override
  public boolean defers() {
    return false;
  }

  /** For that form it skips rows by their statistics, and wrongly so after a deletion. */
  @Override
  public boolean findsLeastByIndex() {
    return false;
  }
}
