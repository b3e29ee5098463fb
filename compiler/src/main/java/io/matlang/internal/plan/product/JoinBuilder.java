package io.matlang.internal.plan.product;

import com.google.common.collect.Lists;
import io.matlang.internal.logic.Variable;
import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.Steps;
import io.matlang.internal.types.Constant;
import io.matlang.internal.types.Formula;
import io.matlang.internal.types.ScalarFunction;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.ValueType;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Turns products whose factors are all tables into steps. */
public final class JoinBuilder {
  /** SQLite refuses a union of more than 500 queries. */
  private static final int MAX_ADDED = 100;

  private final Signs signs = new Signs();
  private final Steps steps;
  private final Purpose purpose;

  public JoinBuilder(Steps steps, Purpose purpose) {
    this.purpose = purpose;
    this.steps = steps;
  }

  /** Adds terms, with a range for each output variable that a term does not cover. */
  public Step sum(List<Product> terms, List<Variable> output, Semiring semiring) {
    if (terms.isEmpty()) {
      return nothing(output, semiring);
    }
    List<Step> added = terms.stream().map(term -> join(term, output)).toList();
    while (added.size() > 1) {
      added =
          Lists.partition(added, MAX_ADDED).stream()
              .map(part -> steps.union(List.copyOf(part), semiring))
              .toList();
    }
    return added.get(0);
  }

  private Step nothing(List<Variable> output, Semiring semiring) {
    List<Factor> factors = new ArrayList<>();
    Formula never = new Formula.Fixed(new Constant.Literal(false, ValueType.BOOLEAN));
    factors.add(Factor.Test.of(never, Variable.UNIT, Variable.UNIT));
    for (Variable variable : output) {
      Size size = variable.size();
      Step keys = size instanceof Size.Keyed ? steps.range(size) : steps.count(1);
      factors.add(Factor.Table.factor(keys, List.of(variable)));
    }
    return join(Product.of(semiring, factors), output);
  }

  /** Joins the factors of a normal product, and adds over every variable outside the output. */
  public Step join(Product product, List<Variable> wanted) {
    List<Variable> output = wanted.stream().map(product::original).toList();
    List<Factor.Test> tests = new ArrayList<>(product.factors(Factor.Test.class));
    List<Factor.Table> tables = tables(product, output, tests);
    if (tables.size() > purpose.maxJoined()) {
      return join(joinFirstTables(product, tables, tests), wanted);
    }
    List<Operation.Weight> weights = new ArrayList<>();
    for (Factor.Weight weight : product.factors(Factor.Weight.class)) {
      if (weight.value().type() == ValueType.BOOLEAN) {
        tests.add(Factor.Test.of(new Formula.Fixed(weight.value()), Variable.UNIT, Variable.UNIT));
      } else {
        weights.add(new Operation.Weight(weight.value(), weight.divides()));
      }
    }
    if (tables.size() == 1 && tests.isEmpty() && weights.isEmpty()) {
      Factor.Table only = tables.get(0);
      if (only.role() == Operation.Role.FACTOR
          && only.arguments().equals(output)
          && only.variables().size() == output.size()
          && only.step().semiring().equals(product.semiring())) {
        return only.step();
      }
    }
    List<Variable> numbered =
        tables.stream().flatMap(table -> table.arguments().stream()).distinct().toList();
    boolean adds = !output.containsAll(numbered);
    List<Operation.Condition> conditions =
        tests.stream()
            .map(
                test ->
                    new Operation.Condition(
                        test.formula(), numbered.indexOf(test.row()), numbered.indexOf(test.col())))
            .toList();
    Operation.Join join =
        new Operation.Join(
            inputs(tables, numbered, adds),
            List.copyOf(weights),
            conditions,
            output.stream().map(numbered::indexOf).toList(),
            pinned(conditions));
    return steps.join(join, output.stream().map(Variable::size).toList(), product.semiring());
  }

  /** What is maintained keeps a sum wherever a variable leaves. */
  private List<Integer> pinned(List<Operation.Condition> conditions) {
    return conditions.stream()
        .filter(condition -> purpose == Purpose.EVALUATION && condition.fixesRow())
        .map(Operation.Condition::row)
        .toList();
  }

  private Product joinFirstTables(
      Product product, List<Factor.Table> tables, List<Factor.Test> tests) {
    Product first = Product.of(product.semiring(), tables.subList(0, purpose.maxJoined()));
    List<Variable> keys = List.copyOf(first.varying());
    return product
        .keep(factor -> factor instanceof Factor.Weight || factor instanceof Factor.Equal)
        .times(List.of(Factor.Table.factor(join(first, keys), keys)))
        .times(tables.subList(purpose.maxJoined(), tables.size()))
        .times(tests);
  }

  /** Returns the tables to join. A fixed key that another table covers becomes a test. */
  private List<Factor.Table> tables(
      Product product, List<Variable> output, List<Factor.Test> tests) {
    List<Factor.Table> tables = new ArrayList<>();
    Set<Variable> covered = new HashSet<>();
    List<Factor.Table> given = new ArrayList<>(product.factors(Factor.Table.class));
    given.sort(Comparator.comparing(table -> table.step().operation() instanceof Operation.Point));
    for (Factor.Table table : given) {
      if (table.isPositiveTable()
          && table.step().operation() instanceof Operation.Point point
          && covered.containsAll(table.arguments())) {
        Formula key = new Formula.Key(true, point.size());
        Formula equal = Formula.compare(ScalarFunction.EQUAL, key, new Formula.Fixed(point.key()));
        tests.add(Factor.Test.of(equal, table.arguments().get(0), Variable.UNIT));
      } else {
        tables.add(table);
        if (table.isPositiveTable()) {
          covered.addAll(table.arguments());
        }
      }
    }
    for (Variable variable : Stream.concat(output.stream(), product.varying().stream()).toList()) {
      if (covered.add(variable)) {
        Step range = steps.range(variable.size());
        tables.add(new Factor.Table(range, List.of(variable), Operation.Role.MASK));
      }
    }
    return inJoinOrder(tables);
  }

  /** Puts the widest table first, then always one that joins those before it, and absences last. */
  private static List<Factor.Table> inJoinOrder(List<Factor.Table> tables) {
    List<Factor.Table> ordered = new ArrayList<>();
    Set<Variable> seen = new HashSet<>();
    Comparator<Factor.Table> preference =
        Comparator.<Factor.Table, Boolean>comparing(table -> !table.isPositiveTable())
            .thenComparing(table -> Collections.disjoint(seen, table.arguments()))
            .thenComparing(table -> -table.arguments().size());
    while (!tables.isEmpty()) {
      Factor.Table next = Collections.min(tables, preference);
      tables.remove(next);
      ordered.add(next);
      seen.addAll(next.arguments());
    }
    return ordered;
  }

  /** A join that adds anyway can read one input unmerged. More would multiply their repeats. */
  private List<Operation.Input> inputs(
      List<Factor.Table> tables, List<Variable> numbered, boolean adds) {
    List<Operation.Input> inputs = new ArrayList<>();
    // A change to another input would meet each repeat of a key.
    boolean mayBag =
        adds
            && (purpose == Purpose.EVALUATION || tables.size() == 1)
            && tables.stream().filter(t -> t.arguments().size() > 1).count() <= 1;
    for (Factor.Table table : tables) {
      Step step = table.step();
      // A table that comes twice is read once, and so must be merged.
      if (mayBag
          && inputs.isEmpty()
          && table.role() == Operation.Role.FACTOR
          && Collections.frequency(tables, table) == 1
          && signs.allowsUnmerged(step)) {
        step = steps.bag(step);
      }
      List<Integer> variables = table.arguments().stream().map(numbered::indexOf).toList();
      inputs.add(new Operation.Input(step, variables, table.role()));
    }
    return List.copyOf(inputs);
  }

  /**
   * Returns masks for the variables that would need a range inside a product: the values that they
   * have in some table outside it.
   */
  public List<Factor> supports(Set<Variable> variables, Product inside, Product outside) {
    List<Factor> masks = new ArrayList<>();
    for (Variable variable : variables) {
      if (!inside.anchors(variable)) {
        outside.factors(Factor.Table.class).stream()
            .filter(table -> table.isPositiveTable() && table.arguments().contains(variable))
            .findFirst()
            .ifPresent(table -> masks.add(support(table, variable)));
      }
    }
    return masks;
  }

  /** Returns a mask of the values that one variable has in a table. */
  public Factor.Table support(Factor.Table table, Variable variable) {
    Step keys = join(Product.of(Semiring.BOOL, List.of(table.asMask())), List.of(variable));
    return new Factor.Table(keys, List.of(variable), Operation.Role.MASK);
  }
}
