package io.matlang.internal.plan.search;

import io.matlang.internal.logic.Variable;
import io.matlang.internal.plan.Statistics;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.Steps;
import io.matlang.internal.plan.product.Estimator;
import io.matlang.internal.plan.product.Factor;
import io.matlang.internal.plan.product.JoinBuilder;
import io.matlang.internal.plan.product.Normalizer;
import io.matlang.internal.plan.product.Product;
import io.matlang.internal.plan.product.Purpose;
import io.matlang.internal.plan.product.Weights;
import io.matlang.internal.plan.rewrite.CombineVectors;
import io.matlang.internal.plan.rewrite.JoinRewrite;
import io.matlang.internal.plan.rewrite.MirrorSymmetricProduct;
import io.matlang.internal.plan.rewrite.NarrowBeforeExpanding;
import io.matlang.internal.plan.rewrite.OrientTriangle;
import io.matlang.internal.plan.rewrite.SubstituteChosenKey;
import io.matlang.internal.types.Values;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/** Sums the bound variables of a product out, and multiplies its sums out only where it must. */
final class Eliminator {
  /** Thrown when distributing sums has taken too long. */
  static final class TooIntricate extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private static final int MAX_SUBPROBLEMS = 20_000;

  /** Chosen keys spread outwards first. Otherwise the step that finishes most variables wins. */
  private static final Comparator<Elimination> BEST_EAR =
      Comparator.comparing(Elimination::isSelective)
          .thenComparing(ear -> ear.group().bound().size())
          .thenComparing(Eliminator::groupsByRow);

  private final Purpose purpose;
  private final Steps steps;
  private final JoinBuilder joins;
  private final LikeTerms likeTerms;
  private final Boundaries boundaries;
  private final EliminationOrder order;
  private final Differences differences;
  private final List<JoinRewrite> rewrites;
  private final Set<String> caveats = new LinkedHashSet<>();
  private int subproblems;

  Eliminator(Steps steps, Statistics statistics, Purpose purpose) {
    this.purpose = purpose;
    this.steps = steps;
    this.joins = new JoinBuilder(steps, purpose);
    this.likeTerms = new LikeTerms(joins);
    this.boundaries = new Boundaries(steps, joins, this);
    Estimator estimator = new Estimator(statistics);
    this.order = new EliminationOrder(estimator);
    this.differences = new Differences(this, steps, joins, new Extents(statistics, estimator));
    this.rewrites =
        statistics.isMeasured()
            ? List.of(
                new OrientTriangle(steps, joins, estimator),
                new MirrorSymmetricProduct(joins, estimator),
                new CombineVectors(joins),
                new NarrowBeforeExpanding(joins))
            : List.of();
  }

  /** A matrix is stored in the order of its rows. */
  private static boolean groupsByRow(Elimination ear) {
    return ear.group().factors(Factor.Table.class).stream()
        .anyMatch(
            table ->
                table.arguments().size() == 2
                    && !ear.group().bound().contains(table.arguments().get(0)));
  }

  Boundaries boundaries() {
    return boundaries;
  }

  /** Notes that a sum stays multiplied out although that can lose digits. */
  void caution(String reason) {
    caveats.add(
        "a difference is multiplied out, which loses digits if its terms nearly cancel: " + reason);
  }

  List<String> caveats() {
    return List.copyOf(caveats);
  }

  /** Returns a written sum. If its terms may cancel, they stay in their order. */
  Factor.Sum sum(List<Product> terms) {
    boolean ordered =
        !terms.isEmpty() && terms.get(0).semiring().roundsSums() && differences.mayCancel(terms);
    return ordered
        ? new Factor.Sum(likeTerms.mergeLeading(terms.stream().map(this::reduce).toList()))
        : mergedSum(terms);
  }

  /** Returns a sum in which each term has lost its ears, and like terms are added. */
  Factor.Sum mergedSum(List<Product> terms) {
    List<Product> reduced = new ArrayList<>();
    for (Product term : terms) {
      Product product = reduce(term);
      if (product.bound().isEmpty()
          && product.factors().size() == 1
          && product.factors().get(0) instanceof Factor.Sum nested) {
        nested.terms().forEach(inner -> reduced.add(Normalizer.normalize(inner)));
      } else {
        reduced.add(product);
      }
    }
    return new Factor.Sum(likeTerms.merge(reduced));
  }

  /** Eliminates ears until there is none. This is always worth doing, whatever comes later. */
  Product reduce(Product product) {
    Product rest = Normalizer.normalize(product);
    if (purpose == Purpose.EVALUATION) {
      rest = SubstituteChosenKey.apply(rest);
    }
    for (List<Elimination> ears = Elimination.ears(rest, purpose);
        !ears.isEmpty();
        ears = Elimination.ears(rest, purpose)) {
      rest = eliminate(ears.stream().reduce(BinaryOperator.maxBy(BEST_EAR)).orElseThrow());
    }
    return rest;
  }

  /** Returns solved terms that add up to the product. */
  List<Product> solve(Product product) {
    return solve(product, false);
  }

  /** Solves a product whose terms will be added up at once, so that none of them need stay lazy. */
  List<Product> solveEntries(Product product) {
    return solve(product, true);
  }

  private List<Product> solve(Product product, boolean whole) {
    Product rest = reduce(product);
    while (!rest.bound().isEmpty()) {
      rest = reduce(eliminate(order.next(rest)));
    }
    List<Factor.Sum> sums = rest.factors(Factor.Sum.class);
    if (sums.isEmpty()) {
      return rest.isSolved() ? List.of(rest) : solve(boundaries.resolveFirst(rest), whole);
    }
    Optional<Product> safer = differences.settle(rest, whole);
    if (safer.isPresent()) {
      return solve(safer.get(), whole);
    }
    // One sum at a time, adding like terms in between, keeps a product of sums linear.
    List<Product> terms = List.of(rest.keep(factor -> !(factor instanceof Factor.Sum)));
    if (whole
        && sums.size() == 1
        && rest.semiring().roundsSums()
        && differences.mayCancel(sums.get(0).terms())) {
      return inOrder(terms.get(0), sums.get(0));
    }
    for (Factor.Sum sum : sums) {
      terms = solveAll(terms.stream().flatMap(term -> sum.terms().stream().map(term::times)));
    }
    return terms;
  }

  /** Multiplies a sum out into one term for each of its own, which are added in that order. */
  private List<Product> inOrder(Product factor, Factor.Sum sum) {
    List<Product> terms = new ArrayList<>();
    for (Product term : sum.terms()) {
      List<Product> parts = solveEntries(counted(factor.times(term)));
      if (parts.size() > 1 && !terms.isEmpty()) {
        List<Variable> keys = List.copyOf(new Factor.Sum(parts).variables());
        parts =
            List.of(
                Product.of(
                    term.semiring(),
                    List.of(Factor.Table.factor(joins.sum(parts, keys, term.semiring()), keys))));
      }
      terms.addAll(parts);
    }
    return likeTerms.mergeLeading(terms);
  }

  private Product counted(Product subproblem) {
    if (++subproblems > MAX_SUBPROBLEMS) {
      throw new TooIntricate();
    }
    return subproblem;
  }

  private List<Product> solveAll(Stream<Product> products) {
    List<Product> terms = new ArrayList<>();
    for (Product product : products.toList()) {
      terms.addAll(solve(counted(product)));
    }
    return likeTerms.merge(terms);
  }

  private Product eliminate(Elimination elimination) {
    Product given = elimination.group();
    // A sum can stay constant along a variable. A test or a boundary needs its values.
    Set<Variable> needed = given.keep(factor -> !(factor instanceof Factor.Sum)).freeVariables();
    Product group = given.times(joins.supports(needed, given, elimination.rest()));
    return Normalizer.normalize(
        elimination
            .rest()
            .times(List.of(new Factor.Sum(contract(group), Factor.Sum.Origin.ROUNDED))));
  }

  private List<Product> contract(Product group) {
    Optional<Product> safer =
        group.factors().stream().anyMatch(Factor::isLazy)
            ? differences.settle(group, false)
            : SubtractPresence.apply(group, this);
    if (safer.isPresent()) {
      return solve(safer.get());
    }
    List<Factor.Sum> sums = group.factors(Factor.Sum.class);
    double combinations =
        sums.stream().mapToDouble(s -> s.terms().size()).reduce(1, (a, b) -> a * b);
    if (sums.size() > 2 && combinations > LikeTerms.MANY) {
      return solveAll(
          solve(group.summedOver(List.of())).stream().map(term -> term.summedOver(group.bound())));
    } else if (!sums.isEmpty()) {
      return solveAll(sums.get(0).terms().stream().map(group.without(sums.get(0))::times));
    } else if (!group.factors(Factor.Pending.class).isEmpty()) {
      return solve(boundaries.resolveFirst(group));
    } else if (group.factors().isEmpty()) {
      return List.of(count(group.bound().get(0), group.semiring()));
    }
    List<Variable> output = group.freeVariables().stream().toList();
    Step step =
        rewrites.stream()
            .flatMap(rewrite -> rewrite.apply(group, output).stream())
            .findFirst()
            .orElseGet(() -> joins.join(group, output));
    Factor table = Factor.Table.factor(step, output);
    return List.of(Product.of(group.semiring(), List.of(table)));
  }

  /** A variable that nothing mentions gives one added to itself, once for each key. */
  private Product count(Variable variable, Semiring semiring) {
    OptionalLong count = variable.size().knownCount();
    if (count.isEmpty()) {
      Factor keys = Factor.Table.factor(steps.range(variable.size()), List.of(variable)).asMask();
      Step total = joins.join(Product.of(semiring, List.of(keys)), List.of());
      return Product.of(semiring, List.of(Factor.Table.factor(total, List.of())));
    } else if (count.getAsLong() == 0) {
      return Product.zero(semiring);
    }
    Object value =
        semiring.isIdempotent()
            ? semiring.oneValue()
            : Values.value(count.getAsLong(), semiring, variable.origin());
    return Product.of(semiring, List.of(Weights.of(value, semiring)));
  }
}
