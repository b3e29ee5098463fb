package io.matlang.internal.dialect.ansi;

import io.matlang.internal.algebra.Primitive;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.QuerySyntax;
import org.jspecify.annotations.Nullable;

/** Queries in standard SQL. */
final class AnsiQueries extends QuerySyntax {
  AnsiQueries(Dialect dialect) {
    super(dialect);
  }

  @Override
  protected @Nullable String spell(Primitive primitive) {
    return switch (primitive) {
      // HSQLDB computes a constant cast ahead of time, also in a branch that is never taken.
      case FAIL ->
          "CAST({0} || ': ' || "
              + dialect.values().asText("{1}")
              + " || SUBSTRING(CURRENT_USER FROM 1 FOR 0) AS BIGINT)";
      // It also fails on a union of a bare count with a product.
      case COUNTED -> super.spell(Primitive.INTEGER_TOTAL);
      case UNSIGN_ZERO -> "({0} + 0)";
      case IS_NOT_FINITE, REAL_OVERFLOWED ->
          "ABS({0}) NOT BETWEEN -1 AND " + dialect.values().literal(Double.MAX_VALUE);
      // Arithmetic may move on to a decimal type.
      case INTEGER_OVERFLOWED -> "{0} NOT BETWEEN " + Long.MIN_VALUE + " AND " + Long.MAX_VALUE;
      default -> super.spell(primitive);
    };
  }

  @Override
  public String oneRow() {
    return "(VALUES (1))";
  }

  @Override
  public String limit(long count) {
    return "FETCH FIRST " + count + " ROWS ONLY";
  }

  @Override
  public boolean hasWindowFunctions() {
    return false;
  }

  @Override
  public int stepsPerStatement() {
    return 1;
  }
}
