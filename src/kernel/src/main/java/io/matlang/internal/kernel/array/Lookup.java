package io.matlang.internal.kernel.array;

import io.matlang.internal.kernel.machine.Machine;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds, for each entry of one operand, the entries of another that agree with it. */
final class Lookup {
  private final int[][] probes;
  private final int[][] columns;
  private final int @Nullable [] starts;
  private final int size;

  /** The first {@code keys} variables of the target must all be among those of the source. */
  Lookup(Operand source, Operand target, int keys) {
    Structure structure = target.structure();
    this.starts = structure.arity() > 1 && keys > 0 ? structure.starts() : null;
    this.size = structure.size();
    this.probes = new int[keys][];
    this.columns = new int[keys][];
    for (int key = 0; key < keys; key++) {
      probes[key] = source.structure().column(source.key(target.variables()[key]));
      columns[key] = key == 0 && starts != null ? probes[0] : structure.column(key);
    }
  }

  /** Returns the position in the target of each entry of the source, or -1. */
  static int[] positions(Operand source, Operand target) {
    Structure structure = target.structure();
    Machine machine = structure.machine();
    if (structure.arity() == 1) {
      int[] keys = source.structure().column(source.key(target.variables()[0]));
      if (structure.isFull()) {
        return keys;
      } else if (keys.length > structure.extents()[0] / Tuples.SPARSE) {
        return Gather.ints(machine, structure.slots(), keys);
      }
    }
    Lookup lookup = new Lookup(source, target, structure.arity());
    int[] positions = machine.ints(source.size());
    machine.inParallel(
        positions.length,
        4L * positions.length,
        (from, to) -> {
          for (int entry = from; entry < to; entry++) {
            long range = lookup.range(entry, true);
            positions[entry] = start(range) < end(range) ? start(range) : -1;
          }
        });
    return positions;
  }

  /**
   * Returns the matches of an entry, to be read by {@link #start} and {@link #end}.
   *
   * @param whole whether all keys are given, so that there is at most one match
   */
  long range(int entry, boolean whole) {
    int start = starts == null ? 0 : starts[probes[0][entry]];
    int end = starts == null ? size : starts[probes[0][entry] + 1];
    for (int key = starts == null ? 0 : 1; key < probes.length && start < end; key++) {
      int wanted = probes[key][entry];
      if (whole && key == probes.length - 1) {
        int found = find(columns[key], start, end, wanted);
        return found < 0 ? 0 : (long) found << 32 | (found + 1);
      }
      start = lowerBound(columns[key], start, end, wanted);
      end = lowerBound(columns[key], start, end, wanted + 1);
    }
    return (long) start << 32 | end;
  }

  static int start(long range) {
    return (int) (range >>> 32);
  }

  static int end(long range) {
    return (int) range;
  }

  /** Finds a key among distinct, sorted ones, at once if none before it is missing. */
  static int find(int[] keys, int start, int end, int wanted) {
    return wanted < end - start && keys[start + wanted] == wanted
        ? start + wanted
        : Arrays.binarySearch(keys, start, end, wanted);
  }

  private static int lowerBound(int[] keys, int start, int end, int wanted) {
    while (start < end) {
      int middle = (start + end) >>> 1;
      if (keys[middle] < wanted) {
        start = middle + 1;
      } else {
        end = middle;
      }
    }
    return start;
  }
}
