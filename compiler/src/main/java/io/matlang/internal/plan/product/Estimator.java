package io.matlang.internal.plan.product;

import io.matlang.internal.logic.Variable;
import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Restriction;
import io.matlang.internal.plan.Statistics;
import io.matlang.internal.plan.Step;
import io.matlang.internal.types.Matrix;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Estimates the rows of steps, and of factors that have no step yet. */
public final class Estimator {
  private final Statistics statistics;
  private final Map<Step, Estimate> known = new HashMap<>();

  public Estimator(Statistics statistics) {
    this.statistics = statistics;
  }

  public double rows(Step step) {
    return estimate(step).rows();
  }

  /** Returns the rows that a step looks at, which for a join are those before it groups them. */
  public double work(Step step) {
    if (step.operation() instanceof Operation.Join join) {
      return joined(Estimate.ONE_ROW, join.reads(), join.conditions()).rows();
    } else if (step.operation() instanceof Operation.Triangles triangles) {
      // Orienting reads each edge several times, and then spares the hubs most of their pairs.
      double edges = rows(triangles.edges());
      return 3 * edges
          + Math.sqrt(
              edges * joined(Estimate.ONE_ROW, triangles.sides().subList(0, 2), List.of()).rows());
    }
    return rows(step);
  }

  public Estimate estimate(Factor factor) {
    if (factor instanceof Factor.Table table && table.isPositiveTable()) {
      return estimate(table.step()).as(ids(table.arguments()));
    } else if (factor instanceof Factor.Sum sum) {
      return sum.terms().stream()
          .map(this::estimate)
          .reduce(Estimate::plus)
          .orElse(Estimate.ONE_ROW);
    }
    return factor instanceof Factor.Pending pending
        ? estimate(pending.operand())
        : Estimate.ONE_ROW;
  }

  private Estimate estimate(Product product) {
    return product.factors().stream()
        .map(this::estimate)
        .reduce(Estimate.ONE_ROW, Estimate::join)
        .keep(ids(product.freeVariables()));
  }

  public static List<Integer> ids(Collection<Variable> variables) {
    return variables.stream().map(Variable::id).toList();
  }

  public Estimate estimate(Step step) {
    Estimate estimate = known.get(step);
    if (estimate == null) {
      estimate = derive(step);
      known.put(step, estimate);
    }
    return estimate;
  }

  private Estimate derive(Step step) {
    Operation operation = step.operation();
    if (operation instanceof Operation.Read read) {
      return restricted(stored(read.matrix()), read.restriction());
    } else if (operation instanceof Operation.Keys keys) {
      return restricted(keys(statistics.count(keys.size())), keys.restriction());
    } else if (operation instanceof Operation.Join join) {
      return joined(Estimate.ONE_ROW, join.reads(), join.conditions()).output(join.output());
    } else if (operation instanceof Operation.Edges edges) {
      return edges.matrices().stream().map(this::estimate).reduce(Estimate::plus).orElseThrow();
    } else if (operation instanceof Operation.Triangles triangles) {
      return estimate(triangles.edges())
          .output(IntStream.range(0, step.keys().size()).boxed().toList());
    } else if (operation instanceof Operation.Sweep sweep) {
      return estimate(sweep.plain());
    } else if (operation instanceof Operation.Point) {
      return keys(1);
    } else if (operation instanceof Operation.First first) {
      return keys(Math.min((double) first.count(), rows(first.source())));
    }
    return operation.sources().stream()
        .map(this::estimate)
        .reduce(Estimate::plus)
        .orElseGet(() -> keys(statistics.count(step.keys().get(0))));
  }

  private Estimate restricted(Estimate whole, Restriction restriction) {
    return joined(whole, restriction.masks(), restriction.conditions());
  }

  private Estimate joined(
      Estimate first, List<Operation.Input> inputs, List<Operation.Condition> conditions) {
    Estimate joined = first;
    for (Operation.Input input : inputs) {
      if (input.role() != Operation.Role.ABSENT) {
        joined = joined.join(estimate(input.step()).as(input.variables()));
      }
    }
    for (Operation.Condition condition : conditions) {
      if (condition.fixesRow()) {
        joined = joined.join(keys(1).as(List.of(condition.row())));
      }
    }
    return joined;
  }

  private Estimate stored(Matrix matrix) {
    Statistics.Profile profile = statistics.profile(matrix);
    Map<Integer, Statistics.Spread> spreads = new TreeMap<>();
    if (!matrix.shape().rows().isUnit()) {
      spreads.put(0, profile.rows());
    }
    if (!matrix.shape().cols().isUnit()) {
      spreads.put(spreads.size(), profile.cols());
    }
    return new Estimate(profile.entries(), spreads).keep(spreads.keySet());
  }

  private static Estimate keys(double count) {
    return new Estimate(count, Map.of(0, new Statistics.Spread(count, 1)));
  }
}
