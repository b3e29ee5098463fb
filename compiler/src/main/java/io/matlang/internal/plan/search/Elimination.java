package io.matlang.internal.plan.search;

import io.matlang.internal.logic.Variable;
import io.matlang.internal.plan.product.Factor;
import io.matlang.internal.plan.product.Product;
import io.matlang.internal.plan.product.Purpose;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The factors that one step joins to sum a variable out, and the rest of their product.
 *
 * @param group bound over the variables that occur nowhere else
 */
record Elimination(Product group, Product rest) {
  /** Any ear will do, so comparing all of a wide product's would only cost time. */
  private static final int ENOUGH_EARS = 8;

  /** Lists ears of a normal product: groups that one of their factors covers. */
  static List<Elimination> ears(Product product, Purpose purpose) {
    List<Set<Variable>> scopes = scopes(product);
    Map<Variable, Set<Variable>> spans = new HashMap<>();
    Set<Set<Variable>> covered = new HashSet<>();
    for (int i = 0; i < scopes.size(); i++) {
      for (Variable variable : scopes.get(i)) {
        spans.computeIfAbsent(variable, unused -> new HashSet<>()).addAll(scopes.get(i));
      }
      if (covers(product.factors().get(i))) {
        covered.add(scopes.get(i));
      }
    }
    List<Elimination> ears = new ArrayList<>();
    for (Variable variable : product.bound()) {
      Set<Variable> span = spans.getOrDefault(variable, Set.of(variable));
      if ((span.size() == 1 || covered.contains(span))
          && (ears.size() < ENOUGH_EARS || purpose == Purpose.MAINTENANCE)) {
        boolean finishes = purpose == Purpose.EVALUATION && finishesSpan(product, scopes, span);
        ears.add(split(product, scopes, variable, span, finishes));
      }
    }
    return purpose == Purpose.MAINTENANCE && ears.stream().anyMatch(Elimination::isDeepest)
        ? ears.stream().filter(Elimination::isDeepest).toList()
        : ears;
  }

  /**
   * Whether all tables of the group have the same variables, so that a change to one meets a single
   * row of each other. A q-hierarchical query always has such an ear.
   */
  private boolean isDeepest() {
    return group.factors(Factor.Table.class).stream().map(Factor::variables).distinct().count()
        <= 1;
  }

  /** Whether the factors within a span are all that mention its variables, which are all bound. */
  private static boolean finishesSpan(
      Product product, List<Set<Variable>> scopes, Set<Variable> span) {
    return product.bound().containsAll(span)
        && IntStream.range(0, scopes.size())
            .filter(i -> !Collections.disjoint(span, scopes.get(i)))
            .allMatch(i -> span.containsAll(scopes.get(i)) && !product.factors().get(i).isLazy());
  }

  /** Returns the elimination of a variable that is no ear. */
  static Elimination of(Product product, Variable variable) {
    List<Set<Variable>> scopes = scopes(product);
    Set<Variable> span = new HashSet<>();
    scopes.stream().filter(scope -> scope.contains(variable)).forEach(span::addAll);
    return split(product, scopes, variable, span, true);
  }

  private static List<Set<Variable>> scopes(Product product) {
    return product.factors().stream().map(Factor::variables).toList();
  }

  private static boolean covers(Factor factor) {
    return factor.isPositiveTable() || factor.isLazy();
  }

  /**
   * Factors within the group's variables can join it as masks. An ear takes them only where they
   * narrow it, or where that finishes its other variables and so saves a grouping.
   */
  private static Elimination split(
      Product product,
      List<Set<Variable>> scopes,
      Variable variable,
      Set<Variable> span,
      boolean greedy) {
    List<Factor> factors = product.factors();
    boolean takesAll =
        greedy
            || IntStream.range(0, factors.size())
                .anyMatch(i -> scopes.get(i).contains(variable) && isCostly(factors.get(i)));
    List<Factor> group = new ArrayList<>();
    List<Factor> rest = new ArrayList<>();
    Set<Variable> local = new LinkedHashSet<>(product.bound());
    local.retainAll(span);
    for (int i = 0; i < factors.size(); i++) {
      Factor factor = factors.get(i);
      Set<Variable> scope = scopes.get(i);
      boolean within =
          !scope.isEmpty() && span.containsAll(scope) && !(factor instanceof Factor.Equal);
      if (scope.contains(variable) || (within && (takesAll || narrows(factor)))) {
        group.add(factor);
      } else {
        rest.add(factor);
        local.removeAll(scope);
      }
    }
    List<Variable> others = product.bound().stream().filter(v -> !local.contains(v)).toList();
    return new Elimination(
        new Product(product.semiring(), local, group),
        new Product(product.semiring(), others, rest));
  }

  private static boolean isCostly(Factor factor) {
    return factor instanceof Factor.Pending
        || (factor instanceof Factor.Sum sum && !sum.terms().stream().allMatch(Product::isSolved));
  }

  private static boolean narrows(Factor factor) {
    return factor instanceof Factor.Test
        || (factor instanceof Factor.Table table
            && table.isPositiveTable()
            && table.step().isSelective());
  }

  boolean isSelective() {
    return group.factors().stream().anyMatch(f -> f instanceof Factor.Table && narrows(f));
  }
}
