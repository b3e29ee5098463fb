package io.matlang.internal.dialect.trino;

import io.matlang.internal.algebra.Primitive;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.QuerySyntax;
import org.jspecify.annotations.Nullable;

/** Queries in Trino. */
final class TrinoQueries extends QuerySyntax {
  TrinoQueries(Dialect dialect) {
    super(dialect);
  }

  @Override
  protected @Nullable String spell(Primitive primitive) {
    return switch (primitive) {
      case REAL_LITERAL, INTEGER_TOTAL -> "{0}";
      case UUID_PARAMETER -> "CAST({0} AS UUID)";
      case FAIL -> "fail({0})";
      default -> super.spell(primitive);
    };
  }

  @Override
  protected String series(long count, String column) {
    return "SELECT sequential_number AS "
        + column
        + " FROM TABLE(sequence(start => 1, stop => "
        + count
        + "))";
  }

  @Override
  public String fenceSuffix() {
    return "\n" + limit(Integer.MAX_VALUE * 1_000_000L);
  }

  /** Each step takes a few stages, of which a query may have 150. */
  @Override
  public int stepsPerStatement() {
    return 16;
  }
}
