package io.matlang.internal.plan.search;

import static java.util.Objects.requireNonNull;

import com.google.common.math.DoubleMath;
import io.matlang.internal.logic.Variable;
import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.Steps;
import io.matlang.internal.plan.product.Factor;
import io.matlang.internal.plan.product.JoinBuilder;
import io.matlang.internal.plan.product.Product;
import io.matlang.internal.plan.product.Signs;
import io.matlang.internal.plan.product.Weights;
import io.matlang.internal.types.ScalarFunction;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Keeps the digits of a sum whose terms may cancel, before it is multiplied out.
 *
 * <p>{@code (X - m)' * (X - m)} as {@code X' * X - ... + m' * m} can lose every digit. So such a
 * sum is computed as it is written wherever that is affordable: under a mask, over a short size, or
 * on the {@link DenseLines} of a matrix. What stays lazy is the part that does not cancel.
 */
final class Differences {
  /** A square of products that would have more entries than this stays multiplied out. */
  private static final double MAX_WRITTEN_OUT = 2e7;

  private final Eliminator eliminator;
  private final JoinBuilder joins;
  private final Extents extents;
  private final Signs signs = new Signs();
  private final DenseLines lines;

  Differences(Eliminator eliminator, Steps steps, JoinBuilder joins, Extents extents) {
    this.eliminator = eliminator;
    this.joins = joins;
    this.extents = extents;
    this.lines = new DenseLines(eliminator, steps, joins, extents, signs);
  }

  /**
   * Returns an equal product that is a step nearer to being safe to multiply out, unless it is
   * safe.
   *
   * @param whole whether each of the product's entries will be computed
   */
  Optional<Product> settle(Product product, boolean whole) {
    if (!product.semiring().roundsSums()) {
      return Optional.empty();
    }
    List<Factor.Sum> open =
        product.factors(Factor.Sum.class).stream()
            .filter(sum -> mayLoseDigits(sum, product))
            .toList();
    for (Factor.Sum sum : open) {
      Optional<List<Factor>> guards = affordable(sum, product);
      if (guards.isPresent()) {
        return Optional.of(product.replace(sum, writeOut(sum, guards.get())));
      }
    }
    Optional<Factor.Sum> next =
        open.stream().filter(Differences::isThin).findFirst().or(() -> open.stream().findFirst());
    if (next.isEmpty()) {
      return Optional.empty();
    }
    Factor.Sum written = next.get();
    Factor.Sum merged = eliminator.mergedSum(written.terms());
    if (!isSquared(written, product)
        && merged.terms().stream().filter(term -> isUnrounded(term, merged)).count() <= 1) {
      return Optional.of(product.replace(written, merged.settled()));
    } else if (!product.factors(Factor.Pending.class).isEmpty()) {
      return Optional.of(eliminator.boundaries().resolveFirst(product));
    }
    return Optional.of(product.replace(written, rearrange(written, product, whole)));
  }

  /** Whether some terms may have different signs. */
  boolean mayCancel(List<Product> terms) {
    return signs.of(terms) == 0;
  }

  private boolean mayLoseDigits(Factor.Sum sum, Product product) {
    if (sum.origin() == Factor.Sum.Origin.SETTLED
        || sum.terms().size() < 2
        || !mayCancel(sum.terms())) {
      return false;
    } else if (product.bound().isEmpty()
        && product.without(sum).factors().stream().allMatch(Differences::isExact)) {
      return false;
    }
    boolean small =
        Extents.isSmall(sum.variables(), List.of())
            && sum.terms().stream().allMatch(Extents::hasLowRank);
    return (small || !isDisjoint(sum))
        && (sum.origin() == Factor.Sum.Origin.WRITTEN || isSquared(sum, product));
  }

  /**
   * A term that is rounded at each position is already off by as much as multiplying it out once
   * can lose. One that is stretched is off alike all along, which a later sum may well cancel.
   */
  private static boolean isUnrounded(Product term, Factor.Sum sum) {
    return !term.varying().containsAll(sum.variables())
        || (term.bound().isEmpty()
            && term.factors().stream().filter(factor -> !isExact(factor)).count() <= 1);
  }

  /** Whether multiplying by a factor rounds nothing. */
  static boolean isExact(Factor factor) {
    if (factor instanceof Factor.Table table) {
      return !table.step().isValued()
          || table.role() == Operation.Role.MASK
          || table.role() == Operation.Role.ABSENT;
    }
    return factor instanceof Factor.Equal
        || factor instanceof Factor.Test
        || Weights.literal(factor)
            .filter(
                value -> value instanceof Double real && DoubleMath.isPowerOfTwo(Math.abs(real)))
            .isPresent();
  }

  private static boolean isSquared(Factor.Sum sum, Product product) {
    return product.without(sum).factors(Factor.Sum.class).stream()
        .anyMatch(other -> !Collections.disjoint(other.variables(), sum.variables()));
  }

  /** Recognises a formula on a matrix's entries, plus something where it has none. */
  private static boolean isDisjoint(Factor.Sum sum) {
    if (sum.terms().size() != 2) {
      return false;
    }
    Product first = sum.terms().get(0);
    Product second = sum.terms().get(1);
    return excludes(first, second) || excludes(second, first);
  }

  private static boolean excludes(Product term, Product other) {
    return term.factors(Factor.Table.class).stream()
        .filter(table -> table.role() == Operation.Role.ABSENT)
        .anyMatch(
            absent ->
                other.factors(Factor.Table.class).stream()
                    .anyMatch(
                        table ->
                            table.isPositiveTable()
                                && table.arguments().equals(absent.arguments())
                                && isWithin(table.step(), absent.step(), new HashMap<>())));
  }

  /** Whether a step is sure to have rows only at the keys at which another has. */
  private static boolean isWithin(Step step, Step other, Map<Step, Boolean> known) {
    if (step == other || known.containsKey(step)) {
      return known.getOrDefault(step, true);
    }
    Operation operation = step.operation();
    boolean within;
    if (operation instanceof Operation.Join join) {
      within =
          join.inputs().stream()
              .anyMatch(
                  input ->
                      input.role() != Operation.Role.ABSENT
                          && input.variables().equals(join.output())
                          && isWithin(input.step(), other, known));
    } else if (operation instanceof Operation.Union union) {
      within = union.terms().stream().allMatch(term -> isWithin(term, other, known));
    } else {
      within =
          operation instanceof Operation.Transform transform
              && isWithin(transform.source(), other, known);
    }
    known.put(step, within);
    return within;
  }

  /** Whether each term is a table over all of a sum's variables, or a diagonal. */
  private static boolean isThin(Factor.Sum sum) {
    return sum.terms().stream()
        .allMatch(term -> isDiagonal(term) || DenseLines.isEntries(term, sum));
  }

  private static boolean isDiagonal(Product term) {
    return !term.factors(Factor.Equal.class).isEmpty();
  }

  /** Returns the narrowest table beside a sum that has all of its variables. */
  private static Optional<Factor.Table> cover(Factor.Sum sum, Product product) {
    return product.factors(Factor.Table.class).stream()
        .filter(table -> table.isPositiveTable() && table.variables().containsAll(sum.variables()))
        .min(Comparator.comparingInt(table -> table.variables().size()));
  }

  /** Returns the guards under which a sum is no larger than what the product reads anyway. */
  private Optional<List<Factor>> affordable(Factor.Sum sum, Product product) {
    Set<Variable> variables = sum.variables();
    List<Factor> guards =
        new ArrayList<>(guards(sum, product, table -> table.step().isSelective()));
    Optional<Factor.Table> cover = cover(sum, product);
    boolean cheap = sum.terms().stream().allMatch(Extents::hasLowRank);
    boolean linear =
        cheap
            && (Extents.isSmall(variables, guards)
                || (isThin(sum)
                    && sum.terms().stream()
                        .allMatch(
                            term ->
                                term.isSparse()
                                    && variables.stream()
                                        .allMatch(
                                            variable ->
                                                Extents.isShort(variable)
                                                    || term.anchors(variable)))));
    // Without a mask, the sum may be the same in each round of a loop.
    if (linear
        && (variables.size() > 1
            || cover
                .filter(table -> table.variables().equals(variables) || table.step().isSelective())
                .isEmpty())) {
      return Optional.of(guards);
    } else if (cover.isPresent()) {
      List<Variable> keys = List.copyOf(variables);
      Factor.Table mask = cover.get().asMask();
      guards.add(
          mask.variables().equals(variables)
              ? mask
              : Factor.Table.factor(
                      joins.join(Product.of(Semiring.BOOL, List.of(mask)), keys), keys)
                  .asMask());
      return Optional.of(guards);
    }
    return cheap && extents.isDense(sum) ? Optional.of(guards) : Optional.empty();
  }

  /** Returns the tests and some of the tables that narrow a sum, as masks. */
  private static List<Factor> guards(
      Factor.Sum sum, Product product, Predicate<Factor.Table> wanted) {
    List<Factor> guards = new ArrayList<>();
    for (Factor factor : product.factors()) {
      boolean within =
          !factor.variables().isEmpty() && sum.variables().containsAll(factor.variables());
      if (within && factor instanceof Factor.Test) {
        guards.add(factor);
      } else if (within
          && factor instanceof Factor.Table table
          && table.isPositiveTable()
          && wanted.test(table)) {
        guards.add(table.asMask());
      }
    }
    return guards;
  }

  /** Computes a sum as it is written. */
  private Factor writeOut(Factor.Sum sum, List<Factor> guards) {
    Semiring semiring = sum.terms().get(0).semiring();
    List<Variable> keys = List.copyOf(sum.variables());
    return Factor.Table.factor(
        joins.sum(
            eliminator.solveEntries(Product.of(semiring, guards).times(List.of(sum.settled()))),
            keys,
            semiring),
        keys);
  }

  private Factor rearrange(Factor.Sum given, Product product, boolean whole) {
    Semiring semiring = product.semiring();
    List<Factor> guards = guards(given, product, table -> true);
    if (whole
        && !isThin(given)
        && product.factors(Factor.Sum.class).stream().noneMatch(Differences::isThin)) {
      return writeOut(given, guards);
    }
    List<Product> flat = new ArrayList<>();
    given
        .terms()
        .forEach(
            term -> flat.addAll(term.bound().isEmpty() ? eliminator.solve(term) : List.of(term)));
    Factor.Sum sum = eliminator.mergedSum(flat);
    List<Variable> variables = List.copyOf(sum.variables());
    List<Product> entries =
        sum.terms().stream().filter(term -> DenseLines.isEntries(term, sum)).toList();
    List<Product> diagonals = sum.terms().stream().filter(Differences::isDiagonal).toList();
    List<Product> lazy =
        sum.terms().stream()
            .filter(term -> !entries.contains(term) && !diagonals.contains(term))
            .toList();
    boolean squared = isSquared(given, product);
    if (sum.terms().size() < 2 || !mayCancel(sum.terms()) || isDisjoint(sum)) {
      return sum.settled();
    } else if (squared && !lazy.stream().allMatch(Extents::hasLowRank)) {
      // Multiplied out, the square would take at least as long.
      return writeOut(given, guards);
    } else if (entries.isEmpty() || variables.size() > 2) {
      return centre(sum).orElseGet(() -> squared ? square(given, sum, guards) : sum.settled());
    }
    Factor.Table table = Factor.Table.factor(joins.sum(entries, variables, semiring), variables);
    if (variables.size() == 1) {
      return disjoin(given, table, lazy);
    }
    List<Product> terms = new ArrayList<>();
    Product rest = Product.of(semiring, List.of(table));
    if (!diagonals.isEmpty()) {
      Factor.Equal equal = diagonals.get(0).factors(Factor.Equal.class).get(0);
      List<Product> onDiagonal =
          Stream.concat(Stream.of(rest), diagonals.stream())
              .map(
                  term ->
                      term.rename(
                          variable -> variable.equals(equal.copy()) ? equal.kept() : variable))
              .toList();
      terms.add(Product.of(semiring, List.of(equal, eliminator.mergedSum(onDiagonal))));
      rest =
          rest.times(
              List.of(Factor.Test.comparing(ScalarFunction.NOT_EQUAL, equal.kept(), equal.copy())));
    }
    Factor.Sum both =
        diagonals.isEmpty()
            ? given
            : new Factor.Sum(Stream.concat(Stream.of(rest), lazy.stream()).toList());
    terms.addAll(
        lazy.isEmpty()
            ? List.of(rest)
            : lines.split(both.settled(), rest, lazy, variables, guards));
    return new Factor.Sum(terms).settled();
  }

  /** Writes out a factor of a square that has no sparse part to tell where it cancels. */
  private Factor square(Factor.Sum given, Factor.Sum merged, List<Factor> guards) {
    if (extents.fits(merged, MAX_WRITTEN_OUT)) {
      return writeOut(given, guards);
    } else if (given.origin() == Factor.Sum.Origin.WRITTEN) {
      eliminator.caution("it is a factor of a square, and too large to write out");
    }
    return merged.settled();
  }

  /**
   * Over a long size, a vector plus a number is the sum where it has entries, and the number
   * elsewhere.
   */
  private Factor disjoin(Factor.Sum sum, Factor.Table entries, List<Product> lazy) {
    Semiring semiring = lazy.get(0).semiring();
    Factor absent = new Factor.Table(entries.step(), entries.arguments(), Operation.Role.ABSENT);
    Product stored = Product.of(semiring, List.of(writeOut(sum, List.of(entries.asMask()))));
    return new Factor.Sum(
            Stream.concat(Stream.of(stored), lazy.stream().map(term -> term.times(List.of(absent))))
                .toList())
        .settled();
  }

  /**
   * Moves the mean from a stretched column to a stretched row, which takes out an offset that they
   * share.
   */
  private Optional<Factor> centre(Factor.Sum sum) {
    List<Variable> variables = List.copyOf(sum.variables());
    if (variables.size() != 2
        || !sum.terms().stream()
            .allMatch(term -> term.isSolved() && term.freeVariables().size() <= 1)
        || !variables.stream().allMatch(variable -> extents.allowsRange(variable, sum))) {
      return Optional.empty();
    }
    Semiring semiring = sum.terms().get(0).semiring();
    List<Variable> row = variables.subList(0, 1);
    Map<Boolean, List<Product>> onRows =
        sum.terms().stream()
            .collect(Collectors.partitioningBy(term -> term.freeVariables().containsAll(row)));
    Factor column =
        Factor.Table.factor(joins.sum(requireNonNull(onRows.get(true)), row, semiring), row);
    Step count =
        joins.sum(eliminator.solve(new Product(semiring, row, List.of())), List.of(), semiring);
    Product total =
        Product.of(
            semiring,
            List.of(
                Factor.Table.factor(
                    joins.join(Product.of(semiring, List.of(column)), List.of()), List.of()),
                new Factor.Table(count, List.of(), Operation.Role.DIVISOR)));
    Product mean =
        Product.of(semiring, List.of(Factor.Table.factor(joins.join(total, List.of()), List.of())));
    List<Variable> col = variables.subList(1, 2);
    Step lowered =
        joins.sum(
            List.of(
                Product.of(semiring, List.of(column)),
                mean.times(List.of(Weights.of(-1.0, semiring)))),
            row,
            semiring);
    Step raised =
        joins.sum(
            Stream.concat(requireNonNull(onRows.get(false)).stream(), Stream.of(mean)).toList(),
            col,
            semiring);
    return Optional.of(
        new Factor.Sum(
                List.of(
                    Product.of(semiring, List.of(Factor.Table.factor(lowered, row))),
                    Product.of(semiring, List.of(Factor.Table.factor(raised, col)))))
            .settled());
  }
}
