package io.matlang.internal.dialect.sqlite;

import io.matlang.error.MatlangException.Kind;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.ErrorCodes;
import java.sql.SQLException;

/** Errors in SQLite. */
final class SqliteErrors extends ErrorCodes {
  private static final int BUSY = 5;
  private static final int LOCKED = 6;
  private static final int INTERRUPT = 9;
  private static final int CONSTRAINT = 19;

  SqliteErrors(Dialect dialect) {
    super(dialect);
  }

  @Override
  public Kind classify(SQLException failure) {
    if (failure.getErrorCode() == INTERRUPT) {
      return Kind.CANCELLED;
    }
    return describe(failure).contains("integer overflow") ? Kind.OUT_OF_RANGE : Kind.DATABASE;
  }

  @Override
  public String describe(SQLException failure) {
    return super.describe(failure).replaceFirst("(?s)^\\[SQLITE_\\w+] .*? \\((.*)\\)$", "$1");
  }

  @Override
  public boolean isConstraintViolation(SQLException failure) {
    return failure.getErrorCode() == CONSTRAINT;
  }

  @Override
  public boolean isConflict(SQLException failure) {
    return failure.getErrorCode() == BUSY || failure.getErrorCode() == LOCKED;
  }
}
