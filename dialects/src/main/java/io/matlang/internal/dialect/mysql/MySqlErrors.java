package io.matlang.internal.dialect.mysql;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.mariadb.MariaDbErrors;
import java.sql.SQLException;

/** Errors in MySQL. */
final class MySqlErrors extends MariaDbErrors {
  private static final int CHECK_VIOLATED = 3819;

  MySqlErrors(Dialect dialect) {
    super(dialect);
  }

  @Override
  public boolean isConstraintViolation(SQLException failure) {
    return failure.getErrorCode() == CHECK_VIOLATED || super.isConstraintViolation(failure);
  }
}
