package io.matlang.internal.plan.search;

import io.matlang.internal.logic.Variable;
import io.matlang.internal.plan.product.Estimate;
import io.matlang.internal.plan.product.Estimator;
import io.matlang.internal.plan.product.Product;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Chooses, by cost, the next variable to eliminate from a product that has no ear. */
final class EliminationOrder {
  /** Up to this many variables every order is tried. With more, the cheapest step is taken. */
  private static final int EXHAUSTIVE = 6;

  /** The estimates that remain after a step, and the rows that it joins and writes. */
  private record Outcome(List<Estimate> factors, double cost) {}

  private final Estimator estimator;

  EliminationOrder(Estimator estimator) {
    this.estimator = estimator;
  }

  Elimination next(Product product) {
    Variable first = product.bound().get(0);
    Elimination obvious = Elimination.of(product, first);
    if (obvious.rest().bound().isEmpty()) {
      return obvious;
    }
    List<Estimate> factors = product.factors().stream().map(estimator::estimate).toList();
    Set<Integer> bound = new TreeSet<>(Estimator.ids(product.bound()));
    Map<Set<Integer>, Double> costs = new HashMap<>();
    Variable best = first;
    double lowest = Double.POSITIVE_INFINITY;
    for (Variable variable : product.bound()) {
      double cost =
          bound.size() <= EXHAUSTIVE
              ? cost(factors, bound, variable.id(), costs)
              : step(factors, variable.id()).cost();
      if (cost < lowest) {
        best = variable;
        lowest = cost;
      }
    }
    return Elimination.of(product, best);
  }

  private static double cost(
      List<Estimate> factors, Set<Integer> bound, int variable, Map<Set<Integer>, Double> costs) {
    Outcome outcome = step(factors, variable);
    Set<Integer> rest = new TreeSet<>(bound);
    rest.remove(variable);
    Double later = costs.get(rest);
    if (later == null) {
      later =
          rest.stream()
              .mapToDouble(next -> cost(outcome.factors(), rest, next, costs))
              .min()
              .orElse(0);
      costs.put(rest, later);
    }
    return outcome.cost() + later;
  }

  private static Outcome step(List<Estimate> factors, int variable) {
    Set<Integer> span = new HashSet<>();
    Estimate joined = Estimate.ONE_ROW;
    double cost = 0;
    for (Estimate factor : factors) {
      if (factor.spreads().containsKey(variable)) {
        span.addAll(factor.spreads().keySet());
        joined = joined.join(factor);
        cost += joined.rows();
      }
    }
    List<Estimate> rest = new ArrayList<>();
    for (Estimate factor : factors) {
      if (factor.spreads().containsKey(variable)) {
        continue;
      }
      if (span.containsAll(factor.spreads().keySet())) {
        joined = joined.join(factor);
      } else {
        rest.add(factor);
      }
    }
    span.remove(variable);
    Estimate result = joined.keep(span);
    rest.add(result);
    return new Outcome(rest, cost + result.rows());
  }
}
