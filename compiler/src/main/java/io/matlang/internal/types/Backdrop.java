package io.matlang.internal.types;

import io.matlang.internal.syntax.DeepStack;
import io.matlang.internal.syntax.Span;
import io.matlang.semiring.Semiring;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A term seen as a few entries in front of something repetitive, as {@code X - colmean(X)} is the
 * entries of {@code X} in front of one row.
 *
 * @param base a column, a row or a scalar that stretches to the term wherever no support has an
 *     entry; null if the term is zero there
 */
record Backdrop(@Nullable Term base, List<Term> supports) {
  /** Returns the backdrop of a term that is to be stretched to a shape. */
  static Backdrop of(Term term, Shape shape) {
    if (!term.shape().equals(shape)) {
      return new Backdrop(term, List.of());
    }
    return shape.isScalar()
        ? plain(term)
        : DeepStack.call(term.depth(), () -> find(term, new HashMap<>()));
  }

  private static Backdrop plain(Term term) {
    return new Backdrop(null, List.of(term));
  }

  private static Backdrop find(Term term, Map<Term, Backdrop> known) {
    Backdrop found = known.get(term);
    if (found == null) {
      found =
          derive(term, operand -> find(operand, known))
              .filter(derived -> derived.base != null)
              .orElseGet(() -> plain(term));
      known.put(term, found);
    }
    return found;
  }

  private static Optional<Backdrop> derive(Term term, Function<Term, Backdrop> inner) {
    Term.Node node = term.node();
    Span span = term.span();
    Semiring semiring = term.semiring();
    if (node instanceof Term.Ones) {
      return Optional.of(new Backdrop(Terms.ones(Size.UNIT, Size.UNIT, semiring, span), List.of()));
    } else if (node instanceof Term.Named named) {
      return Optional.of(inner.apply(named.operand()));
    } else if (node instanceof Term.Transpose transpose) {
      Backdrop operand = inner.apply(transpose.operand());
      return operand
          .map(base -> Terms.transpose(base, span))
          .map(
              turned ->
                  new Backdrop(
                      turned.base,
                      turned.supports.stream()
                          .map(support -> Terms.transpose(support, span))
                          .toList()));
    } else if (node instanceof Term.Scale scale) {
      return inner.apply(scale.right()).map(base -> Terms.scale(scale.left(), base, span));
    } else if (node instanceof Term.Product product && product.left().shape().cols().isUnit()) {
      Term repeated =
          isOnes(product.left())
              ? product.right()
              : isOnes(product.right()) ? product.left() : null;
      return Optional.ofNullable(repeated)
          .map(
              line ->
                  line.shape().equals(term.shape())
                      ? inner.apply(line)
                      : new Backdrop(line, List.of()));
    } else if (node instanceof Term.Addition || node instanceof Term.Entrywise) {
      return combine(term, term.operands().stream().map(inner).toList());
    } else if (node instanceof Term.Boundary boundary) {
      if (boundary.operator() instanceof EntryOperator.Absent) {
        return Optional.of(
            new Backdrop(
                Terms.ones(Size.UNIT, Size.UNIT, semiring, span), List.of(boundary.operand())));
      } else if (readsOnlyValues(boundary)) {

        return inner
            .apply(boundary.operand())
            .map(
                base ->
                    new Term(
                        new Term.Boundary(boundary.operator(), base, List.of()),
                        base.shape(),
                        semiring,
                        span));
      }
    }
    return Optional.empty();
  }

  private static boolean readsOnlyValues(Term.Boundary boundary) {
    return boundary.operator() instanceof EntryOperator.Present
        || (boundary.operator() instanceof EntryOperator.Reciprocal inverse && !inverse.required())
        || (boundary.operator() instanceof EntryOperator.MapValues map
            && map.formula() instanceof Formula.Apply apply
            && apply.function() == ScalarFunction.TO_REAL
            && apply.operands().get(0) instanceof Formula.Value);
  }

  private static Optional<Backdrop> combine(Term term, List<Backdrop> sides) {
    boolean adds = term.node() instanceof Term.Addition;
    Span span = term.span();
    List<Term> bases = sides.stream().map(Backdrop::base).filter(Objects::nonNull).toList();
    if (bases.size() < (adds ? 1 : 2)) {
      return Optional.empty();
    }
    List<Term> supports =
        sides.stream().flatMap(side -> side.supports.stream()).distinct().toList();
    return Shape.widest(bases.stream().map(Term::shape).toList())
        .flatMap(
            shape ->
                bases.stream()
                    .map(base -> Terms.stretch(base, shape, span))
                    .reduce(
                        (left, right) ->
                            adds
                                ? Terms.add(left, right, span)
                                : Terms.entrywise(left, right, span)))
        .map(base -> new Backdrop(base, supports));
  }

  private static boolean isOnes(Term term) {
    Term bare = term;
    while (bare.node() instanceof Term.Named || bare.node() instanceof Term.Transpose) {
      bare = bare.operands().get(0);
    }
    return bare.node() instanceof Term.Ones;
  }

  private Optional<Backdrop> map(UnaryOperator<Term> operator) {
    return Optional.ofNullable(base).map(operator).map(mapped -> new Backdrop(mapped, supports));
  }
}
