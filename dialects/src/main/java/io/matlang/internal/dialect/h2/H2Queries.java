package io.matlang.internal.dialect.h2;

import io.matlang.internal.algebra.Primitive;
import io.matlang.internal.algebra.Target;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.QuerySyntax;
import io.matlang.internal.dialect.ResultLayout;
import org.jspecify.annotations.Nullable;

/** Queries in H2. */
final class H2Queries extends QuerySyntax {
  H2Queries(Dialect dialect) {
    super(dialect);
  }

  @Override
  protected @Nullable String spell(Primitive primitive) {
    return switch (primitive) {
      case REAL_TOTAL -> super.spell(Primitive.TO_REAL);
      case REAL_PAIR -> "({0} + {1})";
      case FAIL -> "SIGNAL('22003', {0})";
      default -> super.spell(primitive);
    };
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
    return "SELECT \"X\" AS " + column + " FROM SYSTEM_RANGE(1, " + count + ")";
  }

  /** H2 runs a derived table again for each row that it is joined with. */
  @Override
  public int stepsPerStatement() {
    return 1;
  }
}
