package io.matlang.internal.query;

import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Statistics;
import io.matlang.internal.plan.Step;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.Storage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Chooses where a matrix-vector join starts, on a database that joins by look-ups.
 *
 * <p>Left alone, such a database starts at the vector, and then has to sort. With a full vector it
 * is several times faster to read the matrix in the order of the groups.
 */
final class Leaders {
  /** A vector counts as full if it has more than this share of its size's keys. */
  private static final double FULL = 0.2;

  private static final double LARGE = 10_000;

  /** Copying an entry costs about as much as this many look-ups save. */
  private static final double LOOK_UPS = 32;

  private final Statistics statistics;
  private final Map<Step, Boolean> full = new HashMap<>();

  Leaders(Statistics statistics) {
    this.statistics = statistics;
  }

  /** Returns the input to start from, or nothing to leave it to the database. */
  Optional<Operation.Input> of(Operation.Join join) {
    List<Operation.Input> inputs = join.inputs();
    if (inputs.size() > 1 && isUnpacked(inputs.get(0), inputs)) {
      return Optional.of(inputs.get(0));
    }
    if (inputs.size() < 2
        || !inputs.get(0).variables().equals(List.of(0, 1))
        || !join.conditions().isEmpty()
        || inputs.stream().skip(1).anyMatch(input -> !isKeyedVector(input.step()))) {
      return Optional.empty();
    }
    Operation.Input matrix = inputs.get(0);
    List<Operation.Input> vectors =
        inputs.stream()
            .skip(1)
            .filter(input -> input.role() != Operation.Role.ABSENT && !input.variables().isEmpty())
            .toList();
    boolean indexed = isOwnTable(matrix.step());
    if (!vectors.stream().allMatch(vector -> isFull(vector.step()))) {
      boolean seekable = indexed || !(matrix.step().operation() instanceof Operation.Read);
      return vectors.stream().filter(vector -> seekable && isFrontier(vector.step())).findFirst();
    }
    List<Integer> outer = List.of(join.output().equals(List.of(1)) ? 1 : 0);
    return vectors.stream()
        .filter(vector -> indexed && vector.variables().equals(outer))
        .findFirst()
        .or(() -> Optional.of(matrix));
  }

  /**
   * Whether a join looks a vector up for each entry of a large matrix, and so each key many times.
   */
  boolean looksUpOften(Operation.Join join, Step vector) {
    Optional<Operation.Input> leader = of(join);
    return leader.isPresent()
        && join.inputs().stream()
            .anyMatch(input -> input.step() == vector && !input.equals(leader.get()))
        && isFull(vector)
        && isFull(leader.get().step())
        && join.inputs().get(0).step().operation() instanceof Operation.Read matrix
        && statistics.entries(matrix.matrix())
            > Math.max(LARGE, LOOK_UPS * count(vector.keys().get(0)));
  }

  private static boolean isKeyedVector(Step step) {
    return step.keys().size() <= 1 && !(step.operation() instanceof Operation.Range);
  }

  /** Whether all rows of a wide table are unpacked, which must not happen again for each column. */
  private static boolean isUnpacked(Operation.Input input, List<Operation.Input> all) {
    return input.step().operation() instanceof Operation.Read read
        && read.restriction().isEmpty()
        && input.role() != Operation.Role.ABSENT
        && read.matrix().storage().binding().spread() != null
        && input.variables().size() == 2
        && all.stream()
            .noneMatch(
                other ->
                    other.role() == Operation.Role.MASK
                        && other.step().isSelective()
                        && other.variables().contains(input.variables().get(0)));
  }

  private static boolean isOwnTable(Step step) {
    return step.operation() instanceof Operation.Read read
        && read.matrix().storage().guarantees().containsAll(Storage.Guarantee.OWNED);
  }

  /** The state of a search holds the few keys that it has just reached. */
  private static boolean isFrontier(Step step) {
    return step.operation() instanceof Operation.Read read
        && Slots.isSlot(read.matrix().storage().table())
        && step.semiring().isIdempotent();
  }

  private boolean isFull(Step step) {
    Boolean known = full.get(step);
    if (known == null) {
      known =
          !step.isSelective()
              && !isFrontier(step)
              && step.operation().sources().stream().allMatch(this::isFull)
              && fillsItsSize(step);
      full.put(step, known);
    }
    return known;
  }

  private boolean fillsItsSize(Step step) {
    if (!(step.operation() instanceof Operation.Read read)
        || step.keys().size() != 1
        || Slots.isSlot(read.matrix().storage().table())) {
      return true;
    }
    return statistics.entries(read.matrix()) > FULL * count(step.keys().get(0));
  }

  private double count(Size size) {
    return size instanceof Size.Keyed keyed
        ? statistics.entries(Matrix.ofKeys(keyed))
        : (double) size.knownCount().orElseThrow();
  }
}
