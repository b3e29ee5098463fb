package io.matlang.internal.dialect.h2;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.MergingStatements;

/** The statements in the triggers of H2. */
final class H2Statements extends MergingStatements {
  H2Statements(Dialect dialect) {
    super(dialect);
  }

  @Override
  public boolean numbersDeltas() {
    return true;
  }
}
