package io.matlang.internal.dialect.postgresql;

import io.matlang.internal.algebra.Primitive;
import io.matlang.internal.algebra.Target;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.QuerySyntax;
import java.sql.SQLException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** PostgreSQL alone fails on underflow. The careful form gives zero, at several times the cost. */
final class PostgreSqlQueries extends QuerySyntax {
  private final boolean careful;

  PostgreSqlQueries(Dialect dialect, boolean careful) {
    super(dialect);
    this.careful = careful;
  }

  @Override
  protected @Nullable String spell(Primitive primitive) {
    return switch (primitive) {
      case IN_CODE_ORDER -> "CAST({0} AS TEXT) COLLATE \"C\"";
      case REAL_OVERFLOWED -> null;
      case UNDERESTIMATE -> "CASE WHEN {0} THEN 1 ELSE 1 END = 1";
      // As part of an index scan, it would keep that scan's rows from being reused.
      case AFTER_JOIN -> "({0}) IS TRUE";
      // A cast from text is never precomputed, because CONCAT is not immutable.
      case FAIL -> "CAST(CONCAT({0}) AS BIGINT)";
      case CAREFUL_TIMES -> unlessTiny("l = 0 OR r = 0", "LN(ABS(l)) + LN(ABS(r))", "l * r");
      case CAREFUL_DIVIDE -> unlessTiny("l = 0 OR r = 0", "LN(ABS(l)) - LN(ABS(r))", "l / r");
      case CAREFUL_POWER -> unlessTiny("l = 0", "r * LN(ABS(l))", "POWER(l, r)");
      default -> super.spell(primitive);
    };
  }

  private @Nullable String unlessTiny(String trivial, String logarithm, String result) {
    return careful
        ? "(SELECT CASE WHEN %s THEN %s WHEN %s < -745.13 THEN 0 ELSE %2$s END FROM (VALUES ({0}, {1})) AS operands (l, r))"
            .formatted(trivial, result, logarithm)
        : null;
  }

  @Override
  public boolean estimatesGroups() {
    return false;
  }

  @Override
  public Target.Addition addition() {
    return Target.Addition.FULL_JOIN;
  }

  @Override
  protected String series(long count, String column) {
    return "SELECT generate_series(1, CAST(" + count + " AS BIGINT)) AS " + column;
  }

  @Override
  public String fenceKeyword() {
    return "MATERIALIZED ";
  }

  @Override
  public boolean fencesCheaply() {
    return true;
  }

  @Override
  public Optional<QuerySyntax> afterUnderflow(SQLException failure) {
    boolean underflow = "22003".equals(failure.getSQLState()) && !careful;
    return underflow ? Optional.of(new PostgreSqlQueries(dialect, true)) : Optional.empty();
  }
}
