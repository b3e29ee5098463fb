package io.matlang.internal.dialect.duckdb;

import io.matlang.error.MatlangException.Kind;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.ErrorCodes;
import java.sql.SQLException;
import java.util.Optional;

/** Errors in DuckDB. */
final class DuckDbErrors extends ErrorCodes {
  private static final String NO_REASON = "Invalid result set";

  DuckDbErrors(Dialect dialect) {
    super(dialect);
  }

  @Override
  public Kind classify(SQLException failure) {
    String message = describe(failure);
    if (message.startsWith("INTERRUPT")) {
      return Kind.CANCELLED;
    }
    return message.startsWith("Out of Range") || message.contains("is out of range")
        ? Kind.OUT_OF_RANGE
        : Kind.DATABASE;
  }

  @Override
  public String describe(SQLException failure) {
    return super.describe(failure)
        .replaceFirst("(?s)\\s*\\nLINE \\d+:.*", "")
        .replace(
            NO_REASON,
            "the query failed; DuckDB says why outside a transaction, or with jdbc_stream_results=false");
  }

  /** A streamed result that fails before its first rows is only reported as invalid. */
  @Override
  public Optional<String> askWhy(SQLException failure, String query) {
    return super.describe(failure).endsWith(NO_REASON)
        ? Optional.of(
            "CREATE TEMPORARY TABLE matlang_why AS SELECT MIN(t::VARCHAR) FROM (\n"
                + query.replaceFirst(";\\s*$", "")
                + "\n) AS t HAVING error('the error did not recur')")
        : Optional.empty();
  }

  @Override
  public boolean isConstraintViolation(SQLException failure) {
    return describe(failure).contains("Constraint Error");
  }

  /** An upsert of a key that another transaction has just inserted reports a duplicate. */
  @Override
  public boolean isConflict(SQLException failure) {
    return describe(failure)
        .matches("(?is).*(TransactionContext Error.*(conflict|commit)|Duplicate key).*");
  }
}
