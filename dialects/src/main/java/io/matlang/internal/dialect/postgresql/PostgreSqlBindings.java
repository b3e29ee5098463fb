package io.matlang.internal.dialect.postgresql;

import io.matlang.internal.dialect.BindingSyntax;
import io.matlang.internal.dialect.Dialect;

/** Bound relations in PostgreSQL. */
final class PostgreSqlBindings extends BindingSyntax {
  PostgreSqlBindings(Dialect dialect) {
    super(dialect);
  }

  /** Each is computed beforehand, and leaves the scan free to run in parallel. */
  @Override
  public boolean prefersScalarQueries() {
    return true;
  }
}
