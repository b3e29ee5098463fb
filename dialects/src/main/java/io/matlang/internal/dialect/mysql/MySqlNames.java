package io.matlang.internal.dialect.mysql;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.LetterCase;
import io.matlang.internal.dialect.ReservedWords;
import io.matlang.internal.dialect.mariadb.MariaDbNames;

/** Names in MySQL. */
final class MySqlNames extends MariaDbNames {

  MySqlNames(Dialect dialect, LetterCase letterCase) {
    super(dialect, letterCase);
  }

  @Override
  protected boolean isReserved(String word) {
    return super.isReserved(word) || ReservedWords.contains(MySqlDialect.class, word);
  }
}
