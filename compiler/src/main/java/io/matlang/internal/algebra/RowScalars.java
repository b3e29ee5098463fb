package io.matlang.internal.algebra;

import io.matlang.internal.plan.Operation;
import io.matlang.internal.types.Constant;
import io.matlang.internal.types.Formula;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.ValueType;
import io.matlang.semiring.Semiring;
import java.util.List;
import java.util.function.Predicate;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;

/** The scalar expressions of a plan, for a caller that arranges the relations itself. */
public final class RowScalars {
  private final Scalars scalars;

  public RowScalars(Predicate<Primitive> needed) {
    RexBuilder rex = StepTranslator.newCluster().getRexBuilder();
    this.scalars = new Scalars(rex, needed);
  }

  public RexNode field(int index, ValueType type) {
    return new RexInputRef(index, scalars.type(type));
  }

  public RexNode constant(Constant constant) {
    return scalars.typed(constant);
  }

  public RexNode one(Semiring semiring) {
    return scalars.one(semiring);
  }

  public RexNode formula(Formula formula, RexNode row, RexNode col, RexNode value) {
    return new FormulaTranslator(scalars, row, col, value).translate(formula);
  }

  public RexNode product(
      Semiring semiring,
      List<RexNode> factors,
      List<RexNode> divisors,
      List<Operation.Weight> weights) {
    RexNode product =
        scalars.product(semiring, factors, divisors, weights).orElseGet(() -> one(semiring));
    return factors.size() + divisors.size() + weights.size() > 1 || !divisors.isEmpty()
        ? checked(ValueType.of(semiring), product)
        : product;
  }

  /** Makes overflow an error. */
  public RexNode checked(ValueType type, RexNode value) {
    return scalars.checked(type, value);
  }

  /** Returns the test that the value column of a matrix's table holds an entry. */
  public RexNode isPresent(Matrix matrix, RexNode stored) {
    return TableReader.isPresent(scalars, matrix, stored);
  }

  /** Returns that column as a value of the matrix's semiring. */
  public RexNode value(Matrix matrix, RexNode stored) {
    return TableReader.value(scalars, matrix, stored);
  }
}
