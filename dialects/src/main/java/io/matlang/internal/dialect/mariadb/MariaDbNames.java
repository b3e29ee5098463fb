package io.matlang.internal.dialect.mariadb;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.LetterCase;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.ReservedWords;

/** Names in MariaDB. */
public class MariaDbNames extends NameSyntax {

  public MariaDbNames(Dialect dialect, LetterCase letterCase) {
    super(dialect, letterCase);
  }

  @Override
  protected String identifierQuote() {
    return "`";
  }

  @Override
  protected boolean isReserved(String word) {
    return ReservedWords.contains(MariaDbDialect.class, word);
  }

  @Override
  public int maxNameLength() {
    return 64;
  }
}
