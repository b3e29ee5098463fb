package io.matlang.internal.dialect.h2;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.LetterCase;
import io.matlang.internal.dialect.NameSyntax;

/** Names in H2. */
final class H2Names extends NameSyntax {

  H2Names(Dialect dialect, LetterCase letterCase) {
    super(dialect, letterCase);
  }

  @Override
  public int maxNameLength() {
    return 256;
  }
}
