package io.matlang.internal.plan.search;

import io.matlang.internal.logic.Variable;
import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.Steps;
import io.matlang.internal.plan.product.Factor;
import io.matlang.internal.plan.product.JoinBuilder;
import io.matlang.internal.plan.product.Normalizer;
import io.matlang.internal.plan.product.Product;
import io.matlang.internal.plan.product.Signs;
import io.matlang.internal.plan.product.Weights;
import io.matlang.internal.types.Constant;
import io.matlang.internal.types.Formula;
import io.matlang.internal.types.ScalarFunction;
import io.matlang.internal.types.ValueType;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Splits a sparse matrix plus something lazy by the rows and columns in which the two may cancel.
 *
 * <pre>
 * before: X(i, j) - m(j)
 * after:  T(i, j) - m(j) &amp; no dense(j),  where T is X - m on the dense columns, and X on the others
 * </pre>
 *
 * <p>A line is dense if the two have opposite signs at one in {@link #FILL} of its positions, so
 * writing it out takes at most that many times its entries. In any other line most of the lazy part
 * is left over, so that it is no larger than the sum itself. If all lines with such positions are
 * small together, they all count as dense. The database decides, each time that the query runs.
 */
final class DenseLines {
  static final double FILL = 16;
  private static final double FEW_POSITIONS = 250_000;

  private final Eliminator eliminator;
  private final Steps steps;
  private final JoinBuilder joins;
  private final Extents extents;
  private final Signs signs;

  DenseLines(Eliminator eliminator, Steps steps, JoinBuilder joins, Extents extents, Signs signs) {
    this.eliminator = eliminator;
    this.steps = steps;
    this.joins = joins;
    this.extents = extents;
    this.signs = signs;
  }

  /** Whether a term is a table over all variables of a sum. */
  static boolean isEntries(Product term, Factor.Sum sum) {
    return term.isSparse()
        && term.varying().equals(sum.variables())
        && term.factors(Factor.Equal.class).isEmpty();
  }

  /**
   * Returns terms with the same sum over two variables, wherever some guards hold.
   *
   * @param whole the sum of the entries and the lazy terms, as it is written
   * @param entries a product that is as sparse as its table
   */
  List<Product> split(
      Factor.Sum whole,
      Product entries,
      List<Product> lazy,
      List<Variable> variables,
      List<Factor> guards) {
    Semiring semiring = entries.semiring();

    Factor.Table opposed = opposed(entries, lazy, variables);
    List<Product> parts = new ArrayList<>();
    List<Factor> elsewhere = new ArrayList<>();
    for (Variable line : variables) {
      Variable along = variables.get(1 - variables.indexOf(line));
      // Where the lazy part is one stretched row, the columns are all that can differ.
      boolean stretched =
          lazy.stream().allMatch(term -> term.freeVariables().equals(Set.of(along)));
      Optional<Reach> reach = stretched ? Optional.empty() : reach(along, opposed, lazy, guards);
      if (reach.isPresent()) {
        Factor.Table dense = dense(opposed, line, reach.get().length(), semiring);
        Product part =
            Product.of(semiring, List.of(whole, dense))
                .times(elsewhere)
                .times(reach.get().guards());
        parts.add(table(eliminator.solveEntries(part), variables, semiring));
        elsewhere.add(new Factor.Table(dense.step(), dense.arguments(), Operation.Role.ABSENT));
      }
    }
    parts.add(entries.times(elsewhere));
    return Stream.concat(
            Stream.of(table(parts, variables, semiring)),
            lazy.stream().map(term -> term.times(elsewhere)))
        .toList();
  }

  private Product table(List<Product> terms, List<Variable> variables, Semiring semiring) {
    return Product.of(
        semiring, List.of(Factor.Table.factor(joins.sum(terms, variables, semiring), variables)));
  }

  /** Returns a mask of the entries whose sign is not that of the lazy part. */
  private Factor.Table opposed(Product entries, List<Product> lazy, List<Variable> variables) {
    Semiring semiring = entries.semiring();
    Step values = joins.join(entries, variables);
    if (signs.of(entries) * signs.of(lazy) < 0) {
      return Factor.Table.factor(values, variables).asMask();
    }
    Factor sign =
        Factor.Table.factor(
            transform(
                values,
                Formula.apply(
                    ScalarFunction.SIGN, ValueType.REAL, new Formula.Value(ValueType.REAL))),
            variables);
    Step products =
        joins.sum(
            eliminator.solveEntries(
                Product.of(semiring, List.of(sign, new Factor.Sum(lazy).settled()))),
            variables,
            semiring);
    return mask(products, ScalarFunction.LESS, 0, variables);
  }

  /** The keys that a line would be written out at: terms that add up to their number, and masks. */
  private record Reach(List<Product> length, List<Factor> guards) {}

  private Optional<Reach> reach(
      Variable along, Factor.Table entries, List<Product> lazy, List<Factor> guards) {
    Semiring semiring = lazy.get(0).semiring();
    List<Optional<Factor.Table>> anchors =
        lazy.stream().map(term -> anchor(term.factors(), along)).toList();
    if (anchors.stream().allMatch(Optional::isPresent)) {
      return Optional.of(
          new Reach(
              anchors.stream().map(anchor -> count(anchor.orElseThrow(), along, semiring)).toList(),
              List.of()));
    } else if (extents.allowsRange(along, entries)) {
      return Optional.of(
          new Reach(eliminator.solve(new Product(semiring, List.of(along), List.of())), List.of()));
    }
    if (extents.isUnmeasured(along) && anchor(guards, along).isEmpty()) {
      eliminator.caution(
          "the size "
              + along.size()
              + " is too long to write out without measuring the matrix, as only a query can");
    }
    return anchor(guards, along)
        .map(guard -> new Reach(List.of(count(guard, along, semiring)), List.of(guard)));
  }

  private static Optional<Factor.Table> anchor(List<Factor> factors, Variable variable) {
    return factors.stream()
        .filter(factor -> factor.isPositiveTable() && factor.variables().contains(variable))
        .map(Factor.Table.class::cast)
        .findFirst();
  }

  private Product count(Factor.Table table, Variable variable, Semiring semiring) {
    Step count =
        joins.join(Product.of(semiring, List.of(joins.support(table, variable))), List.of());
    return Product.of(semiring, List.of(Factor.Table.factor(count, List.of())));
  }

  /** Returns a mask of the dense lines. */
  private Factor.Table dense(
      Factor.Table opposed, Variable line, List<Product> lengths, Semiring semiring) {
    List<Variable> key = List.of(line);
    Product length = lengths.size() == 1 ? lengths.get(0) : table(lengths, List.of(), semiring);
    Factor.Table counts =
        Factor.Table.factor(joins.join(Product.of(semiring, List.of(opposed)), key), key);
    Product positions = length.times(List.of(counts.asMask()));
    Step margins =
        joins.sum(
            List.of(
                Product.of(semiring, List.of(counts, Weights.of(FILL, semiring))),
                Normalizer.normalize(positions.times(List.of(Weights.of(-1.0, semiring))))),
            key,
            semiring);
    Factor few =
        mask(
            joins.join(positions, List.of()),
            ScalarFunction.LESS_OR_EQUAL,
            FEW_POSITIONS,
            List.of());
    List<Product> either =
        List.of(
            Product.of(Semiring.BOOL, List.of(mask(margins, ScalarFunction.GREATER, 0, key))),
            Product.of(Semiring.BOOL, List.of(counts.asMask(), few)));
    return Factor.Table.factor(joins.sum(either, key, Semiring.BOOL), key).asMask();
  }

  private Factor.Table mask(
      Step source, ScalarFunction comparison, double bound, List<Variable> keys) {
    Formula test =
        Formula.compare(
            comparison, new Formula.Value(ValueType.REAL), new Formula.Fixed(Constant.of(bound)));
    return Factor.Table.factor(transform(source, test), keys).asMask();
  }

  private Step transform(Step source, Formula formula) {
    return steps.transform(
        new Operation.Transform(source, formula, Operation.NO_KEY, Operation.NO_KEY, List.of()),
        source.semiring());
  }
}
