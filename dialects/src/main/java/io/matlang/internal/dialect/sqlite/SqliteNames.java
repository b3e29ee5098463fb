package io.matlang.internal.dialect.sqlite;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.LetterCase;
import io.matlang.internal.dialect.NameSyntax;

/** Names in SQLite. */
final class SqliteNames extends NameSyntax {

  SqliteNames(Dialect dialect, LetterCase letterCase) {
    super(dialect, letterCase);
  }

  @Override
  public int maxNameLength() {
    return 1_000;
  }
}
