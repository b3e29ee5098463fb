package io.matlang.internal.dialect.mariadb;

import io.matlang.error.MatlangException.Kind;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.ErrorCodes;
import java.sql.SQLException;
import java.util.Set;

/** Errors in MariaDB. */
public class MariaDbErrors extends ErrorCodes {
  private static final int DATABASE_ACCESS_DENIED = 1044;

  private static final Set<Integer> READ_DENIED = Set.of(1142, 1143);

  private static final int TOO_LARGE_FOR_COLUMN = 1264;
  private static final int OUT_OF_RANGE = 1690;
  private static final int CONSTRAINT_FAILED = 4025;

  public MariaDbErrors(Dialect dialect) {
    super(dialect);
  }

  /** MySQL's driver reports an overflow as a truncation. */
  @Override
  public Kind classify(SQLException failure) {
    return switch (failure.getErrorCode()) {
      case TOO_LARGE_FOR_COLUMN, OUT_OF_RANGE -> Kind.OUT_OF_RANGE;
      default -> super.classify(failure);
    };
  }

  @Override
  public String describe(SQLException failure) {
    return super.describe(failure).replaceFirst("^(\\(conn=\\d+\\)|Data truncation:) ", "");
  }

  @Override
  public boolean isDenied(SQLException failure) {
    return failure.getErrorCode() == DATABASE_ACCESS_DENIED || super.isDenied(failure);
  }

  @Override
  public boolean isUnreadable(SQLException failure) {
    return READ_DENIED.contains(failure.getErrorCode()) || super.isUnreadable(failure);
  }

  @Override
  public boolean isCheckViolation(SQLException failure) {
    return failure.getErrorCode() == CONSTRAINT_FAILED || super.isCheckViolation(failure);
  }
}
