package io.matlang.internal.plan.rewrite;

import io.matlang.internal.logic.Variable;
import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.product.Factor;
import io.matlang.internal.plan.product.JoinBuilder;
import io.matlang.internal.plan.product.Product;
import java.util.List;
import java.util.Optional;

/**
 * Cuts a matrix down to a few chosen keys before it enters a join that can outgrow its inputs.
 *
 * <pre>
 * before: exists z. A(x, z) &amp; B(z, y) &amp; few(x)
 * after:  exists z. part(x, z) &amp; B(z, y),  where part(x, z) &lt;- A(x, z) &amp; few(x)
 * </pre>
 *
 * <p>A database that misjudges a hub would join the two matrices first.
 */
public final class NarrowBeforeExpanding implements JoinRewrite {
  private final JoinBuilder joins;

  public NarrowBeforeExpanding(JoinBuilder joins) {
    this.joins = joins;
  }

  @Override
  public Optional<Step> apply(Product group, List<Variable> output) {
    if (group.varying().size() < 3) {
      return Optional.empty();
    }
    Product narrowed = group;
    for (Factor.Table few : group.factors(Factor.Table.class)) {
      if (few.isPositiveTable()
          && few.arguments().size() == 1
          && few.step().isSelective()
          && !(few.step().operation() instanceof Operation.Point)) {
        narrowed = narrow(narrowed, few);
      }
    }
    return narrowed.equals(group) ? Optional.empty() : Optional.of(joins.join(narrowed, output));
  }

  private Product narrow(Product group, Factor.Table few) {
    for (Factor.Table matrix : group.factors(Factor.Table.class)) {
      if (matrix.isPositiveTable()
          && matrix.variables().size() == 2
          && matrix.variables().containsAll(few.variables())) {
        List<Variable> keys = List.copyOf(matrix.variables());
        Step part = joins.join(Product.of(group.semiring(), List.of(matrix, few)), keys);
        return group.without(matrix).without(few).times(List.of(Factor.Table.factor(part, keys)));
      }
    }
    return group;
  }
}
