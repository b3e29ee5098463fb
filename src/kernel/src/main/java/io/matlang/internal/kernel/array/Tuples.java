package io.matlang.internal.kernel.array;

import io.matlang.internal.kernel.machine.Machine;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Tuples of keys in any order and with repeats, on their way to becoming a tensor. */
public final class Tuples {
  /** Counting takes a pass over all keys, which a list so much shorter does not repay. */
  static final int SPARSE = 32;

  private final Machine machine;
  private final int[] extents;
  private final int[][] columns;
  private final int size;

  /** The columns may be longer than {@code size}. */
  public Tuples(Machine machine, int[] extents, int[][] columns, int size) {
    this.machine = machine;
    this.extents = extents;
    this.columns = columns;
    this.size = size;
  }

  /** Returns some keys of a structure's entries. */
  public static Tuples of(Structure structure, int... keys) {
    int[] extents = new int[keys.length];
    int[][] columns = new int[keys.length][];
    for (int i = 0; i < keys.length; i++) {
      extents[i] = structure.extents()[keys[i]];
      columns[i] = structure.column(keys[i]);
    }
    return new Tuples(structure.machine(), extents, columns, structure.size());
  }

  /** Adds the values of equal tuples. Without values, each tuple counts as one. */
  public Tensor add(long @Nullable [] values, WordRing ring) {
    if (extents.length == 0) {
      return total(values, ring);
    } else if (extents.length == 1 && size > extents[0] / SPARSE) {
      Accumulator sums = new Accumulator(machine, extents[0], ring);
      int[] keys = columns[0];
      for (int tuple = 0; tuple < size; tuple++) {
        sums.add(keys[tuple], values == null ? ring.one() : values[tuple]);
      }
      return sums.toVector(values != null || ring.counts());
    }
    int[] order = order();
    return order == null
        ? addNeighbours(values, ring)
        : inOrder(order)
            .addNeighbours(values == null ? null : Gather.words(machine, values, order), ring);
  }

  private Tensor total(long @Nullable [] values, WordRing ring) {
    if (size == 0) {
      return Tensor.ones(Structure.empty(machine));
    } else if (values == null) {
      return Tensor.scalar(machine, ring.counts() ? ring.encode(size) : ring.one());
    }
    WordOperator plus = ring.plus();
    long total = values[0];
    for (int tuple = 1; tuple < size; tuple++) {
      total = plus.apply(total, values[tuple]);
    }
    return Tensor.scalar(machine, total);
  }

  /** Returns tuples that are distinct and in order already. */
  Tensor asTheyStand(long @Nullable [] values) {
    int[][] kept = new int[extents.length][];
    Arrays.setAll(kept, key -> Gather.prefix(machine, columns[key], size));
    return new Tensor(
        Structure.of(machine, extents, size, kept),
        values == null ? null : Gather.prefix(machine, values, size));
  }

  private Tensor addNeighbours(long @Nullable [] values, WordRing ring) {
    int distinct = Math.min(1, size);
    for (int tuple = 1; tuple < size; tuple++) {
      distinct += compareWithPrevious(tuple, 0) == 0 ? 0 : 1;
    }
    if (distinct == size) {
      return asTheyStand(values);
    }
    int[][] kept = new int[extents.length][];
    int[] firsts = machine.ints(distinct);
    long[] sums = machine.words(distinct);
    for (int tuple = 0, group = -1; tuple < size; tuple++) {
      long value = values == null ? ring.one() : values[tuple];
      if (tuple == 0 || compareWithPrevious(tuple, 0) != 0) {
        firsts[++group] = tuple;
        sums[group] = value;
      } else {
        sums[group] = ring.plus().apply(sums[group], value);
      }
    }
    Arrays.setAll(kept, key -> Gather.ints(machine, columns[key], firsts));
    return new Tensor(
        Structure.of(machine, extents, distinct, kept),
        values != null || ring.counts() ? sums : null);
  }

  /** Sorts tuples that are known to differ. */
  Structure.Reordered sortDistinct() {
    int[] order = order();
    if (order == null) {
      order = Structure.full(machine, size).column(0);
    }
    return new Structure.Reordered(
        Structure.of(machine, extents, size, inOrder(order).columns), order);
  }

  private Tuples inOrder(int[] order) {
    int[][] sorted = new int[extents.length][];
    Arrays.setAll(sorted, key -> Gather.ints(machine, columns[key], order));
    return new Tuples(machine, extents, sorted, size);
  }

  private int compareWithPrevious(int tuple, int firstKey) {
    for (int key = firstKey; key < columns.length; key++) {
      int order = columns[key][tuple] - columns[key][tuple - 1];
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }

  static boolean isSorted(int[] keys, int size) {
    for (int i = 1; i < size; i++) {
      if (keys[i] < keys[i - 1]) {
        return false;
      }
    }
    return true;
  }

  private boolean isSortedFrom(int firstKey) {
    for (int tuple = 1; tuple < size; tuple++) {
      if (compareWithPrevious(tuple, firstKey) < 0) {
        return false;
      }
    }
    return true;
  }

  /** Sorts by one key after another, from the last that is out of order. Null means no change. */
  private int @Nullable [] order() {
    int sortedFrom = 0;
    while (!isSortedFrom(sortedFrom)) {
      sortedFrom++;
    }
    int[] order = null;
    for (int key = sortedFrom - 1; key >= 0; key--) {
      machine.checkpoint();
      order = size > extents[key] / SPARSE ? countOut(key, order) : compareOut(key, order);
    }
    return order;
  }

  private int[] countOut(int key, int @Nullable [] before) {
    int[] keys = columns[key];
    int[] next = machine.ints(extents[key] + 1L);
    for (int tuple = 0; tuple < size; tuple++) {
      next[keys[tuple] + 1]++;
    }
    for (int value = 0; value < extents[key]; value++) {
      next[value + 1] += next[value];
    }
    int[] after = machine.ints(size);
    for (int i = 0; i < size; i++) {
      int tuple = before == null ? i : before[i];
      after[next[keys[tuple]]++] = tuple;
    }
    return after;
  }

  private int[] compareOut(int key, int @Nullable [] before) {
    long[] packed = machine.words(size);
    Arrays.setAll(packed, i -> (long) columns[key][before == null ? i : before[i]] << 32 | i);
    Arrays.sort(packed);
    int[] after = machine.ints(size);
    Arrays.setAll(after, i -> before == null ? (int) packed[i] : before[(int) packed[i]]);
    return after;
  }
}
