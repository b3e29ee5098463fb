package io.matlang.internal.dialect.trino;

import io.matlang.internal.dialect.DecimalSyntax;
import io.matlang.internal.dialect.Dialect;

/** Trino's decimals. Their type leaves a few digits free, since a wider result would lose scale. */
final class TrinoDecimals extends DecimalSyntax {
  TrinoDecimals(Dialect dialect) {
    super(dialect);
  }

  @Override
  public String times() {
    return timesInParts("truncate");
  }
}
