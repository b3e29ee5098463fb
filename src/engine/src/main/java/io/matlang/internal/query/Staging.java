package io.matlang.internal.query;

import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.QuerySyntax;
import io.matlang.internal.dialect.ResultLayout;
import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Statistics;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.StepGraph;
import io.matlang.internal.plan.product.Estimator;
import java.util.List;
import java.util.stream.Stream;

/** Says which steps are computed or read faster from a temporary table, on one database. */
final class Staging {
  /** A step of up to this many rows is stored and analysed in a few milliseconds. */
  private static final double SMALL = 10_000;

  private static final double LARGE = 50_000;

  private final QuerySyntax syntax;
  private final StepGraph graph;
  private final Leaders leaders;
  private final Estimator estimator;

  Staging(QuerySyntax syntax, StepGraph graph, Leaders leaders, Statistics statistics) {
    this.syntax = syntax;
    this.graph = graph;
    this.leaders = leaders;
    this.estimator = new Estimator(statistics);
  }

  boolean pays(Step step, ResultLayout layout) {
    if (syntax.findsFaster(layout)
        && !isSlot(step)
        && joins(step).anyMatch(join -> leaders.looksUpOften(join, step))) {
      return true;
    }
    return !step.isTable()
        && (isSought(step) || isRepeated(step) || isDiagonal(step) || misleads(step));
  }

  /** Triangles are found by look-ups, where a database joins that way. */
  boolean isSought(Step step) {
    return syntax.dialect().supports(Capability.REVERSE_INDEX)
        && (step.operation() instanceof Operation.Edges
            || graph.consumers(step).stream()
                .anyMatch(
                    consumer ->
                        consumer.operation() instanceof Operation.Edges edges
                            && edges.degrees() == step));
  }

  private boolean isRepeated(Step step) {
    return !syntax.sharesSteps()
        && step.operation() instanceof Operation.Join join
        && join.aggregates()
        && graph.consumers(step).size() > 1;
  }

  /** A graph has few loops, which no database expects of {@code row = col}. */
  private boolean isDiagonal(Step step) {
    return step.operation() instanceof Operation.Join join
        && join.inputs().size() == 1
        && join.inputs().get(0).variables().equals(List.of(0, 0))
        && graph.consumers(step).size() > 1;
  }

  /** Whether a small step meets a large one in a join whose size the database would misjudge. */
  private boolean misleads(Step step) {
    return !syntax.estimatesGroups()
        && step.keys().size() > 1
        && joins(step)
            .filter(Operation.Join::expands)
            .flatMap(join -> join.sources().stream())
            .anyMatch(other -> estimator.rows(other) > LARGE)
        && estimator.rows(step) < SMALL;
  }

  private Stream<Operation.Join> joins(Step step) {
    return graph.consumers(step).stream()
        .map(Step::operation)
        .filter(Operation.Join.class::isInstance)
        .map(Operation.Join.class::cast);
  }

  private static boolean isSlot(Step step) {
    return step.operation() instanceof Operation.Read read
        && Slots.isSlot(read.matrix().storage().table());
  }
}
