package io.matlang.internal.dialect.postgresql;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.LetterCase;
import io.matlang.internal.dialect.NameSyntax;

/** Names in PostgreSQL. */
final class PostgreSqlNames extends NameSyntax {

  PostgreSqlNames(Dialect dialect, LetterCase letterCase) {
    super(dialect, letterCase);
  }

  @Override
  public int maxNameLength() {
    return 63;
  }
}
