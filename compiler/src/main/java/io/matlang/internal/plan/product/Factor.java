package io.matlang.internal.plan.product;

import io.matlang.internal.logic.Variable;
import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Step;
import io.matlang.internal.types.Constant;
import io.matlang.internal.types.EntryOperator;
import io.matlang.internal.types.Formula;
import io.matlang.internal.types.ScalarFunction;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** One factor of a {@link Product} that is still being planned. */
public sealed interface Factor {
  /** Returns the free variables, without the unit. */
  Set<Variable> variables();

  Factor rename(UnaryOperator<Variable> renaming);

  /** Whether this is a table that has a row wherever the product is not zero. */
  default boolean isPositiveTable() {
    return this instanceof Table table && table.role() != Operation.Role.ABSENT;
  }

  /** Whether it stands for work that has not been planned yet. */
  default boolean isLazy() {
    return this instanceof Sum || this instanceof Pending;
  }

  record Table(Step step, List<Variable> arguments, Operation.Role role) implements Factor {
    public static Table factor(Step step, Collection<Variable> arguments) {
      return new Table(step, List.copyOf(arguments), Operation.Role.FACTOR);
    }

    public Table asMask() {
      return new Table(step, arguments, Operation.Role.MASK);
    }

    @Override
    public Set<Variable> variables() {
      return new LinkedHashSet<>(arguments);
    }

    @Override
    public Table rename(UnaryOperator<Variable> renaming) {
      return new Table(step, arguments.stream().map(renaming).toList(), role);
    }
  }

  /** In a normal product, no other factor mentions the copy. */
  record Equal(Variable kept, Variable copy) implements Factor {
    @Override
    public Set<Variable> variables() {
      return Variable.setOf(kept, copy);
    }

    @Override
    public Equal rename(UnaryOperator<Variable> renaming) {
      return new Equal(renaming.apply(kept), renaming.apply(copy));
    }
  }

  record Weight(Constant value, boolean divides) implements Factor {
    @Override
    public Set<Variable> variables() {
      return Set.of();
    }

    @Override
    public Weight rename(UnaryOperator<Variable> renaming) {
      return this;
    }
  }

  record Test(Formula formula, Variable row, Variable col) implements Factor {
    public static Test comparing(ScalarFunction comparison, Variable left, Variable right) {
      Formula row = new Formula.Key(true, left.size());
      return new Test(
          Formula.compare(comparison, row, new Formula.Key(false, right.size())), left, right);
    }

    /** Returns a test that mentions only the variables that the formula reads. */
    public static Test of(Formula formula, Variable row, Variable col) {
      return new Test(
          formula,
          formula.readsKey(true) ? row : Variable.UNIT,
          formula.readsKey(false) ? col : Variable.UNIT);
    }

    @Override
    public Set<Variable> variables() {
      return Variable.setOf(row, col);
    }

    @Override
    public Test rename(UnaryOperator<Variable> renaming) {
      return new Test(formula, renaming.apply(row), renaming.apply(col));
    }
  }

  /** Terms that could not become one table without a dense step. With no terms it is zero. */
  record Sum(List<Product> terms, Origin origin) implements Factor {
    /** Tells whether multiplying the sum out can lose digits that it keeps as a whole. */
    public enum Origin {
      /** Its terms may be exact, and may cancel. */
      WRITTEN,
      /** Its terms are sums themselves, and so are rounded however it is computed. */
      ROUNDED,
      /** Its terms have been arranged so that they do not cancel. */
      SETTLED
    }

    public Sum(List<Product> terms) {
      this(terms, Origin.WRITTEN);
    }

    public Sum settled() {
      return new Sum(terms, Origin.SETTLED);
    }

    @Override
    public Set<Variable> variables() {
      Set<Variable> variables = new LinkedHashSet<>();
      terms.forEach(term -> variables.addAll(term.freeVariables()));
      return variables;
    }

    @Override
    public Sum rename(UnaryOperator<Variable> renaming) {
      return new Sum(terms.stream().map(term -> term.rename(renaming)).toList(), origin);
    }
  }

  /** A boundary operator that waits for the masks around it. See {@link Literal.Boundary}. */
  record Pending(
      EntryOperator operator,
      Product operand,
      List<Product> lookups,
      Variable row,
      Variable col,
      Variable operandCol)
      implements Factor {
    /** Returns the variables that can be restricted before the operator without changing it. */
    public Set<Variable> guardable() {
      Set<Variable> variables = Variable.setOf(row, operandCol);
      variables.addAll(operand.freeVariables());
      lookups.forEach(lookup -> variables.addAll(lookup.freeVariables()));
      if (operator instanceof EntryOperator.RowTop) {
        variables.remove(operandCol);
      }
      return variables;
    }

    @Override
    public Set<Variable> variables() {
      Set<Variable> variables = Variable.setOf(row, col);
      variables.addAll(guardable());
      return variables;
    }

    @Override
    public Pending rename(UnaryOperator<Variable> renaming) {
      return new Pending(
          operator,
          operand.rename(renaming),
          lookups.stream().map(lookup -> lookup.rename(renaming)).toList(),
          renaming.apply(row),
          renaming.apply(col),
          renaming.apply(operandCol));
    }
  }
}
