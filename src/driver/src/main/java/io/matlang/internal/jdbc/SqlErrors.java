package io.matlang.internal.jdbc;

import io.matlang.error.MatlangException;
import java.sql.BatchUpdateException;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTimeoutException;
import java.util.function.Supplier;

/** Makes the {@link SQLException} that fits a failure. */
final class SqlErrors {
  /** HikariCP takes {@code 0A000} for a broken connection, and ends its transaction. */
  private static final String UNSUPPORTED = "0AM00";

  private SqlErrors() {}

  /** Calls the engine. */
  static <T> T translating(Supplier<T> work) throws SQLException {
    try {
      return work.get();
    } catch (MatlangException e) {
      throw translate(e);
    }
  }

  /** The database's own errors stay as they are, since applications know their types and codes. */
  static SQLException translate(MatlangException error) {
    String message = error.getMessage();
    String state = error.sqlState();
    return switch (error.kind()) {
      case SYNTAX, TYPE, UNKNOWN_NAME, DUPLICATE_NAME ->
          new SQLSyntaxErrorException(message, state, error);
      case DATA, OUT_OF_RANGE -> new SQLDataException(message, state, error);
      case UNSUPPORTED -> new SQLFeatureNotSupportedException(message, UNSUPPORTED, error);
      case TIMEOUT -> new SQLTimeoutException(message, state, error);
      case DATABASE ->
          error.getCause() instanceof SQLException cause
              ? cause
              : new SQLException(message, state, error);
      case IN_USE, ARGUMENTS, LIMIT, CANCELLED, IO -> new SQLException(message, state, error);
    };
  }

  static SQLException cannotConnect(String message) {
    return new SQLNonTransientConnectionException(message, "08001");
  }

  static SQLException unsupported(String message) {
    return new SQLFeatureNotSupportedException(message, UNSUPPORTED);
  }

  static SQLException closed(String what) {
    return new SQLException("the " + what + " is closed", "HY010");
  }

  static SQLException noSuch(String what, int index, int count) {
    return new SQLException(
        "there is no %s %d: they count from 1, and there are %d".formatted(what, index, count),
        "07009");
  }

  static BatchUpdateException inBatch(SQLException cause, long[] done) {
    return new BatchUpdateException(
        cause.getMessage(), cause.getSQLState(), cause.getErrorCode(), done, cause);
  }
}
