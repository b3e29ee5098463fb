package io.matlang.internal.dialect.h2;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Inspection;

/** Users' tables in H2. */
final class H2Inspection extends Inspection {
  H2Inspection(Dialect dialect) {
    super(dialect);
  }

  @Override
  public String context() {
    return "CURRENT_SCHEMA";
  }
}
