package io.matlang.internal.dialect.mariadb;

import io.matlang.internal.algebra.Primitive;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.QuerySyntax;
import io.matlang.internal.dialect.ResultLayout;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Queries on MariaDB, which MySQL amends. */
public class MariaDbQueries extends QuerySyntax {
  public MariaDbQueries(Dialect dialect) {
    super(dialect);
  }

  @Override
  protected @Nullable String spell(Primitive primitive) {
    return switch (primitive) {
      case REAL_LITERAL, BOOLEAN_PARAMETER -> "{0}";
      case WIDEN -> "CAST({0} AS SIGNED)";
      // A cast clamps, where a division fails.
      case TO_INTEGER, INTEGER_TOTAL -> "({0} DIV 1)";
      // A sum that overflows reads as 0, but arithmetic on it fails.
      case REAL_TOTAL -> "({0} * 1)";
      case IN_CODE_ORDER -> "CAST(CONVERT({0} USING utf8mb4) AS BINARY)";
      case IS_NOT_FINITE, REAL_OVERFLOWED -> null;
      // The message of an overflow quotes the expression.
      case FAIL -> "(" + Long.MAX_VALUE + " + LENGTH({0}))";
      default -> super.spell(primitive);
    };
  }

  @Override
  public Optional<String> orderedJoin() {
    return Optional.of("STRAIGHT_JOIN");
  }

  @Override
  public boolean findsFaster(ResultLayout layout) {
    return MariaDbTemporaries.fitsMemory(layout);
  }

  @Override
  public boolean sharesSteps() {
    return false;
  }

  @Override
  public int stepsPerWith() {
    return 64;
  }

  @Override
  public String fenceSuffix() {
    return "\n" + limit(Long.MAX_VALUE);
  }

  @Override
  public int stepsPerStatement() {
    return 24;
  }
}
