package io.matlang.internal.plan;

import io.matlang.internal.types.Binding;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Size;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** The steps that some roots need, inputs first, with their consumers. */
public final class StepGraph {
  private final List<Step> steps = new ArrayList<>();
  private final Map<Step, List<Step>> consumers = new HashMap<>();

  public StepGraph(List<Step> roots) {
    this(roots, step -> false);
  }

  /** Leaves out what only the steps that are {@code given} need. */
  public StepGraph(List<Step> roots, Predicate<Step> given) {
    roots.forEach(root -> visit(root, given));
  }

  private List<Step> visit(Step step, Predicate<Step> given) {
    List<Step> known = consumers.get(step);
    if (known == null) {
      known = new ArrayList<>();
      consumers.put(step, known);
      if (!given.test(step)) {
        for (Step source : step.operation().sources()) {
          visit(source, given).add(step);
        }
      }
      steps.add(step);
    }
    return known;
  }

  public List<Step> steps() {
    return Collections.unmodifiableList(steps);
  }

  /** Returns the consumer of each use of a step. */
  public List<Step> consumers(Step step) {
    return Collections.unmodifiableList(consumers.getOrDefault(step, List.of()));
  }

  /** Returns the stored matrices that are read. */
  public List<Matrix> matrices() {
    return steps.stream().flatMap(step -> step.operation().stored().stream()).distinct().toList();
  }

  /** Returns the steps that read, directly or not, a matrix that passes a test. */
  public Set<Step> reading(Predicate<Matrix> test) {
    Set<Step> found = new HashSet<>();
    for (Step step : steps) {
      if (step.operation().stored().stream().anyMatch(test)
          || step.operation().sources().stream().anyMatch(found::contains)) {
        found.add(step);
      }
    }
    return found;
  }

  /** Whether a wide table is spread over a size, so that each of its keys leads to every row. */
  public boolean spreadsOver(Size size) {
    return matrices().stream()
        .anyMatch(
            matrix ->
                matrix.storage().source() instanceof Binding binding
                    && binding.spread() != null
                    && binding.keys().size() == 1
                    && matrix.shape().cols().equals(size)
                    && !matrix.shape().rows().equals(size));
  }
}
