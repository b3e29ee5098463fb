package io.matlang.internal.plan.product;

import static java.util.Objects.requireNonNull;

import io.matlang.internal.plan.Statistics;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The expected rows of a relation over some variables, which are told apart by number. */
public record Estimate(double rows, Map<Integer, Statistics.Spread> spreads) {
  public static final Estimate ONE_ROW = new Estimate(1, Map.of());

  /** Assumes independent keys, except that heavy values tend to be heavy on both sides. */
  public Estimate join(Estimate other) {
    double joined = rows * other.rows;
    Map<Integer, Statistics.Spread> both = new TreeMap<>(spreads);
    for (Map.Entry<Integer, Statistics.Spread> entry : other.spreads.entrySet()) {
      Statistics.Spread theirs = entry.getValue();
      Statistics.Spread ours = both.putIfAbsent(entry.getKey(), theirs);
      if (ours != null) {
        joined *=
            Math.sqrt(ours.skew() * theirs.skew()) / Math.max(ours.distinct(), theirs.distinct());
        both.put(
            entry.getKey(),
            new Statistics.Spread(
                Math.min(ours.distinct(), theirs.distinct()),
                Math.max(ours.skew(), theirs.skew())));
      }
    }
    if (spreads.keySet().containsAll(other.spreads.keySet())) {
      joined = Math.min(joined, rows);
    }
    if (other.spreads.keySet().containsAll(spreads.keySet())) {
      joined = Math.min(joined, other.rows);
    }
    return new Estimate(joined, both).keep(both.keySet());
  }

  Estimate plus(Estimate other) {
    Map<Integer, Statistics.Spread> both = new TreeMap<>(spreads);
    other.spreads.forEach(
        (variable, spread) ->
            both.merge(variable, spread, (a, b) -> a.distinct() >= b.distinct() ? a : b));
    return new Estimate(rows + other.rows, both).keep(both.keySet());
  }

  /** Groups by some variables. */
  public Estimate keep(Collection<Integer> variables) {
    Map<Integer, Statistics.Spread> kept = new TreeMap<>(spreads);
    kept.keySet().retainAll(variables);
    double positions =
        kept.values().stream().mapToDouble(s -> s.distinct()).reduce(1, (a, b) -> a * b);
    double groups = Math.max(1, Math.min(rows, positions));
    kept.replaceAll(
        (variable, spread) ->
            new Statistics.Spread(
                Math.max(1, Math.min(groups, spread.distinct())),
                kept.size() > 1 ? spread.skew() : 1));
    return new Estimate(groups, kept);
  }

  /** Renames the variables 0, 1, ... to the given ones. */
  Estimate as(List<Integer> variables) {
    Map<Integer, Statistics.Spread> renamed = new TreeMap<>();
    spreads.forEach((position, spread) -> renamed.put(variables.get(position), spread));
    return new Estimate(rows, renamed).keep(variables);
  }

  /** Groups by the given variables, and renames them to 0, 1, ... */
  Estimate output(List<Integer> variables) {
    Estimate grouped = keep(variables);
    Map<Integer, Statistics.Spread> renamed = new TreeMap<>();
    for (int position = 0; position < variables.size(); position++) {
      renamed.put(position, requireNonNull(grouped.spreads.get(variables.get(position))));
    }
    return new Estimate(grouped.rows, renamed);
  }
}
