package io.matlang.internal.dialect.h2;

import io.matlang.error.MatlangException;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.ErrorCodes;
import java.sql.SQLException;

/** Errors in H2. */
final class H2Errors extends ErrorCodes {

  H2Errors(Dialect dialect) {
    super(dialect);
  }

  @Override
  public String describe(SQLException failure) {
    return super.describe(failure).replaceFirst("(?s)(; SQL statement:.*| \\[\\d+-\\d+])$", "");
  }

  @Override
  public boolean isConflict(SQLException failure) {
    boolean lockTimeout = "HYT00".equals(failure.getSQLState());
    return lockTimeout || super.isConflict(failure);
  }

  @Override
  public MatlangException.Kind classify(SQLException failure) {
    boolean tooLargeForColumn = "22004".equals(failure.getSQLState());
    return tooLargeForColumn ? MatlangException.Kind.OUT_OF_RANGE : super.classify(failure);
  }
}
