package io.matlang.internal.plan.rewrite;

import io.matlang.internal.logic.Variable;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.StepGraph;
import io.matlang.internal.plan.product.Estimate;
import io.matlang.internal.plan.product.Estimator;
import io.matlang.internal.plan.product.Factor;
import io.matlang.internal.plan.product.JoinBuilder;
import io.matlang.internal.plan.product.Product;
import io.matlang.internal.types.ScalarFunction;
import io.matlang.semiring.Semiring;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Computes half of {@code A' * A}, which is symmetric whatever {@code A} holds.
 *
 * <pre>
 * before: exists z. A(z, x) &amp; A(z, y)
 * after:  half(x, y) | half(y, x) &amp; x &lt;&gt; y,  where half is the same with x &lt;= y
 * </pre>
 */
public final class MirrorSymmetricProduct implements JoinRewrite {
  /** Mirroring writes the result again, so each of its entries must add up this many products. */
  private static final double PRODUCTS_PER_ENTRY = 8;

  private static final double MIN_PRODUCTS = 100_000;

  private final JoinBuilder joins;
  private final Estimator estimator;

  public MirrorSymmetricProduct(JoinBuilder joins, Estimator estimator) {
    this.joins = joins;
    this.estimator = estimator;
  }

  @Override
  public Optional<Step> apply(Product group, List<Variable> output) {
    List<Factor> factors = group.factors();
    if (factors.size() != 2 || output.size() != 2) {
      return Optional.empty();
    }
    Variable row = output.get(0);
    Variable col = output.get(1);
    UnaryOperator<Variable> swap = v -> v.equals(row) ? col : v.equals(col) ? row : v;
    if (!factors.get(0).isPositiveTable()
        || !factors.get(0).rename(swap).equals(factors.get(1))
        || isWide((Factor.Table) factors.get(0), row)
        || !pays(factors, output)) {
      return Optional.empty();
    }
    Semiring semiring = group.semiring();
    Factor upper = Factor.Test.comparing(ScalarFunction.LESS_OR_EQUAL, row, col);
    Factor half = Factor.Table.factor(joins.join(group.times(List.of(upper)), output), output);
    Factor offDiagonal = Factor.Test.comparing(ScalarFunction.NOT_EQUAL, row, col);
    return Optional.of(
        joins.sum(
            List.of(
                Product.of(semiring, List.of(half)),
                Product.of(semiring, List.of(half.rename(swap), offDiagonal))),
            output,
            semiring));
  }

  /** A pass over a wide table computes equal sums once anyway. */
  private static boolean isWide(Factor.Table table, Variable variable) {
    return new StepGraph(List.of(table.step())).spreadsOver(variable.size());
  }

  private boolean pays(List<Factor> factors, List<Variable> output) {
    Estimate products = estimator.estimate(factors.get(0)).join(estimator.estimate(factors.get(1)));
    return products.rows()
        > Math.max(MIN_PRODUCTS, PRODUCTS_PER_ENTRY * products.keep(Estimator.ids(output)).rows());
  }
}
