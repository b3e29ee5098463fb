package io.matlang.internal.types;

import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Span;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.List;

/** Checks {@code [1, 2, 3]} and {@code [[1, 2], [3, 4]]}. */
final class Listings {
  private final TypeChecker checker;
  private final Scope scope;
  private final Semiring semiring;

  Listings(TypeChecker checker, Scope scope, Semiring semiring) {
    this.checker = checker;
    this.scope = scope;
    this.semiring = semiring;
  }

  Term check(Expression.Listing listing) {
    Span span = listing.span();
    List<List<Term>> rows = new ArrayList<>();
    Expression first = listing.items().get(0);
    for (Expression item : listing.items()) {
      List<Expression> row = cells(item);
      if (row.size() != cells(first).size()
          || (item instanceof Expression.Listing) != (first instanceof Expression.Listing)) {
        throw Diagnostic.type("the rows of a matrix must be lists of one length", item.span())
            .note(first.span(), "this has " + TypeChecker.plural(cells(first).size(), "item"))
            .error();
      }
      rows.add(row.stream().map(this::scalar).toList());
    }
    Shape shape = new Shape(new Size.Literal(rows.size()), new Size.Literal(rows.get(0).size()));
    if (shape.isScalar()) {
      return rows.get(0).get(0);
    } else if (!rows.stream()
        .flatMap(List::stream)
        .allMatch(cell -> cell.node() instanceof Term.Scalar)) {
      return sum(rows, shape, span);
    }
    // One step finds each number by its position, however many there are.
    Formula numbers =
        choose(
            new Formula.Key(true, shape.rows()),
            rows.stream()
                .map(
                    row ->
                        choose(
                            new Formula.Key(false, shape.cols()),
                            row.stream()
                                .<Formula>map(
                                    cell -> new Formula.Fixed(((Term.Scalar) cell.node()).value()))
                                .toList(),
                            1))
                .toList(),
            1);
    Term positions = Terms.ones(shape.rows(), shape.cols(), Semiring.BOOL, span);
    return Terms.boundary(new EntryOperator.MapValues(numbers, false), positions, semiring, span);
  }

  private static List<Expression> cells(Expression row) {
    return row instanceof Expression.Listing listing ? listing.items() : List.of(row);
  }

  private Term scalar(Expression item) {
    Term term = checker.term(item, scope, semiring);
    if (!term.shape().isScalar()) {
      throw Diagnostic.type("an item of a list must be 1×1", item.span())
          .note(item.span(), "this is " + term.shape())
          .error();
    }
    return term;
  }

  /** Picks one of some formulas by bisection. The first belongs to the key {@code from}. */
  private static Formula choose(Formula key, List<Formula> choices, int from) {
    if (choices.size() == 1) {
      return choices.get(0);
    }
    int half = choices.size() / 2;
    Formula early =
        Formula.compare(ScalarFunction.LESS, key, new Formula.Fixed(Constant.of(from + half)));
    return Formula.apply(
        ScalarFunction.IF,
        choices.get(0).type(),
        early,
        choose(key, choices.subList(0, half), from),
        choose(key, choices.subList(half, choices.size()), from + half));
  }

  private Term sum(List<List<Term>> rows, Shape shape, Span span) {
    List<Term> terms = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      for (int col = 0; col < rows.get(row).size(); col++) {
        Term position =
            Terms.product(
                Terms.unit(shape.rows(), Constant.of(row + 1), semiring, span),
                Terms.transpose(
                    Terms.unit(shape.cols(), Constant.of(col + 1), semiring, span), span),
                span);
        terms.add(Terms.scale(rows.get(row).get(col), position, span));
      }
    }
    return terms.stream().reduce((left, right) -> Terms.add(left, right, span)).orElseThrow();
  }
}
