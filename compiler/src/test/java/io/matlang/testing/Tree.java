package io.matlang.testing;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression as the oracle knows it. */
public sealed interface Tree {
  /** The functions of one matrix, each spelled as its name. */
  enum Function {
    DIAG,
    ROWSUM,
    COLSUM,
    SUM,
    TRACE,
    ABS,
    TRIL,
    TRIU,
    OFFDIAG,
    TRANSPOSE,
    ROWMAX,
    ROWMIN,
    ROWMEAN,
    COLMAX,
    COLMIN,
    COLMEAN,
    MAX,
    MIN,
    MEAN,
    ROWARGMAX,
    ROWARGMIN,
    COLARGMAX,
    COLARGMIN
  }

  /** The infix operators. */
  enum Operator {
    TIMES("*"),
    ENTRYWISE(".*"),
    DIVIDE("/"),
    DIVIDE_ENTRYWISE("./"),
    PLUS("+"),
    MINUS("-");

    final String symbol;

    Operator(String symbol) {
      this.symbol = symbol;
    }
  }

  record Stored(String name) implements Tree {}

  /** A name given by {@code :=}. */
  record Named(String name) implements Tree {}

  /** The variable of a summation. */
  record Vector(String name) implements Tree {}

  record Scalar(double value) implements Tree {}

  record Ones(Axis axis) implements Tree {}

  record Eye(Axis axis) implements Tree {}

  record Transpose(Tree operand) implements Tree {}

  record Infix(Operator operator, Tree left, Tree right) implements Tree {}

  record Sum(String variable, Axis axis, Tree body) implements Tree {}

  record Let(String name, Tree value, Tree body) implements Tree {}

  record Call(Function function, Tree operand) implements Tree {}

  record Power(Tree base, int exponent) implements Tree {}

  record Negate(Tree operand) implements Tree {}

  record Unit(Axis axis, int index) implements Tree {}

  record Indices(Axis axis) implements Tree {}

  /** {@code A[row, col]}, where null stands for {@code :}. */
  record Slice(Tree operand, @Nullable Unit row, @Nullable Unit col) implements Tree {}

  record RowTop(Tree operand, int count) implements Tree {}

  /** {@code filter} if the formula is a condition, else {@code map}. */
  record Apply(EntryFormula formula, Tree operand) implements Tree {}

  /** An operand that has a semiring of its own. */
  record Foreign(Ring ring, Tree tree) {}

  /** {@code mask}, or {@code except} if it keeps what is absent. */
  record Mask(boolean keepsPresent, Tree operand, Foreign mask) implements Tree {}

  record Convert(Ring target, Foreign operand) implements Tree {}

  record Presence(Foreign operand) implements Tree {}

  record Count(Foreign operand) implements Tree {}

  record ColTop(Tree operand, int count) implements Tree {}

  record Everywhere(PositionFormula formula, List<Tree> operands) implements Tree {}

  /** {@code norm(A, 1)}, or {@code norm(A)} rounded. */
  record Norm(Tree operand, int order) implements Tree {}

  /** A {@code map} that multiplies each entry by a 1×1 and adds it. */
  record MapWithScalar(Tree operand, Tree scalar) implements Tree {}

  /**
   * {@code [a, b]' * [[c, d], [e, f]] * [g, h]}, which is 1×1 although its sizes are bare numbers.
   */
  record Literals(List<Tree> items) implements Tree {}

  /** A function whose one parameter is a name, defined and then called. */
  record Called(Let function) implements Tree {}

  /** A name that each of some rounds gives a new value: as many as a size has keys. */
  record Loop(String name, Tree start, @Nullable String variable, Axis rounds, Tree body)
      implements Tree {}

  /** {@code if nnz(test) > 1 { then } else { otherwise }}. */
  record Branch(Foreign test, Tree then, Tree otherwise) implements Tree {}

  /** Returns MATLANG text, with no needless brackets. */
  default String text() {
    return TreeText.of(this);
  }
}
