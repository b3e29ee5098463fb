package io.matlang.internal.dialect.ansi;

import io.matlang.internal.dialect.DecimalSyntax;
import io.matlang.internal.dialect.Dialect;

/** Decimals in standard SQL. */
final class AnsiDecimals extends DecimalSyntax {
  AnsiDecimals(Dialect dialect) {
    super(dialect);
  }

  /** A bare marker has no type to be tested in. */
  @Override
  public String parameter() {
    return exactly("CAST({0} AS DECIMAL(100, 60))");
  }
}
