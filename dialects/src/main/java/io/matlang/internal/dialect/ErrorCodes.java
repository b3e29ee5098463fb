package io.matlang.internal.dialect;

import io.matlang.error.MatlangException.Kind;
import java.sql.SQLException;
import java.util.Optional;
import java.util.Set;

/** What the errors of a driver mean. */
public class ErrorCodes extends DialectPart {
  public ErrorCodes(Dialect dialect) {
    super(dialect);
  }

  public Kind classify(SQLException failure) {
    return switch (String.valueOf(failure.getSQLState())) {
      case "22003", "22012", "2201E", "2201F" -> Kind.OUT_OF_RANGE;
      case "57014" -> Kind.CANCELLED;
      default -> Kind.DATABASE;
    };
  }

  /** Returns what the database said, without the statement that some drivers append. */
  public String describe(SQLException failure) {
    return String.valueOf(failure.getMessage());
  }

  /**
   * Returns a statement that fails as a query did and says why, if the driver dropped the reason.
   */
  public Optional<String> askWhy(SQLException failure, String query) {
    return Optional.empty();
  }

  public boolean isConstraintViolation(SQLException failure) {
    return String.valueOf(failure.getSQLState()).startsWith("23");
  }

  /** Whether the account lacks a right, or the server only reads. */
  public boolean isDenied(SQLException failure) {
    return Set.of("42501", "25006").contains(String.valueOf(failure.getSQLState()));
  }

  /** Whether a query failed for want of the right to read a table or a column. */
  public boolean isUnreadable(SQLException failure) {
    return isDenied(failure);
  }

  public boolean isCheckViolation(SQLException failure) {
    return isConstraintViolation(failure) && describe(failure).matches("(?is).*check constraint.*");
  }

  /** Whether another transaction was in the way, so that a new attempt may succeed. */
  public boolean isConflict(SQLException failure) {
    return String.valueOf(failure.getSQLState()).startsWith("40");
  }
}
