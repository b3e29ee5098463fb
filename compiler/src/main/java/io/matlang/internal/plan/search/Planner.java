package io.matlang.internal.plan.search;

import io.matlang.internal.logic.Conjunction;
import io.matlang.internal.logic.Literal;
import io.matlang.internal.logic.Rule;
import io.matlang.internal.logic.Variable;
import io.matlang.internal.plan.Plan;
import io.matlang.internal.plan.Statistics;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.Steps;
import io.matlang.internal.plan.product.Factor;
import io.matlang.internal.plan.product.JoinBuilder;
import io.matlang.internal.plan.product.Normalizer;
import io.matlang.internal.plan.product.Product;
import io.matlang.internal.plan.product.Purpose;
import io.matlang.internal.plan.rewrite.PushKeysToTables;
import io.matlang.internal.plan.rewrite.ReadWideTablesOnce;
import io.matlang.internal.types.EntryOperator;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Plans a rule. */
public final class Planner {
  /**
   * A plan for the entries in a few rows and columns.
   *
   * @param windows those rows and columns; if each has fewer keys than asked for, none is left out
   */
  public record Sample(Plan plan, List<Step> windows) {}

  private final Steps steps = new Steps();
  private final Statistics statistics;
  private final Purpose purpose;
  private final JoinBuilder joins;
  private final Map<Rule, List<Product>> rules = new HashMap<>();
  private final Eliminator eliminator;
  private final boolean distributes;

  private Planner(Statistics statistics, Purpose purpose, boolean distributes) {
    this.statistics = statistics;
    this.purpose = purpose;
    this.joins = new JoinBuilder(steps, purpose);
    this.eliminator = new Eliminator(steps, statistics, purpose);
    this.distributes = distributes;
  }

  public static Plan plan(Rule rule, Statistics statistics) {
    return plan(rule, statistics, Purpose.EVALUATION);
  }

  /** Plans a result whose steps are stored and kept current. The same rule gives the same plan. */
  public static Plan planForMaintenance(Rule rule) {
    return plan(rule, Statistics.DECLARED, Purpose.MAINTENANCE);
  }

  private static Plan plan(Rule rule, Statistics statistics, Purpose purpose) {
    return attempt(
        statistics, purpose, planner -> planner.finish(rule, planner.product(rule.body())));
  }

  /** Plans the part of a result that lies in about {@code width} of its rows and columns. */
  public static Sample sample(Rule rule, Statistics statistics, long width) {
    return attempt(statistics, Purpose.EVALUATION, planner -> planner.sample(rule, width));
  }

  /** Where sums are nested too intricately to distribute, each becomes a step as it is written. */
  private static <T> T attempt(
      Statistics statistics, Purpose purpose, Function<Planner, T> planning) {
    try {
      return planning.apply(new Planner(statistics, purpose, true));
    } catch (Eliminator.TooIntricate e) {
      return planning.apply(new Planner(statistics, purpose, false));
    }
  }

  private Sample sample(Rule rule, long width) {
    Product body = Normalizer.normalize(product(rule.body()));
    List<Factor.Table> masks = new ArrayList<>();
    for (Variable variable : Variable.setOf(rule.row(), rule.col())) {
      Step window = new Windows(steps, width).of(body, variable);
      masks.add(Factor.Table.factor(window, List.of(variable)).asMask());
    }
    return new Sample(
        finish(rule, body.times(masks)), masks.stream().map(Factor.Table::step).toList());
  }

  private Plan finish(Rule rule, Product body) {
    List<Product> terms = eliminator.solveEntries(body);
    if (purpose == Purpose.MAINTENANCE) {
      terms = terms.stream().map(new Frontier(joins)::guard).toList();
    }
    List<Variable> output = Stream.of(rule.row(), rule.col()).filter(v -> !v.isUnit()).toList();
    Step result = result(joins.sum(terms, output, rule.semiring()));
    return new Plan(
        rule.shape(),
        rule.semiring(),
        result,
        terms.size() == 1 ? factors(terms.get(0), rule.row(), rule.col()) : Optional.empty(),
        eliminator.caveats());
  }

  private Step result(Step step) {
    Step entries = steps.clean(step);
    return purpose == Purpose.EVALUATION
        ? ReadWideTablesOnce.apply(PushKeysToTables.apply(entries, steps, statistics), steps)
        : entries;
  }

  /** Splits an outer product, or a result that fills a range, into its sides (section 10). */
  private Optional<Plan.Factors> factors(Product given, Variable row, Variable wantedCol) {
    Variable col = given.original(wantedCol);
    Product term = given.keep(factor -> !(factor instanceof Factor.Equal));
    boolean diagonal = !row.isUnit() && row.equals(col);
    boolean outer = !row.isUnit() && !col.isUnit() && !diagonal;
    if (term.factors().stream().anyMatch(factor -> factor.variables().size() > 1)
        || (!outer && Variable.setOf(row, col).stream().noneMatch(v -> isCounted(term, v)))) {
      return Optional.empty();
    }
    if (diagonal) {
      return Optional.of(new Plan.Factors(side(term, row), Optional.empty()));
    }
    Predicate<Factor> onCols = factor -> factor.variables().contains(col);
    return Optional.of(
        new Plan.Factors(
            side(term.keep(onCols.negate()), row), Optional.of(side(term.keep(onCols), col))));
  }

  private static boolean isCounted(Product term, Variable variable) {
    return variable.size().knownCount().isPresent() && !term.freeVariables().contains(variable);
  }

  private Plan.Side side(Product term, Variable variable) {
    boolean counted = isCounted(term, variable);
    return new Plan.Side(
        result(joins.join(term, counted ? List.of() : List.of(variable))),
        counted ? variable.size().knownCount() : OptionalLong.empty());
  }

  private Product product(Conjunction conjunction) {
    List<Factor> factors = new ArrayList<>();
    for (Literal literal : conjunction.literals()) {
      if (literal instanceof Literal.Boundary boundary) {
        Factor.Pending pending =
            new Factor.Pending(
                operator(boundary),
                eliminator.reduce(product(boundary.operand())),
                boundary.lookups().stream()
                    .map(lookup -> eliminator.reduce(product(lookup)))
                    .toList(),
                boundary.row(),
                boundary.col(),
                boundary.operandCol());
        factors.addAll(eliminator.boundaries().resolveIfCheap(pending, conjunction.semiring()));
      } else {
        factors.add(factor(literal, conjunction.semiring()));
      }
    }
    return new Product(conjunction.semiring(), conjunction.quantified(), factors);
  }

  /** A view must not fail while a size is empty, so there the mean of nothing is no entry. */
  private EntryOperator operator(Literal.Boundary boundary) {
    boolean lenient =
        purpose == Purpose.MAINTENANCE
            && boundary.operator() instanceof EntryOperator.Reciprocal inverse
            && inverse.ofMean();
    return lenient ? new EntryOperator.Reciprocal(false) : boundary.operator();
  }

  private Factor factor(Literal literal, Semiring semiring) {
    if (literal instanceof Literal.Atom atom) {
      List<Variable> keys = Stream.of(atom.row(), atom.col()).filter(v -> !v.isUnit()).toList();
      return Factor.Table.factor(steps.read(atom.matrix()), keys);
    } else if (literal instanceof Literal.Equal equal) {
      return new Factor.Equal(equal.left(), equal.right());
    } else if (literal instanceof Literal.Weight weight) {
      return new Factor.Weight(weight.value(), false);
    } else if (literal instanceof Literal.Test test) {
      return Factor.Test.of(test.formula(), test.row(), test.col());
    } else if (literal instanceof Literal.Fixed fixed) {
      Step point = steps.point(fixed.variable().size(), fixed.key());
      return Factor.Table.factor(point, fixed.variables()).asMask();
    } else if (literal instanceof Literal.Rank rank) {
      return Factor.Table.factor(steps.ranks(rank.variable().size()), rank.variables());
    } else if (literal instanceof Literal.Use use) {
      return use(use);
    }
    List<Product> terms = new ArrayList<>();
    for (Conjunction alternative : ((Literal.Disjunction) literal).alternatives()) {
      terms.add(product(alternative));
    }
    Factor.Sum sum = eliminator.sum(terms);
    if (distributes) {
      return sum;
    }
    List<Variable> keys = List.copyOf(sum.variables());
    List<Product> solved = eliminator.solve(Product.of(semiring, List.of(sum)));
    return Factor.Table.factor(joins.sum(solved, keys, semiring), keys);
  }

  private Factor use(Literal.Use use) {
    Rule rule = use.rule();
    List<Product> terms = rules.get(rule);
    if (terms == null) {
      terms = eliminator.solve(product(rule.body()));
      rules.put(rule, terms);
    }
    return new Factor.Sum(terms)
        .rename(v -> v.equals(rule.row()) ? use.row() : v.equals(rule.col()) ? use.col() : v);
  }
}
