package io.matlang.internal.delta;

import io.matlang.error.MatlangException;
import io.matlang.internal.logic.Literal;
import io.matlang.internal.logic.Lowering;
import io.matlang.internal.logic.Rule;
import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Plan;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.StepGraph;
import io.matlang.internal.plan.StepNames;
import io.matlang.internal.plan.search.Planner;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.types.EntryOperator;
import io.matlang.internal.types.Formula;
import io.matlang.internal.types.KeyList;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.ScalarFunction;
import io.matlang.internal.types.Storage;
import io.matlang.internal.types.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What an incremental view keeps current, and what it leaves to its SQL view.
 *
 * <p>Every sum is kept, and every intersection. The steps above them only combine entries, and may
 * have far more rows than their inputs, so they are computed as the view is read.
 */
public final class Network {
  private final Plan plan;
  private final List<Step> steps;
  private final List<Node> nodes;
  private final Map<Step, Node> frontier = new LinkedHashMap<>();
  private final Set<Node> stored = new HashSet<>();
  private final Map<Node, Set<List<Integer>>> lookUps = new HashMap<>();

  private Network(Plan plan) {
    this.plan = plan;
    StepGraph graph = new StepGraph(List.of(plan.result()));
    this.steps = graph.steps();
    Set<Step> kept = keptSteps(steps);
    NodeBuilder builder = new NodeBuilder(new StepNames(graph));
    for (Step step : new StepGraph(List.of(plan.result()), kept::contains).steps()) {
      if (kept.contains(step)) {
        frontier.put(step, builder.node(step));
      }
    }
    this.nodes = builder.nodes();
    frontier.values().forEach(node -> store(node, node.keys().isEmpty() ? List.of() : List.of(0)));
    nodes.forEach(this::storeWhatIsRead);
  }

  /** Builds the network of a term, or throws if some operator in it cannot be maintained. */
  public static Network of(Term term) {
    Rule rule = Lowering.lower(term);
    rule.body().allLiterals().forEach(Network::requireMaintainable);
    return rule.traverse(() -> new Network(Planner.planForMaintenance(rule)));
  }

  private static void requireMaintainable(Literal literal) {
    if (literal instanceof Literal.Rank) {
      throw refusal(quoted(literal)).at(literal.span()).error();
    } else if (literal instanceof Literal.Boundary boundary
        && boundary.operator() instanceof EntryOperator.RowTop) {
      throw refusal(quoted(literal)).at(literal.span()).error();
    }
  }

  private static Diagnostic refusal(String operator) {
    return Diagnostic.of(
            MatlangException.Kind.UNSUPPORTED, "an incremental view cannot maintain " + operator)
        .help(
            "keep the operand in an incremental view, and apply the operator in a plain view over it");
  }

  /**
   * A divisor that must not be zero is tested as the view is read, so that it can be for a while.
   */
  private static Set<Step> keptSteps(List<Step> steps) {
    Set<Step> kept = new HashSet<>();
    Set<Step> dividing = new HashSet<>();
    for (Step step : steps) {
      if (isDivisor(step.operation())
          || step.operation().sources().stream().anyMatch(dividing::contains)) {
        dividing.add(step);
        if (adds(step)) {
          throw refusal("a sum over the results of '/' by a matrix").error();
        }
      } else if (adds(step) || intersects(step.operation())) {
        kept.add(step);
      }
    }
    return kept;
  }

  private static boolean isDivisor(Operation operation) {
    return operation instanceof Operation.Transform transform
        && transform.formula() instanceof Formula.Apply apply
        && apply.function() == ScalarFunction.NOT_ZERO;
  }

  private static boolean adds(Step step) {
    Operation operation = step.operation();
    if (operation instanceof Operation.Read read) {
      return step.finish() != Step.Finish.BAG
          && !read.matrix().storage().has(Storage.Guarantee.UNIQUE_KEYS);
    }
    return (operation instanceof Operation.Keys keys && !keys.size().unique())
        || (operation instanceof Operation.Join join && join.aggregates());
  }

  private static boolean intersects(Operation operation) {
    return operation instanceof Operation.Join join
        && join.inputs().size() > 1
        && !join.output().isEmpty()
        && join.inputs().stream()
            .allMatch(
                input ->
                    input.variables().containsAll(join.output())
                        && !(input.step().operation() instanceof Operation.Range));
  }

  /**
   * A formula that can fail reads a table, lest the database try it on rows that a filter drops.
   */
  private void storeWhatIsRead(Node node) {
    if (node.adds()) {
      stored.add(node);
    }
    if (node.origin() instanceof Origin.Transform transform && transform.formula().canFail()) {
      stored.add(transform.source());
    } else if (node.origin() instanceof Origin.Join join && join.operands().size() > 1) {
      stored.addAll(join.inputs());
      for (JoinTerm term : JoinTerm.of(join, input -> !input.tables().isEmpty())) {
        term.order().stream()
            .filter(i -> !term.changes().contains(i))
            .forEach(i -> store(join.operands().get(i).node(), term.givenKeys(i)));
      }
    }
  }

  private void store(Node node, List<Integer> lookUp) {
    stored.add(node);
    lookUps.computeIfAbsent(node, unused -> new LinkedHashSet<>()).add(lookUp);
  }

  public Plan plan() {
    return plan;
  }

  /** Returns the nodes, inputs first. */
  public List<Node> nodes() {
    return nodes;
  }

  /** Returns the steps that the SQL view reads from the tables of nodes. */
  public Map<Step, Node> frontier() {
    return Collections.unmodifiableMap(frontier);
  }

  /** Whether a node's rows are kept. Of the others only the changes pass through. */
  public boolean isStored(Node node) {
    return stored.contains(node);
  }

  /** Whether a formula that can fail reads a node, and so must see none but its finished rows. */
  public boolean feedsWhatCanFail(Node source) {
    return nodes.stream()
        .anyMatch(
            node ->
                node.origin() instanceof Origin.Transform transform
                    && transform.source().equals(source)
                    && transform.formula().canFail());
  }

  /** Returns the key positions of each index that a stored node needs. There is at least one. */
  public List<List<Integer>> indexes(Node node) {
    List<Integer> all = IntStream.range(0, node.keys().size()).boxed().toList();
    List<List<Integer>> indexes = new ArrayList<>();
    for (List<Integer> given : lookUps.getOrDefault(node, Set.of())) {
      if (!given.isEmpty()
          && given.size() < all.size()
          && indexes.stream()
              .noneMatch(index -> given.containsAll(index.subList(0, given.size())))) {
        indexes.add(Stream.concat(given.stream(), all.stream()).distinct().toList());
      }
    }
    return indexes.isEmpty() ? List.of(all) : indexes;
  }

  /** Returns the matrices that the view reads. A keyed size counts as the vector of its keys. */
  public List<Matrix> inputs() {
    Set<Matrix> inputs = new LinkedHashSet<>();
    for (Step step : steps) {
      if (step.operation() instanceof Operation.Read read) {
        inputs.add(read.matrix());
      } else if (step.operation() instanceof Operation.Keys keys
          && !(keys.size().source() instanceof KeyList)) {
        inputs.add(Matrix.ofKeys(keys.size()));
      }
    }
    return List.copyOf(inputs);
  }

  /** Names the function that a literal stems from, which may be a shorthand. */
  private static String quoted(Literal literal) {
    return "'" + literal.span().text().toLowerCase(Locale.ROOT) + "'";
  }
}
