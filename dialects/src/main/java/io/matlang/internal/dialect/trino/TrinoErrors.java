package io.matlang.internal.dialect.trino;

import io.matlang.error.MatlangException.Kind;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.ErrorCodes;
import java.sql.SQLException;

/** Errors in Trino. */
final class TrinoErrors extends ErrorCodes {
  private static final int USER_CANCELED = 3;
  private static final int INVALID_FUNCTION_ARGUMENT = 7;
  private static final int DIVISION_BY_ZERO = 8;
  private static final int INVALID_CAST_ARGUMENT = 9;
  private static final int NOT_SUPPORTED = 13;
  private static final int NUMERIC_VALUE_OUT_OF_RANGE = 19;

  TrinoErrors(Dialect dialect) {
    super(dialect);
  }

  @Override
  public Kind classify(SQLException failure) {
    return switch (failure.getErrorCode()) {
      case USER_CANCELED -> Kind.CANCELLED;
      case NOT_SUPPORTED -> Kind.UNSUPPORTED;
      case INVALID_FUNCTION_ARGUMENT,
          DIVISION_BY_ZERO,
          INVALID_CAST_ARGUMENT,
          NUMERIC_VALUE_OUT_OF_RANGE ->
          Kind.OUT_OF_RANGE;
      default -> Kind.DATABASE;
    };
  }

  @Override
  public String describe(SQLException failure) {
    return super.describe(failure).replaceFirst("^Query failed \\(#\\w+\\): ", "");
  }
}
