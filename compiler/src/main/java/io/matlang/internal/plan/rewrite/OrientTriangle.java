package io.matlang.internal.plan.rewrite;

import io.matlang.internal.logic.Variable;
import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.Steps;
import io.matlang.internal.plan.product.Estimate;
import io.matlang.internal.plan.product.Estimator;
import io.matlang.internal.plan.product.Factor;
import io.matlang.internal.plan.product.JoinBuilder;
import io.matlang.internal.plan.product.Normalizer;
import io.matlang.internal.plan.product.Product;
import io.matlang.internal.types.ScalarFunction;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds each triangle of a skewed graph once, from its corner of lowest degree.
 *
 * <pre>
 * before: R(x, y) &amp; S(y, z) &amp; T(x, z)
 * after:  triangles(edges of R, S and T, each pointing to its end of higher degree)
 *         + the same join where two of x, y and z are equal
 * </pre>
 *
 * <p>A plain join visits every pair of a hub's neighbours. Oriented, a hub has few. Each edge keeps
 * its values in both directions, so nothing has to be symmetric.
 */
public final class OrientTriangle implements JoinRewrite {
  /** Orienting reads each entry several times, so a join must visit this many pairs per entry. */
  private static final double PAIRS_PER_ENTRY = 40;

  private static final double MIN_SKEW = 2;
  private static final double MIN_PAIRS = 200_000;

  private final Steps steps;
  private final JoinBuilder joins;
  private final Estimator estimator;

  public OrientTriangle(Steps steps, JoinBuilder joins, Estimator estimator) {
    this.steps = steps;
    this.joins = joins;
    this.estimator = estimator;
  }

  @Override
  public Optional<Step> apply(Product group, List<Variable> output) {
    List<Factor.Table> tables = group.factors(Factor.Table.class);
    List<Variable> corners = List.copyOf(group.varying());
    if (group.factors().size() != 3
        || corners.size() != 3
        || corners.stream().map(Variable::size).distinct().count() > 1
        || tables.stream().filter(OrientTriangle::isSide).map(Factor::variables).distinct().count()
            != 3
        || !pays(tables)) {
      return Optional.empty();
    }
    List<Step> terms = new ArrayList<>(List.of(proper(group, corners, output)));
    List<Factor> distinct = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      Factor.Equal equal = new Factor.Equal(corners.get(i), corners.get((i + 1) % 3));
      terms.add(
          joins.join(
              withDiagonals(Normalizer.normalize(group.times(distinct).times(List.of(equal)))),
              output));
      distinct.add(Factor.Test.comparing(ScalarFunction.NOT_EQUAL, equal.kept(), equal.copy()));
    }
    return Optional.of(steps.union(List.copyOf(terms), group.semiring()));
  }

  /** Makes each diagonal a step of its own, which the three terms can share. */
  private Product withDiagonals(Product term) {
    Product result = term;
    for (Factor.Table table : term.factors(Factor.Table.class)) {
      if (table.variables().size() == 1) {
        List<Variable> key = List.copyOf(table.variables());
        Step diagonal =
            joins.join(
                Product.of(
                    table.step().semiring(),
                    List.of(Factor.Table.factor(table.step(), table.arguments()))),
                key);
        result =
            result.without(table).times(List.of(new Factor.Table(diagonal, key, table.role())));
      }
    }
    return result;
  }

  private static boolean isSide(Factor.Table table) {
    return table.arguments().size() == 2
        && table.variables().size() == 2
        && (table.role() == Operation.Role.FACTOR || table.role() == Operation.Role.MASK);
  }

  private boolean pays(List<Factor.Table> tables) {
    List<Estimate> sides = tables.stream().map(estimator::estimate).toList();
    double entries = sides.stream().mapToDouble(Estimate::rows).max().orElseThrow();
    double pairs =
        IntStream.range(0, 3)
            .mapToDouble(i -> sides.get(i).join(sides.get((i + 1) % 3)).rows())
            .min()
            .orElseThrow();
    return pairs > Math.max(MIN_PAIRS, PAIRS_PER_ENTRY * entries)
        && sides.stream()
            .flatMap(side -> side.spreads().values().stream())
            .anyMatch(spread -> spread.skew() > MIN_SKEW);
  }

  /** Returns the terms in which all three corners differ. */
  private Step proper(Product group, List<Variable> corners, List<Variable> output) {
    List<Factor.Table> tables = group.factors(Factor.Table.class);
    List<Step> sources = tables.stream().map(Factor.Table::step).distinct().toList();
    List<Step> ends = new ArrayList<>();
    for (Step source : sources) {
      Factor edge = Factor.Table.factor(source, corners.subList(0, 2)).asMask();
      for (Variable end : corners.subList(0, 2)) {
        ends.add(joins.join(Product.of(Semiring.INT, List.of(edge)), List.of(end)));
      }
    }
    Step edges = steps.edges(sources, steps.union(List.copyOf(ends), Semiring.INT));
    List<Operation.Input> sides =
        tables.stream()
            .map(
                table ->
                    new Operation.Input(
                        table.step(),
                        table.arguments().stream().map(corners::indexOf).toList(),
                        table.role()))
            .toList();
    return steps.triangles(
        edges, sides, output.stream().map(corners::indexOf).toList(), group.semiring());
  }
}
