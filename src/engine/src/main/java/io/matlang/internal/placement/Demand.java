package io.matlang.internal.placement;

import io.matlang.internal.plan.Plan;
import io.matlang.internal.plan.Step;
import io.matlang.internal.query.CompiledQuery;
import io.matlang.internal.types.Matrix;
import java.util.List;
import java.util.stream.Stream;

/**
 * A query that a statement will run.
 *
 * @param runs how often it is expected to
 * @param targets the matrices that hold its result afterwards
 * @param incremental whether each run sees only what the one before it changed
 */
public record Demand(CompiledQuery query, double runs, List<Matrix> targets, boolean incremental) {
  public static Demand once(CompiledQuery query) {
    return new Demand(query, 1, List.of(), false);
  }

  /** Returns the steps whose entries are wanted. An outer product is delivered from its sides. */
  List<Step> roots() {
    Plan plan = query.plan();
    if (!targets.isEmpty() || plan.factors().isEmpty()) {
      return List.of(plan.result());
    }
    Plan.Factors factors = plan.factors().get();
    return Stream.concat(Stream.of(factors.rows()), factors.cols().stream())
        .map(Plan.Side::step)
        .toList();
  }
}
