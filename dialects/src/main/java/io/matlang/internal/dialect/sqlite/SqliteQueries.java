package io.matlang.internal.dialect.sqlite;

import io.matlang.internal.algebra.Primitive;
import io.matlang.internal.algebra.Target;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.QuerySyntax;
import io.matlang.internal.dialect.ResultLayout;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Queries in SQLite. */
final class SqliteQueries extends QuerySyntax {
  SqliteQueries(Dialect dialect) {
    super(dialect);
  }

  @Override
  protected @Nullable String spell(Primitive primitive) {
    return switch (primitive) {
      case REAL_LITERAL, WIDEN, BOOLEAN_PARAMETER, INTEGER_TOTAL -> "{0}";
      // Its MOD computes in doubles.
      case REMAINDER -> "(({0}) % ({1}))";
      case TO_REAL -> "CAST({0} AS REAL)";
      // A cast clamps, and an overflow gives a real, an infinity or, in place of NaN, NULL.
      case TO_INTEGER ->
          "CASE WHEN CAST({0} AS INTEGER) <> {0} THEN "
              + failure("integer overflow")
              + " ELSE CAST({0} AS INTEGER) END";
      case NOT_NAN -> "COALESCE({0}, " + failure("double overflow") + ")";
      case IS_NOT_FINITE, REAL_OVERFLOWED -> "COALESCE(ABS({0}) = 9e999, TRUE)";
      case INTEGER_OVERFLOWED -> "TYPEOF({0}) = 'real'";
      case IN_CODE_ORDER -> "{0} COLLATE BINARY";
      // Only a trigger can raise an error, but a bad path is quoted in one.
      case FAIL -> "JSON_EXTRACT('[]', {0})";
      default -> super.spell(primitive);
    };
  }

  @Override
  public Optional<String> orderedJoin() {
    return Optional.of("CROSS JOIN");
  }

  @Override
  public boolean findsFaster(ResultLayout layout) {
    return layout.hasOneIntegerKey();
  }

  @Override
  public Target.Addition addition() {
    return Target.Addition.LOOK_UPS;
  }

  @Override
  protected String series(long count, String column) {
    return "WITH RECURSIVE numbers (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM numbers WHERE i < "
        + count
        + ")\nSELECT CAST(i AS INTEGER) AS "
        + column
        + " FROM numbers";
  }

  @Override
  public String fenceKeyword() {
    return "MATERIALIZED ";
  }

  @Override
  public boolean fencesCheaply() {
    return true;
  }
}
