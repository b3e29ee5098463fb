package io.matlang.internal.logic;

import io.matlang.internal.syntax.DeepStack;
import io.matlang.internal.types.Shape;
import io.matlang.semiring.Semiring;
import java.util.List;
import java.util.function.Supplier;

/** {@code name(row, col) <- body}. Rules are shared, and compared by identity. */
public final class Rule {
  private final String name;
  private final Variable row;
  private final Variable col;
  private final Conjunction body;

  public Rule(String name, Variable row, Variable col, Conjunction body) {
    this.name = name;
    this.row = row;
    this.col = col;
    this.body = body;
  }

  public String name() {
    return name;
  }

  public Variable row() {
    return row;
  }

  /** Returns the column variable, which is the row variable if the result is diagonal. */
  public Variable col() {
    return col;
  }

  /**
   * Returns the arguments of the head. A row vector keeps its unit row, to differ from a column.
   */
  public List<Variable> head() {
    return col.isUnit() ? List.copyOf(Variable.setOf(row)) : List.of(row, col);
  }

  public Conjunction body() {
    return body;
  }

  /** Runs work on this rule that may recurse as deep as the rule is long. */
  public <T> T traverse(Supplier<T> work) {
    return DeepStack.call(body.allLiterals().size(), work);
  }

  public Shape shape() {
    return new Shape(row.size(), col.size());
  }

  public Semiring semiring() {
    return body.semiring();
  }
}
