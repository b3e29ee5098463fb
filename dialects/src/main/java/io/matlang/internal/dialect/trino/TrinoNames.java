package io.matlang.internal.dialect.trino;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.LetterCase;
import io.matlang.internal.dialect.NameSyntax;
import java.util.Locale;

/** Names in Trino. */
final class TrinoNames extends NameSyntax {

  TrinoNames(Dialect dialect, LetterCase letterCase) {
    super(dialect, letterCase);
  }

  /** Even a quoted name is stored in lower case. */
  @Override
  public String fold(String written) {
    return written.toLowerCase(Locale.ROOT);
  }
}
