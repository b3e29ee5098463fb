package io.matlang.internal.types;

import io.matlang.internal.syntax.Span;
import io.matlang.semiring.Semiring;
import java.util.List;

/** Writes out the reductions over every position, for which an absent entry counts as 0. */
final class Reductions {
  /** So few columns are written out for each row. */
  private static final long FEW = 64;

  private final Span span;

  Reductions(Span span) {
    this.span = span;
  }

  Term rowMeans(Term operand) {
    return Terms.divideByCount(
        Terms.rowSums(operand, span),
        Terms.count(operand.shape().cols(), operand.semiring(), span),
        span);
  }

  Term mean(Term operand) {
    Term mean = Terms.total(operand, span);
    for (Size size : List.of(operand.shape().rows(), operand.shape().cols())) {
      mean =
          size.isUnit()
              ? mean
              : Terms.divideByCount(mean, Terms.count(size, operand.semiring(), span), span);
    }
    return mean;
  }

  Term extreme(Term operand, boolean greatest) {
    return Terms.byColumns(
        rowExtremes(operand, greatest), column -> rowExtremes(column, greatest), span);
  }

  /** The extreme of a row is that of its entries and, unless it is full, of a zero. */
  Term rowExtremes(Term operand, boolean greatest) {
    Semiring semiring = operand.semiring();
    if (operand.shape().cols().isUnit()) {
      return operand;
    } else if (semiring.domain() == Semiring.Domain.BOOLEAN) {
      return greatest
          ? Terms.rowSums(operand, span)
          : Terms.pattern(fullRows(operand), semiring, span);
    }
    Semiring tropical = tropical(semiring.domain(), greatest);
    Term stored = Terms.rowSums(Terms.convert(operand, tropical, span), span);
    Term zeros =
        Terms.pattern(partialRows(counts(operand), operand.shape().cols()), tropical, span);
    return Terms.convert(Terms.add(stored, zeros, span), semiring, span);
  }

  /** Returns maxplus or minplus, over values of a domain so that none is rounded. */
  private static Semiring tropical(Semiring.Domain domain, boolean greatest) {
    Semiring model = greatest ? Semiring.MAXPLUS : Semiring.MINPLUS;
    return new Semiring(
        model.name(),
        domain,
        true,
        model.addition(),
        model.multiplication(),
        model.zero(),
        model.one());
  }

  /** Returns a one at the first extreme of each row, in some semiring. */
  Term rowArgExtremes(Term given, boolean greatest, Semiring semiring) {
    Term operand = ascending(given, greatest);
    Shape shape = operand.shape();
    Term all = Terms.ones(shape.rows(), shape.cols(), Semiring.BOOL, span);
    boolean few = shape.cols().knownCount().orElse(Long.MAX_VALUE) <= FEW;
    if (few && operand.semiring().equals(Semiring.REAL)) {
      // In maxplus, 0 is an entry like any other.
      Term entries =
          Terms.map(
              new Formula.Operand(0, ValueType.REAL),
              all,
              List.of(operand),
              Semiring.MAXPLUS,
              span);
      return Terms.pattern(rowTop(entries), semiring, span);
    }
    Term extremes = rowExtremes(operand, true);
    Term stored = Terms.mask(rowTop(operand), extremes, span);
    Term zeroRows = Terms.absent(extremes, Semiring.BOOL, span);
    Term gaps =
        few
            ? rowTop(Terms.except(Terms.stretch(zeroRows, shape, span), operand, span))
            : firstGaps(operand, zeroRows);
    return Terms.add(
        Terms.pattern(stored, semiring, span), Terms.convert(gaps, semiring, span), span);
  }

  /**
   * Finds the first absent entry of some rows. It comes at most one after the longest row's count.
   */
  private Term firstGaps(Term operand, Term rows) {
    Size size = operand.shape().cols();
    Term places = Terms.indices(size, Semiring.INT, span);
    Term first =
        size instanceof Size.Keyed
            ? Terms.pattern(
                Terms.filter(places, ScalarFunction.EQUAL, 1, span), Semiring.BOOL, span)
            : Terms.unit(size, Constant.of(1), Semiring.BOOL, span);
    Term taken = Terms.product(Terms.pattern(operand, Semiring.BOOL, span), first, span);
    Term atFirst =
        Terms.product(Terms.except(rows, taken, span), Terms.transpose(first, span), span);

    Formula before =
        Formula.apply(
            ScalarFunction.MINUS,
            ValueType.INTEGER,
            new Formula.Value(ValueType.INTEGER),
            new Formula.Fixed(Constant.of(1)));
    Formula isNear =
        Formula.compare(
            ScalarFunction.LESS_OR_EQUAL, before, new Formula.Operand(0, ValueType.INTEGER));
    Term longest = Terms.rowSums(rowTop(Terms.transpose(counts(operand), span)), span);
    Term near =
        Terms.pattern(Terms.filter(isNear, places, List.of(longest), span), Semiring.BOOL, span);
    Term candidates =
        Terms.product(Terms.entrywise(rows, taken, span), Terms.transpose(near, span), span);
    return Terms.add(atFirst, rowTop(Terms.except(candidates, operand, span)), span);
  }

  /** Returns a term that has subtraction, and is greatest where the wanted extreme is. */
  private Term ascending(Term operand, boolean greatest) {
    Semiring semiring = operand.semiring();
    Semiring signed =
        semiring.hasSubtraction()
            ? semiring
            : semiring.domain() == Semiring.Domain.DOUBLE ? Semiring.REAL : Semiring.INT;
    Term converted = Terms.convert(operand, signed, span);
    return greatest ? converted : Terms.negate(converted, span);
  }

  private Term rowTop(Term operand) {
    return Terms.rowTop(operand, Constant.of(1), span);
  }

  /** Returns a term of a narrower shape, with an entry for each line that an operand fills. */
  Term fullLines(Term operand, Shape narrow) {
    Term full = narrow.cols().equals(operand.shape().cols()) ? operand : fullRows(operand);
    return narrow.rows().equals(operand.shape().rows())
        ? full
        : Terms.byColumns(full, this::fullRows, span);
  }

  private Term counts(Term operand) {
    return Terms.rowSums(Terms.pattern(operand, Semiring.INT, span), span);
  }

  private Term fullRows(Term operand) {
    Size size = operand.shape().cols();
    Term counts = counts(operand);
    return size.knownCount().isPresent()
        ? Terms.filter(counts, ScalarFunction.EQUAL, size.knownCount().getAsLong(), span)
        : Terms.except(counts, partialRows(counts, size), span);
  }

  /** Returns an entry for each row that is neither empty nor full. */
  private Term partialRows(Term counts, Size size) {
    if (size.knownCount().isPresent()) {
      return Terms.filter(counts, ScalarFunction.LESS, size.knownCount().getAsLong(), span);
    }
    Term positions =
        Terms.scale(
            Terms.count(size, Semiring.INT, span), Terms.pattern(counts, Semiring.INT, span), span);
    return Terms.add(positions, Terms.negate(counts, span), span);
  }
}
