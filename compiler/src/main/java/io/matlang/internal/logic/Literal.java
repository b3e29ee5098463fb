package io.matlang.internal.logic;

import io.matlang.internal.syntax.Span;
import io.matlang.internal.types.Constant;
import io.matlang.internal.types.EntryOperator;
import io.matlang.internal.types.Formula;
import io.matlang.internal.types.Matrix;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** One part of a conjunction. The values of the parts are multiplied. */
public sealed interface Literal {
  /** Returns the free variables, without the unit. */
  Set<Variable> variables();

  Literal rename(UnaryOperator<Variable> renaming);

  /** Returns the place in the text that it comes from, if there is one. */
  default Span span() {
    return Span.NONE;
  }

  /** Returns the conjunctions directly inside it. */
  default List<Conjunction> conjunctions() {
    if (this instanceof Disjunction disjunction) {
      return disjunction.alternatives();
    }
    return this instanceof Boundary boundary
        ? Stream.concat(Stream.of(boundary.operand()), boundary.lookups().stream()).toList()
        : List.of();
  }

  /** {@code A(row, col)}. A unit argument is no column of the relation. */
  record Atom(Matrix matrix, Variable row, Variable col, Span span) implements Literal {
    @Override
    public Set<Variable> variables() {
      return Variable.setOf(row, col);
    }

    @Override
    public Atom rename(UnaryOperator<Variable> renaming) {
      return new Atom(matrix, renaming.apply(row), renaming.apply(col), span);
    }
  }

  /** An atom over another rule, which is too large to write out at each use. */
  record Use(Rule rule, Variable row, Variable col) implements Literal {
    @Override
    public Set<Variable> variables() {
      return Variable.setOf(row, col);
    }

    @Override
    public Use rename(UnaryOperator<Variable> renaming) {
      return new Use(rule, renaming.apply(row), renaming.apply(col));
    }
  }

  /** Remains only where both variables are free: a quantified one is replaced by its equal. */
  record Equal(Variable left, Variable right) implements Literal {
    @Override
    public Set<Variable> variables() {
      return Variable.setOf(left, right);
    }

    @Override
    public Equal rename(UnaryOperator<Variable> renaming) {
      return new Equal(renaming.apply(left), renaming.apply(right));
    }
  }

  record Weight(Constant value) implements Literal {
    @Override
    public Set<Variable> variables() {
      return Set.of();
    }

    @Override
    public Weight rename(UnaryOperator<Variable> renaming) {
      return this;
    }
  }

  /** The values of the alternatives are added. */
  record Disjunction(List<Conjunction> alternatives, Span span) implements Literal {
    @Override
    public Set<Variable> variables() {
      Set<Variable> variables = new LinkedHashSet<>();
      alternatives.forEach(alternative -> variables.addAll(alternative.freeVariables()));
      return variables;
    }

    @Override
    public Disjunction rename(UnaryOperator<Variable> renaming) {
      return new Disjunction(
          alternatives.stream().map(alternative -> alternative.rename(renaming)).toList(), span);
    }
  }

  /** {@code variable = key}: a unary relation with one row. */
  record Fixed(Variable variable, Constant key, Span span) implements Literal {
    @Override
    public Set<Variable> variables() {
      return Variable.setOf(variable);
    }

    @Override
    public Fixed rename(UnaryOperator<Variable> renaming) {
      return new Fixed(renaming.apply(variable), key, span);
    }
  }

  /** The position of a key among those of its size. */
  record Rank(Variable variable, Span span) implements Literal {
    @Override
    public Set<Variable> variables() {
      return Variable.setOf(variable);
    }

    @Override
    public Rank rename(UnaryOperator<Variable> renaming) {
      return new Rank(renaming.apply(variable), span);
    }
  }

  /** A condition on keys, such as {@code row < col}. */
  record Test(Formula formula, Variable row, Variable col, Span span) implements Literal {
    @Override
    public Set<Variable> variables() {
      return Variable.setOf(row, col);
    }

    @Override
    public Test rename(UnaryOperator<Variable> renaming) {
      return new Test(formula, renaming.apply(row), renaming.apply(col), span);
    }
  }

  /**
   * An operator on the entries of a conjunction, which is a query of its own.
   *
   * @param lookups the other values that its formula reads
   * @param operandCol the operand's column: {@code col}, unless the operator compares a row's
   *     entries, when it is a variable that nothing outside can constrain
   */
  record Boundary(
      EntryOperator operator,
      Conjunction operand,
      List<Conjunction> lookups,
      Variable row,
      Variable col,
      Variable operandCol,
      Span span)
      implements Literal {
    @Override
    public Set<Variable> variables() {
      Set<Variable> inner = operand.freeVariables();
      inner.remove(operandCol);
      Set<Variable> variables = Variable.setOf(row, col);
      variables.addAll(inner);
      lookups.forEach(lookup -> variables.addAll(lookup.freeVariables()));
      return variables;
    }

    @Override
    public Boundary rename(UnaryOperator<Variable> renaming) {
      return new Boundary(
          operator,
          operand.rename(renaming),
          lookups.stream().map(lookup -> lookup.rename(renaming)).toList(),
          renaming.apply(row),
          renaming.apply(col),
          renaming.apply(operandCol),
          span);
    }
  }
}
