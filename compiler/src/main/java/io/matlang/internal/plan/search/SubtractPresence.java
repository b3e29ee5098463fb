package io.matlang.internal.plan.search;

import com.google.common.collect.Sets;
import io.matlang.internal.logic.Variable;
import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.product.Factor;
import io.matlang.internal.plan.product.Product;
import io.matlang.internal.plan.product.Weights;
import io.matlang.internal.syntax.Span;
import io.matlang.internal.types.Values;
import io.matlang.semiring.Semiring;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Sums over the positions where a matrix has no entry, without going through them.
 *
 * <pre>
 * before: exists y. no A(x, y) &amp; u(y)
 * after:  exists y. (1 - any A(x, y)) &amp; u(y)
 * </pre>
 *
 * <p>That is a difference like any other, unless it only counts positions, which is exact.
 */
final class SubtractPresence {
  private SubtractPresence() {}

  /** Rewrites a group of tables, if an absence in it would take ranges to enumerate. */
  static Optional<Product> apply(Product group, Eliminator eliminator) {
    if (!group.semiring().hasSubtraction()) {
      return Optional.empty();
    }
    return group.factors(Factor.Table.class).stream()
        .filter(table -> table.role() == Operation.Role.ABSENT && isWide(table, group))
        .findFirst()
        .map(absent -> rewrite(absent, group, eliminator));
  }

  private static boolean isWide(Factor.Table absent, Product group) {
    Set<Variable> variables = absent.variables();
    List<Factor> present = group.factors().stream().filter(Factor::isPositiveTable).toList();
    Predicate<Variable> isListed =
        variable ->
            present.stream()
                .anyMatch(
                    table ->
                        table.variables().contains(variable)
                            && (variables.size() == 1 || table.variables().size() > 1));
    return !Collections.disjoint(variables, group.bound())
        && !Extents.isSmall(variables, present)
        && !variables.stream().allMatch(isListed);
  }

  private static Product rewrite(Factor.Table absent, Product group, Eliminator eliminator) {
    Semiring semiring = group.semiring();
    Factor minusOne = Weights.of(Values.value(-1, semiring, Span.NONE), semiring);
    Factor.Sum difference =
        new Factor.Sum(
            List.of(
                Product.of(semiring, List.of()),
                Product.of(semiring, List.of(minusOne, absent.asMask()))));
    for (Variable variable : Sets.intersection(absent.variables(), Set.copyOf(group.bound()))) {
      Predicate<Factor> mentions = factor -> factor.variables().contains(variable);
      Product counted = group.keep(mentions);
      if (counted.factors().stream().allMatch(Differences::isExact)) {
        List<Product> counts =
            eliminator.solve(
                counted.replace(absent, difference.settled()).summedOver(List.of(variable)));
        return group
            .keep(mentions.negate())
            .times(List.of(new Factor.Sum(counts)))
            .summedOver(group.bound().stream().filter(other -> !other.equals(variable)).toList());
      }
    }
    return group.replace(absent, difference);
  }
}
