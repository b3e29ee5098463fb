package io.matlang.internal.types;

import static java.util.Objects.requireNonNull;

import io.matlang.internal.syntax.Span;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a formula on every position in terms of formulas on entries.
 *
 * <pre>
 * sqrt(A)     map(x -&gt; sqrt(x), A)
 * exp(A)      map(x -&gt; exp(x), A) + 1 * absent(A)
 * exp(A - u)  exp(A - u) where A has entries + exp(-u), stretched, where it has none
 * </pre>
 *
 * <p>The parts never overlap, so adding them rounds nothing.
 */
final class Pointwise {
  /** A vector with up to so many keys is simply written out. */
  private static final long SHORT = 100_000;

  private final Semiring semiring;
  private final Span span;

  Pointwise(Semiring semiring, Span span) {
    this.semiring = semiring;
    this.span = span;
  }

  /** Applies a formula whose {@link Formula.Operand}s are some terms that stretch to a shape. */
  Term apply(Formula formula, List<Term> inputs, Shape shape) {
    Formula literal =
        formula.substitute(
            leaf ->
                leaf instanceof Formula.Operand operand
                        && inputs.get(operand.index()).node() instanceof Term.Scalar scalar
                    ? new Formula.Fixed(scalar.value())
                    : leaf);
    return apply(literal.convertTo(semiring), inputs, shape, null);
  }

  /** Where {@code hidden} has an entry, the result has none, and the formula is not computed. */
  private Term apply(Formula formula, List<Term> inputs, Shape shape, @Nullable Term hidden) {
    Map<Integer, Backdrop> backdrops = new TreeMap<>();
    read(formula).forEach(index -> backdrops.put(index, Backdrop.of(inputs.get(index), shape)));
    List<Term> whole =
        backdrops.keySet().stream()
            .map(inputs::get)
            .filter(input -> input.shape().equals(shape))
            .distinct()
            .toList();
    List<Term> supports =
        backdrops.values().stream()
            .flatMap(backdrop -> backdrop.supports().stream())
            .distinct()
            .toList();
    Optional<Shape> narrow =
        Shape.widest(
            backdrops.values().stream()
                .map(Backdrop::base)
                .filter(Objects::nonNull)
                .map(Term::shape)
                .toList());
    Formula behind =
        withZeros(formula, index -> requireNonNull(backdrops.get(index)).base() == null);
    Outcome outcome = Outcome.of(behind);

    if (outcome.isZero() && !supports.isEmpty()) {
      return onEntries(formula, inputs, supports, hidden);
    }
    boolean repeats =
        narrow.isPresent() && !shape.isScalar() && !formula.contains(Formula.Key.class::isInstance);
    if (!repeats
        || (isShort(shape) && !(outcome instanceof Outcome.Known && backdrops.size() == 1))) {
      boolean keepsZero =
          !whole.isEmpty()
              && Outcome.of(withZeros(formula, index -> whole.contains(inputs.get(index))))
                  .isZero();
      return keepsZero
          ? onEntries(formula, inputs, whole, hidden)
          : lookingUp(
              formula, inputs, Terms.ones(shape.rows(), shape.cols(), Semiring.BOOL, span), hidden);
    }

    List<Term> covering = Stream.concat(supports.stream(), Stream.ofNullable(hidden)).toList();
    Term covered = covering.isEmpty() ? null : union(covering);
    Term base =
        outcome instanceof Outcome.Known known
            ? constant(known)
            : base(formula, behind, backdrops, inputs, narrow.orElseThrow(), covered);
    Term rest = Terms.stretch(base, shape, span);
    rest = covered == null ? rest : Terms.except(rest, covered, span);
    return supports.isEmpty()
        ? rest
        : Terms.add(onEntries(formula, inputs, supports, hidden), rest, span);
  }

  /** Applies the formula to the bases. It must not fail for a line that shows at no position. */
  private Term base(
      Formula formula,
      Formula behind,
      Map<Integer, Backdrop> backdrops,
      List<Term> inputs,
      Shape narrow,
      @Nullable Term covered) {
    Term full = covered == null ? null : new Reductions(span).fullLines(covered, narrow);
    // A database may compute a constant that fails before it finds that no row needs it.
    boolean opaque =
        full != null && behind.contains(part -> Outcome.of(part) == Outcome.Open.FAILS);
    List<Term> bases = new ArrayList<>(inputs);
    backdrops.forEach(
        (index, backdrop) -> {
          if (backdrop.base() != null) {
            bases.set(index, backdrop.base());
          } else if (opaque) {
            bases.set(
                index, Terms.pattern(requireNonNull(full), inputs.get(index).semiring(), span));
          }
        });
    return apply(opaque ? formula : behind, bases, narrow, full);
  }

  private static SortedSet<Integer> read(Formula formula) {
    SortedSet<Integer> indices = new TreeSet<>();
    if (formula instanceof Formula.Operand operand) {
      indices.add(operand.index());
    } else if (formula instanceof Formula.Apply apply) {
      apply.operands().forEach(operand -> indices.addAll(read(operand)));
    }
    return indices;
  }

  private static Formula withZeros(Formula formula, IntPredicate isZero) {
    return formula.substitute(
        leaf ->
            leaf instanceof Formula.Operand operand && isZero.test(operand.index())
                ? Formula.zero(operand.type())
                : leaf);
  }

  private static boolean isShort(Shape shape) {
    return (shape.rows().isUnit() || shape.cols().isUnit())
        && Stream.of(shape.rows(), shape.cols())
            .allMatch(size -> size.knownCount().orElse(0) <= SHORT);
  }

  private Term union(List<Term> terms) {
    return terms.size() == 1
        ? terms.get(0)
        : terms.stream()
            .map(term -> Terms.pattern(term, Semiring.BOOL, span))
            .reduce((left, right) -> Terms.add(left, right, span))
            .orElseThrow();
  }

  /** Computes the formula wherever some support has an entry. */
  private Term onEntries(
      Formula formula, List<Term> inputs, List<Term> supports, @Nullable Term hidden) {
    return lookingUp(formula, inputs, union(supports), hidden);
  }

  /** Computes the formula at each entry of a term, which may be one of the inputs. */
  private Term lookingUp(
      Formula formula, List<Term> inputs, Term positions, @Nullable Term hidden) {
    List<Term> lookups =
        read(formula).stream()
            .map(inputs::get)
            .filter(input -> !input.equals(positions))
            .distinct()
            .toList();
    Formula direct =
        formula.substitute(
            leaf -> {
              if (!(leaf instanceof Formula.Operand operand)) {
                return leaf;
              }
              int index = lookups.indexOf(inputs.get(operand.index()));
              return index < 0
                  ? new Formula.Value(leaf.type())
                  : new Formula.Operand(index, leaf.type());
            });
    Term shown = hidden == null ? positions : Terms.except(positions, hidden, span);
    if (lookups.size() == 1
        && lookups.get(0).shape().equals(shown.shape())
        && !direct.contains(leaf -> leaf instanceof Formula.Value || leaf instanceof Formula.Key)) {
      Outcome ofZero = Outcome.of(withZeros(direct, index -> true));
      if (ofZero instanceof Outcome.Known && !(shown.node() instanceof Term.Ones)) {
        return masked(direct, ofZero, lookups.get(0), shown);
      }
    }
    return new Term(
        new Term.Boundary(new EntryOperator.MapValues(direct, false), shown, lookups),
        shown.shape(),
        semiring,
        span);
  }

  /**
   * A formula of one term needs no lookup, and so can be maintained, if its value for 0 is known.
   */
  private Term masked(Formula formula, Outcome ofZero, Term input, Term positions) {
    Term entries = Terms.mask(input, positions, span);
    Formula ofEntry =
        formula.substitute(
            leaf -> leaf instanceof Formula.Operand ? new Formula.Value(leaf.type()) : leaf);
    Term mapped =
        Terms.boundary(new EntryOperator.MapValues(ofEntry, false), entries, semiring, span);
    if (ofZero.isZero()) {
      return mapped;
    }
    Term zeros = Terms.except(Terms.pattern(positions, semiring, span), entries, span);
    return Terms.add(mapped, Terms.scale(constant((Outcome.Known) ofZero), zeros, span), span);
  }

  private Term constant(Outcome.Known known) {
    return Terms.scalar(
        new Constant.Literal(known.value(), ValueType.of(semiring)), semiring, span);
  }
}
