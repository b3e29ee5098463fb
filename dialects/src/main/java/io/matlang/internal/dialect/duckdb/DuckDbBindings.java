package io.matlang.internal.dialect.duckdb;

import io.matlang.internal.dialect.BindingSyntax;
import io.matlang.internal.dialect.Dialect;

/** Bound relations in DuckDB. */
final class DuckDbBindings extends BindingSyntax {
  DuckDbBindings(Dialect dialect) {
    super(dialect);
  }

  /** It plans each cast in a long list by itself. */
  @Override
  protected String label(String text) {
    return dialect.values().textLiteral(text);
  }
}
