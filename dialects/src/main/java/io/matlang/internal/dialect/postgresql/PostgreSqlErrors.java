package io.matlang.internal.dialect.postgresql;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.ErrorCodes;
import java.sql.SQLException;

/** Errors in PostgreSQL. */
final class PostgreSqlErrors extends ErrorCodes {

  PostgreSqlErrors(Dialect dialect) {
    super(dialect);
  }

  @Override
  public String describe(SQLException failure) {
    return super.describe(failure).replaceAll("^ERROR: |\\n\\s*Position: \\d+", "");
  }
}
