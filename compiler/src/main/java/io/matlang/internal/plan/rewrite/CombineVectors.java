package io.matlang.internal.plan.rewrite;

import io.matlang.internal.logic.Variable;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.product.Factor;
import io.matlang.internal.plan.product.JoinBuilder;
import io.matlang.internal.plan.product.Product;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Multiplies the vectors that meet a matrix at the same key, so that each entry is looked up once.
 *
 * <pre>
 * before: exists y. A(x, y) &amp; u(y) &amp; v(y)
 * after:  exists y. A(x, y) &amp; w(y),  where w(y) &lt;- u(y) &amp; v(y)
 * </pre>
 */
public final class CombineVectors implements JoinRewrite {
  private final JoinBuilder joins;

  public CombineVectors(JoinBuilder joins) {
    this.joins = joins;
  }

  @Override
  public Optional<Step> apply(Product group, List<Variable> output) {
    if (group.varying().size() != 2) {
      return Optional.empty();
    }
    for (Variable variable : group.bound()) {
      Predicate<Factor> isVector =
          factor -> factor.isPositiveTable() && factor.variables().equals(Set.of(variable));
      Product vectors = group.keep(isVector);
      if (vectors.factors().size() > 1
          && vectors.factors(Factor.Table.class).stream().allMatch(CombineVectors::isLong)) {
        Factor combined =
            Factor.Table.factor(joins.join(vectors, List.of(variable)), List.of(variable));
        return Optional.of(
            joins.join(group.keep(isVector.negate()).times(List.of(combined)), output));
      }
    }
    return Optional.empty();
  }

  private static boolean isLong(Factor.Table table) {
    return table.arguments().size() == 1 && !table.step().isSelective();
  }
}
