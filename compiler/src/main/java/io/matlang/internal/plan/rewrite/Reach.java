package io.matlang.internal.plan.rewrite;

import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Restriction;
import io.matlang.internal.plan.Statistics;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.StepGraph;
import io.matlang.internal.plan.product.Estimator;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Size;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds what lies near a few keys, and so is worth looking up.
 *
 * <p>Distance is counted in hops: a chosen key or a small stored mask is at 0, and each matrix that
 * leads from one variable to another adds 1.
 */
final class Reach {
  /** An input of a join whose rows can be found from a few keys. */
  record Visit(int input, int hops) {}

  /** Keys this near are taken to be few, since measuring them would read the whole table. */
  private static final int NEAR = 2;

  /** A stored mask is small up to this many entries. */
  private static final double SMALL = 1_000;

  /** Looking a row up costs about as much as scanning this many. */
  private static final double LOOK_UP = 20;

  private static final int FAR = Integer.MAX_VALUE / 2;

  private final Statistics statistics;
  private final Estimator estimator;
  private final Map<Step, Integer> known = new HashMap<>();

  private final Map<Step, StepGraph> graphs = new HashMap<>();

  Reach(Statistics statistics) {
    this.statistics = statistics;
    this.estimator = new Estimator(statistics);
  }

  /** Whether an input stems from a few keys without the help of its join. */
  boolean isNarrow(Operation.Join join, Operation.Input input) {
    return hops(join, input) < FAR;
  }

  /** Whether a variable can find a few rows of an input, as a wide table's column cannot. */
  boolean findsRows(Operation.Input input, int variable) {
    return findsRows(input.step(), input.variables().indexOf(variable));
  }

  private boolean findsRows(Step step, int key) {
    return step.keys().size() < 2
        || !graphs
            .computeIfAbsent(step, unused -> new StepGraph(List.of(step)))
            .spreadsOver(step.keys().get(key));
  }

  /**
   * Whether it is cheaper to look some keys up than to read all of their size. If so, they lead on
   * from wherever they are pushed to.
   */
  boolean admits(Step keys, int hops) {
    boolean pays =
        hops <= NEAR || (statistics.isMeasured() && isSparse(keys, estimator.rows(keys)));
    if (pays) {
      known.merge(keys, hops, Math::min);
    }
    return pays;
  }

  /** Returns the inputs that can be reached, nearest first. An absent one leads nowhere. */
  List<Visit> visits(Operation.Join join) {
    Map<Integer, Integer> reached = new HashMap<>();
    join.pinned().forEach(variable -> reached.put(variable, 0));
    List<Integer> pending = new ArrayList<>();
    for (int i = 0; i < join.inputs().size(); i++) {
      Operation.Input input = join.inputs().get(i);
      if (input.role() != Operation.Role.ABSENT && !input.variables().isEmpty()) {
        pending.add(i);
      }
    }
    List<Visit> visits = new ArrayList<>();
    while (!pending.isEmpty()) {
      Visit next =
          pending.stream()
              .map(i -> new Visit(i, hops(join, join.inputs().get(i), reached)))
              .min(
                  Comparator.comparingInt(Visit::hops)
                      .thenComparing(visit -> !isNarrow(join, join.inputs().get(visit.input()))))
              .orElseThrow();
      if (next.hops() >= FAR) {
        break;
      }
      visits.add(next);
      pending.remove(Integer.valueOf(next.input()));
      join.inputs().get(next.input()).variables().forEach(v -> reached.putIfAbsent(v, next.hops()));
    }
    return visits;
  }

  private int hops(Operation.Join join, Operation.Input input, Map<Integer, Integer> reached) {
    IntSummaryStatistics keys =
        input.variables().stream()
            .mapToInt(v -> findsRows(input, v) ? reached.getOrDefault(v, FAR) : FAR)
            .summaryStatistics();
    return Math.min(hops(join, input), Math.min(keys.getMax(), keys.getMin() + 1));
  }

  /** A matrix is counted only where it masks one that is computed, and no key has been chosen. */
  private int hops(Operation.Join join, Operation.Input input) {
    boolean masks =
        join.inputs().stream()
            .filter(other -> other.step() != input.step() && !other.step().isTable())
            .anyMatch(
                other ->
                    other.variables().containsAll(input.variables())
                        || (input.role() == Operation.Role.MASK && other.variables().size() > 1));
    return masks && !join.isSelective() && isSmall(input.step()) ? 0 : hops(input.step());
  }

  private int hops(Step step) {
    Integer hops = known.get(step);
    if (hops == null) {
      hops = Math.min(FAR, derive(step));
      known.put(step, hops);
    }
    return hops;
  }

  private int derive(Step step) {
    Operation operation = step.operation();
    if (operation instanceof Operation.Point || operation instanceof Operation.First) {
      return 0;
    } else if (operation instanceof Operation.Read read) {
      return read.restriction().isEmpty()
          ? (step.keys().size() == 1 && isSmall(step) ? 0 : FAR)
          : hops(read.restriction().keep(key -> findsRows(step, key))) + step.keys().size() - 1;
    } else if (operation instanceof Operation.Keys keys) {
      return hops(keys.restriction());
    } else if (operation instanceof Operation.Join join) {
      Set<Integer> open = new HashSet<>(join.output());
      int hops = 0;
      for (Visit visit : visits(join)) {
        if (open.removeAll(join.inputs().get(visit.input()).variables())) {
          hops = Math.max(hops, visit.hops());
        }
      }
      return open.isEmpty() ? hops : FAR;
    }
    return operation.sources().stream().mapToInt(this::hops).max().orElse(FAR);
  }

  private int hops(Restriction restriction) {
    return restriction.conditions().isEmpty()
        ? restriction.sources().stream().mapToInt(this::hops).min().orElse(FAR)
        : 0;
  }

  private boolean isSmall(Step step) {
    if (!statistics.isMeasured()
        || step.keys().isEmpty()
        || !(step.operation() instanceof Operation.Read read)
        || !read.restriction().isEmpty()) {
      return false;
    }
    double entries = statistics.entries(read.matrix());
    return entries <= SMALL && isSparse(step, entries);
  }

  private boolean isSparse(Step step, double rows) {
    return step.keys().stream().allMatch(size -> rows * LOOK_UP <= count(size));
  }

  private double count(Size size) {
    return size instanceof Size.Keyed keyed
        ? statistics.entries(Matrix.ofKeys(keyed))
        : (double) size.knownCount().orElseThrow();
  }
}
