package io.matlang.internal.dialect.duckdb;

import io.matlang.internal.algebra.Primitive;
import io.matlang.internal.algebra.Target;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.QuerySyntax;
import org.jspecify.annotations.Nullable;

/** Queries in DuckDB. */
final class DuckDbQueries extends QuerySyntax {
  private final boolean recursesByKey;

  DuckDbQueries(Dialect dialect, boolean recursesByKey) {
    super(dialect);
    this.recursesByKey = recursesByKey;
  }

  @Override
  protected @Nullable String spell(Primitive primitive) {
    return switch (primitive) {
      case REAL_LITERAL -> "{0}";
      case IS_NOT_FINITE, REAL_OVERFLOWED -> "NOT isfinite({0})";
      case FAIL -> "error({0})";
      default -> super.spell(primitive);
    };
  }

  @Override
  public Target.Addition addition() {
    return Target.Addition.FULL_JOIN;
  }

  @Override
  public boolean recursesByKey() {
    return recursesByKey;
  }

  @Override
  protected String series(long count, String column) {
    return "SELECT i AS " + column + " FROM generate_series(1, " + count + ") AS numbers (i)";
  }

  @Override
  public String fenceKeyword() {
    return "MATERIALIZED ";
  }
}
