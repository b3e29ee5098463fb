package io.matlang.internal.sql;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.logic.Lowering;
import io.matlang.internal.plan.Plan;
import io.matlang.internal.plan.Statistics;
import io.matlang.internal.plan.search.Planner;
import io.matlang.internal.types.Term;
import java.util.List;
import java.util.Map;

/** Compiles a term to one {@code SELECT}, for views, host SQL and use without a connection. */
public final class SqlCompiler {
  private SqlCompiler() {}

  /** Plans from the declared sizes alone, so that the same input gives the same text. */
  public static Plan plan(Term term) {
    return Planner.plan(Lowering.lower(term), Statistics.DECLARED);
  }

  public static Sql select(Term term, Dialect dialect) {
    return select(plan(term), dialect);
  }

  public static Sql select(Plan plan, Dialect dialect) {
    return new QueryWriter(dialect.queries(), List.of(plan.result()))
        .entries(plan.result(), plan.shape(), plan.semiring(), Map.of(), false);
  }
}
