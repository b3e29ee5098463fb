package io.matlang.internal.translate;

import io.matlang.internal.logic.Variable;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Operator;
import java.util.LinkedHashSet;
import java.util.Set;

/** A function of at most two variables, which can be spelled with either one down the rows. */
record Spellable(Set<Variable> variables, Layout layout) {
  /** Spells a factor for a row and a column variable. The unit stands for one that it lacks. */
  interface Layout {
    Expression spell(Variable row, Variable col);
  }

  /**
   * Returns the factor of an expression that has one variable in its rows, and one in its columns.
   */
  static Spellable of(Expression matrix, Variable rows, Variable cols) {
    if (rows.equals(cols) && !rows.isUnit()) {
      Expression diagonal = Spell.infix(Operator.ENTRYWISE_TIMES, matrix, Spell.eye(rows.size()));
      return new Spellable(
          Set.of(rows), (row, col) -> Spell.call(row.isUnit() ? "colsum" : "rowsum", diagonal));
    }
    return new Spellable(
        Variable.setOf(rows, cols),
        (row, col) -> row.equals(rows) ? matrix : Spell.transpose(matrix));
  }

  Expression as(Variable row, Variable col) {
    return layout.spell(row, col);
  }

  /** Replaces a variable by a canonical vector. */
  Spellable fix(Variable variable, Expression vector) {
    if (!variables.contains(variable)) {
      return this;
    }
    Set<Variable> rest = new LinkedHashSet<>(variables);
    rest.remove(variable);
    return new Spellable(
        rest,
        (row, col) ->
            row.isUnit()
                ? Spell.times(Spell.transpose(vector), as(variable, col))
                : Spell.times(as(row, variable), vector));
  }
}
