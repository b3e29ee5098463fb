package io.matlang.internal.plan.rewrite;

import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Pass;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.StepGraph;
import io.matlang.internal.plan.Steps;
import io.matlang.internal.types.KeyList;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Size;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * Computes over the columns of a wide table, or the elements of its arrays, as they stand in a row.
 *
 * <pre>
 * before: exists z. X(z, x) &amp; X(z, y),  where X has an entry for each row and column
 * after:  one pass over the table, with a sum for each pair of columns
 * </pre>
 *
 * <p>It rewrites a finished plan. What reads a few chosen rows is left as it is.
 */
public final class ReadWideTablesOnce {
  /** Turning columns into entries tests each entry's place, which pays only among a few. */
  private static final int MAX_LISTED = 64;

  private final Steps steps;
  private final Map<Size, List<Object>> spread = new HashMap<>();
  private final Map<Step, Step> known = new HashMap<>();

  private ReadWideTablesOnce(Steps steps) {
    this.steps = steps;
  }

  /** Returns a step with the same entries. */
  public static Step apply(Step root, Steps steps) {
    ReadWideTablesOnce rewrite = new ReadWideTablesOnce(steps);
    for (Matrix matrix : new StepGraph(List.of(root)).matrices()) {
      if (Unrolling.isWide(matrix)) {
        rewrite.spread.computeIfAbsent(matrix.shape().cols(), ReadWideTablesOnce::keys);
      }
    }
    return rewrite.spread.isEmpty() ? root : rewrite.rewrite(root);
  }

  private static List<Object> keys(Size size) {
    return size instanceof Size.Keyed keyed
        ? List.copyOf(((KeyList) keyed.source()).keys())
        : LongStream.rangeClosed(1, size.knownCount().orElseThrow())
            .<Object>mapToObj(index -> index)
            .toList();
  }

  private Step rewrite(Step step) {
    Step rewritten = known.get(step);
    if (rewritten == null) {
      Optional<Pass> pass =
          gains(step) ? Unrolling.of(step, spread, steps, this::rewrite) : Optional.empty();
      rewritten =
          steps.like(
              step,
              pass.<Operation>map(found -> new Operation.Sweep(found, step))
                  .orElseGet(() -> withSources(step.operation())));
      known.put(step, rewritten);
    }
    return rewritten;
  }

  /** Whether a step would group or join what one row holds. */
  private boolean gains(Step step) {
    Operation operation = step.operation();
    boolean narrow =
        step.keys().stream()
            .allMatch(size -> spread.getOrDefault(size, List.of()).size() <= MAX_LISTED);
    if (operation instanceof Operation.Join join) {
      return join.aggregates() || !join.pinned().isEmpty() || (narrow && join.reads().size() > 1);
    }
    return narrow
        && operation.sources().size() > 1
        && (operation instanceof Operation.Union || operation instanceof Operation.Transform);
  }

  private Operation withSources(Operation operation) {
    if (operation instanceof Operation.Join join) {
      return new Operation.Join(
          join.inputs().stream()
              .map(
                  input ->
                      new Operation.Input(rewrite(input.step()), input.variables(), input.role()))
              .toList(),
          join.weights(),
          join.conditions(),
          join.output(),
          join.pinned());
    } else if (operation instanceof Operation.Union union) {
      return new Operation.Union(union.terms().stream().map(this::rewrite).toList());
    } else if (operation instanceof Operation.Transform map) {
      return new Operation.Transform(
          rewrite(map.source()),
          map.formula(),
          map.row(),
          map.col(),
          map.lookups().stream()
              .map(lookup -> new Operation.Lookup(rewrite(lookup.step()), lookup.keys()))
              .toList());
    } else if (operation instanceof Operation.First first) {
      return new Operation.First(rewrite(first.source()), first.key(), first.count());
    }
    return operation instanceof Operation.Top top
        ? new Operation.Top(rewrite(top.source()), top.col(), top.count())
        : operation;
  }
}
