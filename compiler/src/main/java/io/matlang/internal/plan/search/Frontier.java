package io.matlang.internal.plan.search;

import io.matlang.internal.logic.Variable;
import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.product.Factor;
import io.matlang.internal.plan.product.JoinBuilder;
import io.matlang.internal.plan.product.Product;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Turns a solved product into the frontier of a guarded plan (section 11): one table for each set
 * of variables, in which every row leads to an entry of the result.
 *
 * <p>{@code u(x) & A(x, y) & B(x, y)} becomes {@code G(x) & F(x, y)}, where {@code F} joins {@code
 * A} with {@code B}, and {@code G} is {@code u} in the rows in which {@code F} has an entry.
 */
final class Frontier {
  private final JoinBuilder joins;

  Frontier(JoinBuilder joins) {
    this.joins = joins;
  }

  Product guard(Product term) {
    Product merged = mergeScopes(term);
    List<Factor.Table> keyed =
        merged.factors(Factor.Table.class).stream()
            .filter(table -> table.isPositiveTable() && !table.variables().isEmpty())
            .sorted(Comparator.comparing(table -> table.variables().size()))
            .toList();
    if (keyed.size() != 2 || !isBeneath(keyed.get(1), keyed.get(0))) {
      return merged;
    }
    Factor support = joins.support(keyed.get(1), keyed.get(0).arguments().get(0));
    return mergeScopes(merged.times(List.of(support)));
  }

  /** A sum or a formula may stand for an outer product, which must not be stored. */
  private static boolean isBeneath(Factor.Table matrix, Factor.Table vector) {
    Operation operation = matrix.step().operation();
    return matrix.variables().size() > vector.variables().size()
        && matrix.variables().containsAll(vector.variables())
        && (operation instanceof Operation.Read
            || (operation instanceof Operation.Join join
                && (join.aggregates() || !join.expands())));
  }

  private Product mergeScopes(Product term) {
    Map<Set<Variable>, List<Factor.Table>> scopes = new LinkedHashMap<>();
    for (Factor.Table table : term.factors(Factor.Table.class)) {
      scopes.computeIfAbsent(table.variables(), unused -> new ArrayList<>()).add(table);
    }
    List<Factor> tables = new ArrayList<>();
    scopes.forEach(
        (scope, group) -> {
          if (scope.isEmpty()
              || group.size() == 1
              || group.stream().noneMatch(Factor::isPositiveTable)) {
            tables.addAll(group);
          } else {
            List<Variable> keys = List.copyOf(scope);
            tables.add(
                Factor.Table.factor(joins.join(Product.of(term.semiring(), group), keys), keys));
          }
        });
    return term.keep(factor -> !(factor instanceof Factor.Table)).times(tables);
  }
}
