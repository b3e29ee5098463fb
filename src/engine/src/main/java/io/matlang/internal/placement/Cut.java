package io.matlang.internal.placement;

import io.matlang.internal.kernel.Kernel;
import io.matlang.internal.kernel.Obstacles;
import io.matlang.internal.kernel.array.WordRing;
import io.matlang.internal.kernel.machine.Declined;
import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.StepGraph;
import io.matlang.internal.query.Slots;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.TableName;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Where plans are cut between the two back ends. The database supplies what the kernel cannot
 * compute, and what is much smaller than a matrix that would be fetched for its sake alone.
 */
final class Cut {
  private final boolean eager;
  private final Set<Step> visited = new HashSet<>();
  private final Set<Step> supplied = new HashSet<>();
  private final Set<Matrix> fetched = new LinkedHashSet<>();
  private final Map<Step, Boolean> varying = new HashMap<>();
  private final Deque<Step> undecided = new ArrayDeque<>();

  /** An eager cut leaves to the database only the choice of a table's rows. */
  Cut(boolean eager) {
    this.eager = eager;
  }

  static boolean isComputed(Matrix matrix) {
    return matrix.storage().source() instanceof TableName table && Slots.isSlot(table);
  }

  /**
   * Cuts some more plans.
   *
   * @throws Declined if the kernel cannot compute a step that the database cannot supply
   */
  void add(List<Step> roots) {
    try {
      roots.forEach(this::visit);
      while (!undecided.isEmpty()) {
        Step step = undecided.remove();
        if (fetched.containsAll(new StepGraph(List.of(step)).matrices())) {
          descend(step);
        } else {
          supplied.add(step);
        }
      }
    } catch (Declined e) {
      visited.clear();
      undecided.clear();
      throw e;
    }
  }

  boolean has(Step step) {
    return visited.contains(step);
  }

  boolean supplies(Step step) {
    return supplied.contains(step);
  }

  /** Returns the stored matrices that are fetched whole. */
  Set<Matrix> fetched() {
    return fetched;
  }

  /** Whether a step reads the result of an earlier instruction. */
  boolean varies(Step step) {
    Boolean known = varying.get(step);
    if (known == null) {
      known =
          (step.operation() instanceof Operation.Read read && isComputed(read.matrix()))
              || step.operation().sources().stream().anyMatch(this::varies);
      varying.put(step, known);
    }
    return known;
  }

  private void visit(Step step) {
    if (!visited.add(step)) {
      return;
    }
    boolean fetchable = !varies(step) && step.keys().size() <= 2 && WordRing.holds(step.semiring());
    Optional<String> obstacle = Obstacles.of(step);
    if (obstacle.isPresent()) {
      if (!fetchable) {
        throw new Declined(obstacle.get());
      }
      supplied.add(step);
    } else if (fetchable && reduces(step)) {
      undecided.add(step);
    } else {
      descend(step);
    }
  }

  private void descend(Step step) {
    if (step.operation() instanceof Operation.Read read && !isComputed(read.matrix())) {
      fetched.add(read.matrix());
    }
    Kernel.sources(step).forEach(this::visit);
  }

  private boolean reduces(Step step) {
    if (step.operation() instanceof Operation.Read read) {
      return !read.restriction().isEmpty();
    }
    if (eager) {
      return false;
    }
    List<Step> below = new StepGraph(List.of(step)).steps();
    return !expands(step)
        && below.stream()
            .flatMap(each -> each.operation().stored().stream())
            .anyMatch(
                matrix ->
                    step.isSelective()
                        || !step.keys().containsAll(Memory.keys(matrix.shape()))
                        || Memory.keys(matrix.shape()).size() > step.keys().size());
  }

  /** Whether a step, or one below it, can have more rows than its inputs. */
  static boolean expands(Step step) {
    return new StepGraph(List.of(step))
        .steps().stream()
            .map(Step::operation)
            .anyMatch(
                operation ->
                    operation instanceof Operation.Triangles
                        || (operation instanceof Operation.Join join && join.expands())
                        || (operation instanceof Operation.Sweep sweep && sweep.pass().expands()));
  }
}
