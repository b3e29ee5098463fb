package io.matlang.internal.plan.rewrite;

import io.matlang.internal.logic.Variable;
import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.product.Factor;
import io.matlang.internal.plan.product.Product;
import io.matlang.internal.types.Formula;
import io.matlang.internal.types.ScalarFunction;
import io.matlang.internal.types.ValueType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Compares with a chosen key itself, so that its variable can be summed out before the other one.
 *
 * <pre>
 * before: exists x, z. x = k &amp; A(z, x) &amp; A(z, y) &amp; x &lt;&gt; y
 * after:  exists x, z. x = k &amp; A(z, x) &amp; A(z, y) &amp; k &lt;&gt; y
 * </pre>
 */
public final class SubstituteChosenKey {
  private SubstituteChosenKey() {}

  public static Product apply(Product product) {
    Map<Variable, Formula> chosen = new HashMap<>();
    for (Factor.Table table : product.factors(Factor.Table.class)) {
      if (table.isPositiveTable() && table.step().operation() instanceof Operation.Point point) {
        chosen.putIfAbsent(table.arguments().get(0), new Formula.Fixed(point.key()));
      }
    }
    if (chosen.isEmpty()) {
      return product;
    }
    return new Product(
        product.semiring(),
        product.bound(),
        product.factors().stream()
            .map(factor -> factor instanceof Factor.Test test ? substitute(test, chosen) : factor)
            .toList());
  }

  private static Factor substitute(Factor.Test test, Map<Variable, Formula> chosen) {
    boolean rowIsChosen = chosen.containsKey(test.row());
    Formula key = chosen.get(rowIsChosen ? test.row() : test.col());
    if (key == null
        || test.variables().size() != 2
        || !test.row().size().equals(test.col().size())
        || !(test.formula() instanceof Formula.Apply comparison)
        || !comparesAlike(comparison)) {
      return test;
    }
    Variable other = rowIsChosen ? test.col() : test.row();
    List<Formula> operands =
        comparison.operands().stream()
            .map(
                operand ->
                    operand.readsKey(rowIsChosen) ? key : new Formula.Key(true, other.size()))
            .toList();
    return Factor.Test.of(
        new Formula.Apply(comparison.function(), operands, comparison.type()),
        other,
        Variable.UNIT);
  }

  /** A text may be spelled otherwise than the key that it equals, and then sorts elsewhere. */
  private static boolean comparesAlike(Formula.Apply comparison) {
    return comparison.operands().stream().allMatch(Formula.Key.class::isInstance)
        && (comparison.function() == ScalarFunction.EQUAL
            || comparison.function() == ScalarFunction.NOT_EQUAL
            || comparison.operands().get(0).type() == ValueType.INTEGER);
  }
}
