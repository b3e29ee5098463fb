package io.matlang.internal.dialect.duckdb;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.LetterCase;
import io.matlang.internal.dialect.NameSyntax;

/** Names in DuckDB. */
final class DuckDbNames extends NameSyntax {

  DuckDbNames(Dialect dialect, LetterCase letterCase) {
    super(dialect, letterCase);
  }

  @Override
  public int maxNameLength() {
    return 1_000;
  }
}
