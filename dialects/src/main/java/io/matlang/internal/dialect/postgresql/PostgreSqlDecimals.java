package io.matlang.internal.dialect.postgresql;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.UnboundedDecimals;

/** PostgreSQL's {@code NUMERIC}. */
final class PostgreSqlDecimals extends UnboundedDecimals {
  PostgreSqlDecimals(Dialect dialect) {
    super(dialect, "NUMERIC");
  }

  @Override
  public String total() {
    return "{0}";
  }

  /** A cast would round a double to 15 digits. */
  @Override
  public String conversion() {
    return cast("CAST({0} AS TEXT)");
  }

  @Override
  public String times() {
    return "({0} * {1})";
  }
}
