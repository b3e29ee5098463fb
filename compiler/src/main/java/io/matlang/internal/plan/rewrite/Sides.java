package io.matlang.internal.plan.rewrite;

import io.matlang.internal.plan.Cell;
import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Pass;
import io.matlang.internal.plan.Step;
import io.matlang.semiring.Semiring;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/** Collects the steps that a pass joins to each row, and the columns that it needs of them. */
final class Sides {
  private record Use(Step step, List<Integer> variables) {}

  private record Found(int number, Optional<Pass> pass, Map<List<Object>, Integer> columns) {}

  private final UnaryOperator<Step> rewrite;
  private final BiFunction<Step, Integer, Optional<Pass>> passes;
  private final Map<Use, Found> found = new LinkedHashMap<>();
  private boolean readsRange;

  /** The second function gives the pass over a step whose row is the key at some position. */
  Sides(UnaryOperator<Step> rewrite, BiFunction<Step, Integer, Optional<Pass>> passes) {
    this.rewrite = rewrite;
    this.passes = passes;
  }

  void noteRange(boolean ofRows) {
    readsRange |= ofRows;
  }

  /** Whether the plan as it was listed every key of the rows' size. */
  boolean readsRange() {
    return readsRange;
  }

  Optional<Cell> cell(Step step, List<Cell.Key> keys) {
    Semiring semiring = Unrolling.semiring(step);
    Use use =
        new Use(
            step,
            keys.stream()
                .map(
                    key ->
                        key instanceof Cell.Variable variable
                            ? variable.number()
                            : Operation.NO_KEY)
                .toList());
    Found side = found.computeIfAbsent(use, this::find);
    List<Object> written = written(keys);
    if (side.pass().isEmpty()
        && side.columns().putIfAbsent(written, side.columns().size()) == null
        && side.columns().size() > Unrolling.MAX_COLUMNS) {
      throw new Unrolling.Unfit();
    }
    return Optional.ofNullable(side.columns().get(written))
        .map(column -> new Cell.Beside(side.number(), column, semiring));
  }

  private static List<Object> written(List<Cell.Key> keys) {
    return keys.stream()
        .filter(Cell.Known.class::isInstance)
        .map(key -> ((Cell.Known) key).key())
        .toList();
  }

  /**
   * What comes from a wide table is read as columns too. Any other step must be grouped into them.
   */
  private Found find(Use use) {
    List<Integer> variables = use.variables();
    Optional<Pass> pass = Optional.empty();
    if (variables.size() == 2 && Collections.frequency(variables, Operation.NO_KEY) == 1) {
      pass =
          passes
              .apply(use.step(), 1 - variables.indexOf(Operation.NO_KEY))
              .filter(each -> each.output().equals(List.of(0)) && !each.aggregates());
    }
    if (pass.isEmpty() && variables.contains(0) && variables.contains(Operation.NO_KEY)) {
      // Grouping an entry for each row and column costs more than joining them.
      throw new Unrolling.Unfit();
    }
    Map<List<Object>, Integer> columns = new LinkedHashMap<>();
    pass.ifPresent(
        each -> each.entries().forEach(entry -> columns.put(written(entry.keys()), entry.cell())));
    return new Found(found.size(), pass, columns);
  }

  /** Returns the sides, of which those that every cell needs must bring all the variables. */
  List<Pass.Side> finish(Collection<Cell> cells, int variables) {
    Set<Integer> brought = new HashSet<>(Set.of(Operation.NO_KEY, 0));
    Set<Use> required = new HashSet<>();
    found.forEach(
        (use, side) -> {
          if (cells.stream()
              .allMatch(
                  cell ->
                      cell.needs(
                          leaf ->
                              leaf instanceof Cell.Beside beside
                                  && beside.side() == side.number()))) {
            required.add(use);
            brought.addAll(use.variables());
          }
        });
    if (brought.size() - 1 < variables) {
      throw new Unrolling.Unfit();
    }
    return found.entrySet().stream()
        .map(
            each -> {
              Use use = each.getKey();
              Found side = each.getValue();
              return new Pass.Side(
                  side.pass().isPresent() ? use.step() : rewrite.apply(use.step()),
                  use.variables(),
                  List.copyOf(side.columns().keySet()),
                  side.pass(),
                  required.contains(use));
            })
        .toList();
  }
}
