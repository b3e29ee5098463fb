package io.matlang.internal.plan.search;

import io.matlang.internal.logic.Variable;
import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Statistics;
import io.matlang.internal.plan.product.Estimator;
import io.matlang.internal.plan.product.Factor;
import io.matlang.internal.plan.product.Product;
import io.matlang.internal.types.KeyList;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Size;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** Tells how much it would take to write a sum out at every position. */
final class Extents {
  /** So many keys are counted out without a second thought. */
  private static final double SHORT = 100_000;

  /** So many positions are cheaper to write out than to plan around. */
  private static final double TINY = 10_000;

  /** A range may be so long although the matrices over it turn out to be small. */
  private static final double LONG = 2_000_000;

  /** No matrix fills a line that is longer. */
  private static final double ENDLESS = 1e10;

  /** A matrix with an entry at one in so many positions might as well be dense. */
  private static final double DENSE = 4;

  /** A product of two matrices over so few keys has a low rank, which a plan should keep. */
  private static final double LOW_RANK = 1_000;

  private final Statistics statistics;
  private final Estimator estimator;

  Extents(Statistics statistics, Estimator estimator) {
    this.statistics = statistics;
    this.estimator = estimator;
  }

  /** The keys of a keyed size are in a table, so that going through them is linear. */
  static boolean isShort(Variable variable) {
    return variable.size().knownCount().orElse(0) <= SHORT;
  }

  /** Whether some variables have few positions, or as many as one short size, among some guards. */
  static boolean isSmall(Collection<Variable> variables, List<Factor> guards) {
    List<Variable> open =
        variables.stream().filter(variable -> !isPinned(variable, guards)).toList();
    return (open.size() <= 1 && open.stream().allMatch(Extents::isShort))
        || positions(open, Extents::declared) <= TINY;
  }

  private static boolean isPinned(Variable variable, List<Factor> guards) {
    return guards.stream()
        .anyMatch(
            guard ->
                guard.variables().equals(Set.of(variable))
                    && guard instanceof Factor.Table table
                    && (table.step().operation() instanceof Operation.Point
                        || table.step().operation() instanceof Operation.First));
  }

  /** Whether the sums inside a term go over few keys. */
  static boolean hasLowRank(Product term) {
    return positions(term.bound(), Extents::declared) <= LOW_RANK;
  }

  /** Whether a sum's entries can be gone through together with all keys of a variable. */
  boolean allowsRange(Variable variable, Factor entries) {
    long count = variable.size().knownCount().orElse(0);
    return count <= LONG
        || (count <= ENDLESS
            && statistics.isMeasured()
            && estimator.estimate(entries).rows() * DenseLines.FILL * DENSE >= count);
  }

  /** Whether a matrix might fill a line along a variable, with no way to tell. */
  boolean isUnmeasured(Variable variable) {
    return !statistics.isMeasured() && variable.size().knownCount().orElse(0) <= ENDLESS;
  }

  /** Whether one of a sum's tables already has an entry at many of its positions. */
  boolean isDense(Factor.Sum sum) {
    Set<Variable> variables = sum.variables();
    List<Product> tables =
        sum.terms().stream()
            .filter(term -> term.isSparse() && term.varying().equals(variables))
            .toList();
    if (tables.isEmpty()
        || variables.stream()
            .anyMatch(variable -> variable.size().knownCount().orElse(0) > ENDLESS)) {
      return false;
    }
    boolean wide =
        variables.size() == 2
            && variables.stream().anyMatch(Extents::isListed)
            && variables.stream().allMatch(Extents::isShort);
    return wide
        || (statistics.isMeasured()
            && rows(new Factor.Sum(tables)) * DENSE >= positions(variables, this::measured));
  }

  /** Whether writing a sum out is likely to give at most so many rows. */
  boolean fits(Factor.Sum sum, double rows) {
    double total = 0;
    for (Product term : sum.terms()) {
      List<Variable> stretched =
          sum.variables().stream().filter(variable -> !term.anchors(variable)).toList();
      total += rows(new Factor.Sum(List.of(term))) * positions(stretched, this::measured);
    }
    return total <= rows;
  }

  private double rows(Factor factor) {
    return estimator.estimate(factor).rows();
  }

  /** The columns of a wide table are few, and mostly filled. */
  private static boolean isListed(Variable variable) {
    return variable.size() instanceof Size.Keyed keyed && keyed.source() instanceof KeyList;
  }

  private static double positions(Collection<Variable> variables, ToDoubleFunction<Size> count) {
    return variables.stream().map(Variable::size).mapToDouble(count).reduce(1, (a, b) -> a * b);
  }

  private static double declared(Size size) {
    if (size instanceof Size.Keyed keyed) {
      return keyed.source() instanceof KeyList list ? list.keys().size() : Double.POSITIVE_INFINITY;
    }
    return (double) size.knownCount().orElseThrow();
  }

  private double measured(Size size) {
    return size instanceof Size.Keyed keyed && !(keyed.source() instanceof KeyList)
        ? statistics.entries(Matrix.ofKeys(keyed))
        : declared(size);
  }
}
