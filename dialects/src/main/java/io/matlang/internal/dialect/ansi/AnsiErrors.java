package io.matlang.internal.dialect.ansi;

import io.matlang.error.MatlangException;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.ErrorCodes;
import java.sql.SQLException;

/** Errors in standard SQL. */
final class AnsiErrors extends ErrorCodes {

  AnsiErrors(Dialect dialect) {
    super(dialect);
  }

  /** HSQLDB reports any failure to compute a merged row as a cardinality violation. */
  @Override
  public boolean isCheckViolation(SQLException failure) {
    return "21000".equals(failure.getSQLState()) || super.isCheckViolation(failure);
  }

  @Override
  public String describe(SQLException failure) {
    return super.describe(failure).replaceFirst("(?s) in statement \\[.*", "");
  }

  /** A query raises its own errors by a cast that fails, of which HSQLDB does not show the text. */
  @Override
  public MatlangException.Kind classify(SQLException failure) {
    boolean invalidCast = "22018".equals(failure.getSQLState());
    return invalidCast ? MatlangException.Kind.OUT_OF_RANGE : super.classify(failure);
  }

  /** HSQLDB says the same of a column that does not exist. */
  @Override
  public boolean isUnreadable(SQLException failure) {
    return super.isUnreadable(failure) && !describe(failure).contains("not found");
  }
}
