package io.matlang.internal.plan.search;

import com.google.common.collect.Sets;
import io.matlang.internal.logic.Variable;
import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.Steps;
import io.matlang.internal.plan.product.Factor;
import io.matlang.internal.plan.product.JoinBuilder;
import io.matlang.internal.plan.product.Product;
import io.matlang.internal.plan.product.Weights;
import io.matlang.internal.types.Constant;
import io.matlang.internal.types.EntryOperator;
import io.matlang.internal.types.Formula;
import io.matlang.internal.types.ScalarFunction;
import io.matlang.internal.types.ValueType;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Plans the operators that need finished entries, after pushing the masks around them inside.
 *
 * <p>{@code M .* abs(A * B)} is planned as {@code M .* abs(mask(A * B, M))}.
 */
final class Boundaries {
  private final Steps steps;
  private final JoinBuilder joins;
  private final Eliminator eliminator;

  Boundaries(Steps steps, JoinBuilder joins, Eliminator eliminator) {
    this.steps = steps;
    this.joins = joins;
    this.eliminator = eliminator;
  }

  /** Plans an operator at once if no mask could spare it much work. */
  List<Factor> resolveIfCheap(Factor.Pending pending, Semiring semiring) {
    Product operand = pending.operand();
    if (pending.operator() instanceof EntryOperator.Absent
        && Weights.literal(operand).isPresent()
        && operand.factors(Factor.Equal.class).size() == 1) {
      Factor.Equal diagonal = operand.factors(Factor.Equal.class).get(0);
      return List.of(
          Factor.Test.comparing(ScalarFunction.NOT_EQUAL, diagonal.kept(), diagonal.copy()));
    }
    boolean cheap =
        operand.isSparse()
            && operand.varying().containsAll(readKeys(pending))
            && (keepsEqualities(pending) || operand.factors(Factor.Equal.class).isEmpty());
    return cheap || isDivisor(pending) ? resolve(pending, List.of(), semiring) : List.of(pending);
  }

  /** Plans the first operator that waits in a product. */
  Product resolveFirst(Product product) {
    Factor.Pending pending = product.factors(Factor.Pending.class).get(0);
    Set<Variable> guardable = pending.guardable();
    List<Factor> guards = new ArrayList<>();
    for (Factor factor : product.factors()) {
      if (!factor.variables().isEmpty() && guardable.containsAll(factor.variables())) {
        if (factor instanceof Factor.Test) {
          guards.add(factor);
        } else if (factor instanceof Factor.Table table && pays(table, pending.operand())) {
          guards.add(table.asMask());
        }
      }
    }
    guardable.retainAll(Sets.union(pending.operand().freeVariables(), readKeys(pending)));
    guards.addAll(joins.supports(guardable, pending.operand().times(guards), product));
    return product.without(pending).times(resolve(pending, guards, product.semiring()));
  }

  /** A full vector would spare nothing, and would tie the operand to a loop's state. */
  private static boolean pays(Factor.Table guard, Product operand) {
    return guard.isPositiveTable()
        && (guard.variables().size() > 1
            || guard.step().isSelective()
            || operand.factors(Factor.Table.class).stream()
                .noneMatch(
                    table ->
                        table.isPositiveTable()
                            && table.variables().size() > 1
                            && table.variables().containsAll(guard.variables())));
  }

  private static boolean isDivisor(Factor.Pending pending) {
    return pending.operator() instanceof EntryOperator.Reciprocal inverse && inverse.required();
  }

  /** Whether a diagonal operand gives a diagonal result, whose equality can stay outside. */
  private static boolean keepsEqualities(Factor.Pending pending) {
    return !(pending.operator() instanceof EntryOperator.Absent
        || pending.operator() instanceof EntryOperator.RowTop
        || isDivisor(pending));
  }

  private static Optional<Formula> formula(EntryOperator operator) {
    if (operator instanceof EntryOperator.MapValues map) {
      return Optional.of(map.formula());
    }
    return operator instanceof EntryOperator.Filter filter
        ? Optional.of(filter.test())
        : Optional.empty();
  }

  /** Returns the variables that the operator looks at, even where the operand ignores them. */
  private static Set<Variable> readKeys(Factor.Pending pending) {
    if (pending.operator() instanceof EntryOperator.RowTop) {
      return Variable.setOf(pending.operandCol());
    }
    Set<Variable> keys =
        formula(pending.operator())
            .map(formula -> Factor.Test.of(formula, pending.row(), pending.col()).variables())
            .orElseGet(LinkedHashSet::new);
    pending.lookups().forEach(lookup -> keys.addAll(lookup.freeVariables()));
    return keys;
  }

  private List<Factor> resolve(Factor.Pending given, List<Factor> guards, Semiring semiring) {
    List<Product> terms = eliminator.solveEntries(given.operand().times(guards));
    if (isDivisor(given)) {
      return List.of(divisor(terms));
    } else if (terms.isEmpty()) {
      boolean everywhere = given.operator() instanceof EntryOperator.Absent;
      return everywhere ? List.of() : List.of(new Factor.Sum(List.of()));
    }
    List<Factor> factors = new ArrayList<>();
    Factor.Pending pending = given;
    if (terms.size() == 1 && keepsEqualities(given)) {
      Product only = terms.get(0);
      factors.addAll(only.factors(Factor.Equal.class));
      pending = given.rename(only::original);
      terms = List.of(only.keep(factor -> !(factor instanceof Factor.Equal)));
    }
    Set<Variable> variables = variables(terms);
    variables.addAll(readKeys(pending));
    List<Variable> keys = List.copyOf(variables);
    Step entries = steps.clean(joins.sum(terms, keys, given.operand().semiring()));
    factors.add(apply(pending, entries, keys, semiring));
    return factors;
  }

  private static Set<Variable> variables(List<Product> terms) {
    Set<Variable> variables = new LinkedHashSet<>();
    terms.forEach(term -> variables.addAll(term.varying()));
    terms.forEach(term -> variables.addAll(term.freeVariables()));
    return variables;
  }

  private Factor apply(
      Factor.Pending pending, Step entries, List<Variable> keys, Semiring semiring) {
    EntryOperator operator = pending.operator();
    int row = keys.indexOf(pending.row());
    int col = keys.indexOf(pending.operandCol());
    Optional<Formula> formula = formula(operator);
    if (formula.isPresent()) {
      Factor.Table source = Factor.Table.factor(entries, keys);
      List<Operation.Lookup> lookups =
          pending.lookups().stream().map(lookup -> lookUp(lookup, source)).toList();
      Operation.Transform transform =
          new Operation.Transform(entries, formula.get(), row, col, lookups);
      return Factor.Table.factor(steps.transform(transform, semiring), keys);
    } else if (operator instanceof EntryOperator.RowTop top) {
      return Factor.Table.factor(steps.top(entries, col, top.count()), keys)
          .rename(variable -> variable.equals(pending.operandCol()) ? pending.col() : variable);
    } else if (operator instanceof EntryOperator.Absent) {
      return new Factor.Table(entries, keys, Operation.Role.ABSENT);
    }
    boolean divides = operator instanceof EntryOperator.Reciprocal;
    return new Factor.Table(entries, keys, divides ? Operation.Role.DIVISOR : Operation.Role.MASK);
  }

  /** A value that is not a table yet is computed only where the source has entries. */
  private Operation.Lookup lookUp(Product value, Factor.Table source) {
    List<Variable> keys = List.copyOf(value.freeVariables());
    Product needed = value;
    if (!keys.isEmpty() && !(value.isSparse() && value.varying().containsAll(keys))) {
      Step positions =
          source.variables().equals(Set.copyOf(keys))
              ? null
              : joins.join(Product.of(Semiring.BOOL, List.of(source.asMask())), keys);
      needed =
          value.times(
              List.of(
                  positions == null
                      ? source.asMask()
                      : Factor.Table.factor(positions, keys).asMask()));
    }
    Step entries = steps.clean(joins.sum(eliminator.solveEntries(needed), keys, value.semiring()));
    return new Operation.Lookup(entries, keys.stream().map(source.arguments()::indexOf).toList());
  }

  /** A zero is added at every key, so that an absent divisor has a row to fail on. */
  private Factor divisor(List<Product> terms) {
    Set<Variable> variables = variables(terms);
    Optional<Object> literal =
        terms.size() == 1 && variables.isEmpty() ? Weights.literal(terms.get(0)) : Optional.empty();
    if (literal.isPresent()) {
      return new Factor.Weight(new Constant.Literal(literal.get(), ValueType.REAL), true);
    }
    List<Product> padded = new ArrayList<>(terms);
    padded.add(Product.of(Semiring.REAL, List.of(Weights.of(0.0, Semiring.REAL))));
    List<Variable> keys = List.copyOf(variables);
    Formula checked =
        Formula.apply(ScalarFunction.NOT_ZERO, ValueType.REAL, new Formula.Value(ValueType.REAL));
    Operation.Transform transform =
        new Operation.Transform(
            joins.sum(padded, keys, Semiring.REAL),
            checked,
            Operation.NO_KEY,
            Operation.NO_KEY,
            List.of());
    return new Factor.Table(
        steps.transform(transform, Semiring.REAL), keys, Operation.Role.DIVISOR);
  }
}
