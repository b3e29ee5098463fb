package io.matlang.internal.plan.search;

import io.matlang.internal.logic.Variable;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.Steps;
import io.matlang.internal.plan.product.Factor;
import io.matlang.internal.plan.product.Product;
import io.matlang.internal.types.EntryOperator;
import io.matlang.semiring.Semiring;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds a few rows or columns in which a product may have entries, without computing it. */
final class Windows {
  private final Steps steps;
  private final long width;

  Windows(Steps steps, long width) {
    this.steps = steps;
    this.width = width;
  }

  /** Returns up to {@code width} keys from each place that the variable's values can come from. */
  Step of(Product product, Variable variable) {
    Set<Step> parts = new LinkedHashSet<>();
    collect(product, variable, parts);
    return parts.isEmpty()
        ? steps.first(steps.range(variable.size()), 0, width)
        : steps.union(List.copyOf(parts), Semiring.BOOL);
  }

  private void collect(Product product, Variable wanted, Set<Step> parts) {
    Variable variable = product.original(wanted);
    List<Factor> covering =
        product.factors().stream()
            .filter(factor -> factor.variables().contains(variable))
            .sorted(Comparator.comparing(factor -> !factor.isPositiveTable()))
            .toList();
    for (Factor factor : covering) {
      if (factor instanceof Factor.Table table && table.isPositiveTable()) {
        parts.add(steps.first(table.step(), table.arguments().indexOf(variable), width));
        return;
      } else if (factor instanceof Factor.Sum sum) {
        sum.terms().forEach(term -> collect(term, variable, parts));
        return;
      } else if (factor instanceof Factor.Pending pending
          && !(pending.operator() instanceof EntryOperator.Absent)) {
        boolean isCol = variable.equals(pending.col());
        collect(pending.operand(), isCol ? pending.operandCol() : variable, parts);
        return;
      }
    }
    parts.add(steps.first(steps.range(variable.size()), 0, width));
  }
}
