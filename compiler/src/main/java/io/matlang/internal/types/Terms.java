package io.matlang.internal.types;

import io.matlang.internal.syntax.Span;
import io.matlang.semiring.Semiring;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;

/** Builds terms whose operands are known to fit, and writes the shorthands out. */
final class Terms {
  private Terms() {}

  static Term leaf(Term.Node node, Size rows, Size cols, Semiring semiring, Span span) {
    return new Term(node, new Shape(rows, cols), semiring, span);
  }

  static Term ones(Size rows, Size cols, Semiring semiring, Span span) {
    return leaf(new Term.Ones(), rows, cols, semiring, span);
  }

  static Term eye(Size size, Semiring semiring, Span span) {
    return leaf(new Term.Eye(), size, size, semiring, span);
  }

  static Term scalar(Constant value, Semiring semiring, Span span) {
    return new Term(new Term.Scalar(value), Shape.SCALAR, semiring, span);
  }

  static Term unit(Size size, Constant key, Semiring semiring, Span span) {
    return leaf(new Term.Unit(key), size, Size.UNIT, semiring, span);
  }

  static Term stored(Matrix matrix, Span span) {
    return new Term(new Term.Stored(matrix), matrix.shape(), matrix.semiring(), span);
  }

  static Term number(Number value, Semiring semiring, Span span) {
    return scalar(
        new Constant.Literal(Values.value(value, semiring, span), ValueType.of(semiring)),
        semiring,
        span);
  }

  static Term add(Term left, Term right, Span span) {
    return like(left, new Term.Addition(left, right), span);
  }

  static Term pattern(Term operand, Semiring semiring, Span span) {
    return boundary(new EntryOperator.Present(), operand, semiring, span);
  }

  /** Gives a term a name, by which a large one is computed once for all its readers. */
  static Term named(String name, Term term) {
    return term.operands().isEmpty() ? term : like(term, new Term.Named(name, term), term.span());
  }

  /** Repeats a column, a row or a scalar until it fills a shape. */
  static Term stretch(Term term, Shape shape, Span span) {
    Term wide = term;
    if (!term.shape().cols().equals(shape.cols())) {
      wide = product(wide, ones(Size.UNIT, shape.cols(), term.semiring(), span), span);
    }
    return term.shape().rows().equals(shape.rows())
        ? wide
        : product(ones(shape.rows(), Size.UNIT, term.semiring(), span), wide, span);
  }

  /** Keeps the entries of a term where another, of any semiring, has one. */
  static Term mask(Term term, Term mask, Span span) {
    return entrywise(term, stretch(pattern(mask, term.semiring(), span), term.shape(), span), span);
  }

  /** Returns a one wherever a term has no entry. */
  static Term absent(Term operand, Semiring semiring, Span span) {
    return boundary(new EntryOperator.Absent(), operand, semiring, span);
  }

  static Term except(Term term, Term mask, Span span) {
    return entrywise(term, absent(mask, term.semiring(), span), span);
  }

  /** Keeps the entries that compare with a whole number in some way. */
  static Term filter(Term operand, ScalarFunction comparison, long bound, Span span) {
    Formula value = new Formula.Value(ValueType.of(operand.semiring()));
    Formula number = new Formula.Fixed(Constant.of(bound));
    return filter(
        Formula.compare(
            comparison, value, value.type() == ValueType.REAL ? number.toReal() : number),
        operand,
        span);
  }

  static Term divideByCount(Term total, Term count, Span span) {
    return scale(
        boundary(new EntryOperator.Reciprocal(true, true), count, count.semiring(), span),
        total,
        span);
  }

  static Term rowTop(Term operand, Constant count, Span span) {
    return boundary(new EntryOperator.RowTop(count), operand, operand.semiring(), span);
  }

  /** Applies an operator on rows to the columns of a term. */
  static Term byColumns(Term operand, UnaryOperator<Term> onRows, Span span) {
    return transpose(onRows.apply(transpose(operand, span)), span);
  }

  /** Returns a term with the shape and the semiring of another. */
  static Term like(Term model, Term.Node node, Span span) {
    return new Term(node, model.shape(), model.semiring(), span);
  }

  static Term transpose(Term operand, Span span) {
    return new Term(
        new Term.Transpose(operand), operand.shape().transposed(), operand.semiring(), span);
  }

  static Term product(Term left, Term right, Span span) {
    return leaf(
        new Term.Product(left, right),
        left.shape().rows(),
        right.shape().cols(),
        left.semiring(),
        span);
  }

  static Term scale(Term scalar, Term operand, Span span) {
    return like(operand, new Term.Scale(scalar, operand), span);
  }

  static Term entrywise(Term left, Term right, Span span) {
    return like(left, new Term.Entrywise(left, right), span);
  }

  static Term negate(Term operand, Span span) {
    return scale(number(-1, operand.semiring(), span), operand, span);
  }

  /** Multiplies in a balanced tree, so that a high power is a shallow term. */
  static Term power(Term base, long exponent, Span span) {
    if (exponent <= 1) {
      return exponent == 0 ? eye(base.shape().rows(), base.semiring(), span) : base;
    }
    return product(
        power(base, exponent / 2, span), power(base, exponent - exponent / 2, span), span);
  }

  static Term rowSums(Term operand, Span span) {
    return product(
        operand, ones(operand.shape().cols(), Size.UNIT, operand.semiring(), span), span);
  }

  static Term colSums(Term operand, Span span) {
    return product(
        ones(Size.UNIT, operand.shape().rows(), operand.semiring(), span), operand, span);
  }

  static Term total(Term operand, Span span) {
    return colSums(rowSums(operand, span), span);
  }

  static Term diagonal(Term column, Span span) {
    Size size = column.shape().rows();
    Term spread = product(column, ones(Size.UNIT, size, column.semiring(), span), span);
    return entrywise(spread, eye(size, column.semiring(), span), span);
  }

  static Term boundary(EntryOperator operator, Term operand, Semiring semiring, Span span) {
    return new Term(
        new Term.Boundary(operator, operand, List.of()), operand.shape(), semiring, span);
  }

  static Term map(Formula formula, Term operand, Semiring semiring, Span span) {
    return map(formula, operand, List.of(), semiring, span);
  }

  /** Gives each entry a new value, by a formula that also reads some other terms. */
  static Term map(Formula formula, Term operand, List<Term> lookups, Semiring semiring, Span span) {
    EntryOperator operator = new EntryOperator.MapValues(formula.convertTo(semiring), false);
    return new Term(new Term.Boundary(operator, operand, lookups), operand.shape(), semiring, span);
  }

  static Term filter(Formula test, Term operand, List<Term> lookups, Span span) {
    return lookups.isEmpty()
        ? filter(test, operand, span)
        : like(operand, new Term.Boundary(new EntryOperator.Filter(test), operand, lookups), span);
  }

  static Term convert(Term operand, Semiring semiring, Span span) {
    return operand.semiring().equals(semiring)
        ? operand
        : map(new Formula.Value(ValueType.of(operand.semiring())), operand, semiring, span);
  }

  /** Tests of the position alone stay inside the conjunction, where a join can use them. */
  static Term filter(Formula test, Term operand, Span span) {
    if (!test.readsValue() && !test.canFail()) {
      return like(operand, new Term.Positions(test, operand), span);
    }
    if (test instanceof Formula.Apply apply
        && apply.function() == ScalarFunction.AND
        && apply.operands().stream().anyMatch(part -> !part.readsValue() && !part.canFail())) {
      return filter(apply.operands().get(1), filter(apply.operands().get(0), operand, span), span);
    }
    return boundary(new EntryOperator.Filter(test), operand, operand.semiring(), span);
  }

  static Term entryCount(Term operand, Semiring semiring, Span span) {
    boolean counts =
        !semiring.isIdempotent() && semiring.multiplication() == Semiring.Multiplication.TIMES;
    Term ones =
        boundary(new EntryOperator.Present(), operand, counts ? semiring : Semiring.INT, span);
    return convert(total(ones, span), semiring, span);
  }

  /** Returns the number of a size's keys, as a 1×1. */
  static Term count(Size size, Semiring semiring, Span span) {
    OptionalLong count = size.knownCount();
    if (count.isEmpty()) {
      return entryCount(ones(size, Size.UNIT, Semiring.INT, span), semiring, span);
    }
    return number(count.getAsLong(), semiring, span);
  }

  static Term indices(Size size, Semiring semiring, Span span) {
    return size instanceof Size.Keyed
        ? convert(leaf(new Term.Ranks(), size, Size.UNIT, Semiring.INT, span), semiring, span)
        : map(new Formula.Key(true, size), ones(size, Size.UNIT, semiring, span), semiring, span);
  }
}
