package io.matlang.internal.query;

import io.matlang.internal.dialect.QuerySyntax;
import io.matlang.internal.dialect.ResultLayout;
import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Statistics;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.StepGraph;
import io.matlang.internal.sql.QueryWriter;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.TableName;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Decides which steps of a plan become temporary tables, and writes the statements. */
final class Scheduler {
  private final QuerySyntax syntax;
  private final QueryWriter writer;
  private final Staging staging;
  private final Step root;
  private final Map<Step, TableName> stored = new HashMap<>();
  private final List<Schedule.Stage> stages = new ArrayList<>();

  Scheduler(QuerySyntax syntax, Step root, Statistics statistics) {
    this.syntax = syntax;
    Leaders leaders = new Leaders(statistics);
    this.writer = new QueryWriter(syntax, List.of(root), leaders::of);
    this.staging = new Staging(syntax, writer.graph(), leaders, statistics);
    this.root = root;
  }

  QueryWriter writer() {
    return writer;
  }

  /**
   * Stores the steps that pass a test, and as many others as keep each statement small.
   *
   * <p>A step's weight counts shared steps at each use, because several databases expand them so.
   */
  Scheduler store(Predicate<Step> wanted) {
    Map<Step, Integer> weights = new HashMap<>();
    for (Step step : writer.graph().steps()) {
      List<Step> below = new ArrayList<>();
      addNamedSources(step, below);
      below.sort(Comparator.comparing(source -> -weights.getOrDefault(source, 0)));
      int weight = 1 + below.stream().mapToInt(source -> weights.getOrDefault(source, 0)).sum();
      for (Step source : below) {
        if (weight > syntax.stepsPerStatement() && isWorthATable(source)) {
          weight -= weights.getOrDefault(source, 0);
          store(source);
        }
      }
      weights.put(step, weight);
      if (step != root && isWorthATable(step) && wanted.test(step)) {
        store(step);
      }
    }
    return this;
  }

  boolean pays(Step step) {
    return staging.pays(step, layout(step));
  }

  private void addNamedSources(Step step, List<Step> into) {
    for (Step source : step.operation().sources()) {
      if (stored.containsKey(source)) {
        continue;
      }
      if (writer.isInline(source)) {
        addNamedSources(source, into);
      } else {
        into.add(source);
      }
    }
  }

  private static boolean isWorthATable(Step step) {
    return !(step.operation() instanceof Operation.Range);
  }

  private void store(Step step) {
    if (!stored.containsKey(step)) {
      TableName slot = Slots.newSlot(syntax.dialect());
      stages.add(
          new Schedule.Stage(
              step, slot, layout(step), writer.relation(step, stored), readsShared(step)));
      stored.put(step, slot);
    }
  }

  private ResultLayout layout(Step step) {
    List<String> columns = writer.columns(step);
    Map<String, Size> key = new LinkedHashMap<>();
    keyOrder(step).forEach(position -> key.put(columns.get(position), step.keys().get(position)));
    return ResultLayout.of(columns, key, false);
  }

  /** Returns the positions of the keys, led by those on which the step is first joined. */
  private List<Integer> keyOrder(Step step) {
    Set<Integer> order = new LinkedHashSet<>();
    for (Step consumer : writer.graph().consumers(step)) {
      if (consumer.operation() instanceof Operation.Join join) {
        for (Operation.Input input : join.inputs()) {
          for (int key = 0; input.step() == step && key < step.keys().size(); key++) {
            Integer variable = input.variables().get(key);
            if (join.inputs().stream().filter(other -> other.variables().contains(variable)).count()
                > 1) {
              order.add(key);
            }
          }
        }
      }
    }
    if ((order.isEmpty() && !staging.isSought(step)) || step.finish() == Step.Finish.BAG) {
      return List.of();
    }
    IntStream.range(0, step.keys().size()).forEach(order::add);
    return List.copyOf(order);
  }

  List<Schedule.Stage> stagesWithRoot() {
    store(root);
    return List.copyOf(stages);
  }

  Schedule entries(Shape shape, Semiring semiring, boolean sorted) {
    return new Schedule(
        List.copyOf(stages),
        writer.entries(root, shape, semiring, stored, sorted),
        readsShared(root));
  }

  private boolean readsShared(Step top) {
    return new StepGraph(List.of(top), stored::containsKey)
        .steps().stream()
            .filter(step -> !stored.containsKey(step))
            .map(Step::operation)
            .anyMatch(
                operation ->
                    operation instanceof Operation.Keys
                        || operation.stored().stream()
                            .anyMatch(matrix -> !Slots.isSlot(matrix.storage().table())));
  }
}
