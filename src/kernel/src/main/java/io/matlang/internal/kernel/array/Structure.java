package io.matlang.internal.kernel.array;

import io.matlang.internal.kernel.machine.Census;
import io.matlang.internal.kernel.machine.Machine;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a tensor has entries: distinct tuples of numbered keys, in order.
 *
 * <p>A matrix is compressed by rows, and a full structure stores nothing. Other forms are derived
 * when first asked for, which only the session's own thread may do. Tensors share structures.
 */
public final class Structure {
  /** The same entries in another order, with the position that each had before. */
  @SuppressWarnings("ArrayRecordComponent")
  record Reordered(Structure structure, int[] origins) {}

  private final Machine machine;
  private final int[] extents;
  private final int size;
  private final boolean full;
  private final int[] @Nullable [] columns;
  private int @Nullable [] starts;
  private int @Nullable [] slots;
  private @Nullable Reordered transposed;
  private boolean reused;

  private Structure(Machine machine, int[] extents, int size) {
    this.machine = machine;
    this.extents = extents;
    this.size = size;
    this.full = size == positions(extents);
    this.columns = new int[extents.length][];
  }

  static double positions(int[] extents) {
    double positions = 1;
    for (int extent : extents) {
      positions *= extent;
    }
    return positions;
  }

  public static Structure full(Machine machine, int... extents) {
    return new Structure(machine, extents, Machine.length(positions(extents)));
  }

  public static Structure empty(Machine machine, int... extents) {
    return of(machine, extents, 0, new int[extents.length][0]);
  }

  /** Takes a column for each key. The tuples must be distinct and in order. */
  public static Structure of(Machine machine, int[] extents, int size, int[]... columns) {
    Structure structure = new Structure(machine, extents, size);
    if (!structure.full) {
      System.arraycopy(columns, 0, structure.columns, 0, extents.length);
    }
    return structure;
  }

  /** Takes the start of each row and the last key of each entry. A vector is one row. */
  static Structure ofRows(Machine machine, int[] extents, int[] starts, int[] lastKeys) {
    Structure structure = new Structure(machine, extents, lastKeys.length);
    structure.starts = starts;
    structure.columns[extents.length - 1] = lastKeys;
    return structure;
  }

  public Machine machine() {
    return machine;
  }

  public int arity() {
    return extents.length;
  }

  /** Returns the number of values that each key can have. */
  public int[] extents() {
    return extents;
  }

  public int size() {
    return size;
  }

  public boolean isFull() {
    return full;
  }

  /** Whether another structure is known to be the same, without a look at its entries. */
  @SuppressWarnings("ReferenceEquality")
  boolean isAlignedWith(Structure other) {
    return this == other || (full && other.full && Arrays.equals(extents, other.extents));
  }

  boolean hasSameEntries(Structure other) {
    if (isAlignedWith(other)) {
      return true;
    }
    return size == other.size
        && IntStream.range(0, arity())
            .allMatch(key -> Arrays.equals(column(key), other.column(key)));
  }

  /** Returns one key of each entry. */
  public int[] column(int key) {
    int[] column = columns[key];
    if (column == null) {
      column = machine.ints(size);
      if (full) {
        count(key, column);
      } else {
        int[] rows = starts();
        for (int row = 0; row < extents[0]; row++) {
          Arrays.fill(column, rows[row], rows[row + 1], row);
        }
      }
      columns[key] = column;
    }
    return column;
  }

  private void count(int key, int[] into) {
    int run = (int) positions(Arrays.copyOfRange(extents, key + 1, extents.length));
    for (int entry = 0, value = 0;
        entry < size;
        value = value + 1 == extents[key] ? 0 : value + 1) {
      for (int end = entry + run; entry < end; entry++) {
        into[entry] = value;
      }
    }
  }

  int[][] columns() {
    int[][] all = new int[arity()][];
    Arrays.setAll(all, this::column);
    return all;
  }

  /** Returns where the entries of each first key start, and then the size. A vector is one row. */
  public int[] starts() {
    if (starts == null) {
      starts = arity() < 2 ? new int[] {0, size} : findStarts();
    }
    return starts;
  }

  private int[] findStarts() {
    int[] found = machine.ints(extents[0] + 1L);
    if (full) {
      Arrays.setAll(found, row -> size == 0 ? 0 : row * (size / extents[0]));
      return found;
    }
    for (int row : column(0)) {
      found[row + 1]++;
    }
    for (int row = 0; row < extents[0]; row++) {
      found[row + 1] += found[row];
    }
    return found;
  }

  /** Returns the position of each key in a vector, or -1. */
  int[] slots() {
    if (slots == null) {
      int[] found = machine.ints(extents[0]);
      Arrays.fill(found, -1);
      int[] keys = column(0);
      for (int entry = 0; entry < size; entry++) {
        found[keys[entry]] = entry;
      }
      slots = found;
    }
    return slots;
  }

  /** Says that it will be read many times, as the input of a loop is. */
  public void expectReuse() {
    reused = true;
  }

  /** Whether to rearrange it for a faster loop. That pays only for a matrix that is used again. */
  boolean isWorthRearranging() {
    boolean again = reused || transposed != null;
    reused = true;
    return again;
  }

  /** Returns the structure whose key {@code i} is the key {@code keys[i]} of this one. */
  Reordered reorder(int... keys) {
    if (arity() == 2 && transposed != null) {
      return transposed;
    }
    Reordered reordered = arity() == 2 ? transpose() : Tuples.of(this, keys).sortDistinct();
    transposed = arity() == 2 ? reordered : null;
    return reordered;
  }

  private Reordered transpose() {
    int[] rows = starts();
    int[] cols = column(1);
    int[] newStarts = machine.ints(extents[1] + 1L);
    for (int col : cols) {
      newStarts[col + 1]++;
    }
    for (int col = 0; col < extents[1]; col++) {
      newStarts[col + 1] += newStarts[col];
    }
    int[] next = machine.ints(extents[1]);
    System.arraycopy(newStarts, 0, next, 0, extents[1]);
    int[] newCols = machine.ints(size);
    int[] origins = machine.ints(size);
    for (int row = 0; row < extents[0]; row++) {
      for (int entry = rows[row]; entry < rows[row + 1]; entry++) {
        int place = next[cols[entry]]++;
        newCols[place] = row;
        origins[place] = entry;
      }
    }
    return new Reordered(
        ofRows(machine, new int[] {extents[1], extents[0]}, newStarts, newCols), origins);
  }

  /** Returns the positions of the entries that pass a test, unless all do. */
  int @Nullable [] positionsWhere(IntPredicate test) {
    int first = 0;
    while (first < size && test.test(first)) {
      first++;
    }
    if (first == size) {
      return null;
    }
    int[] kept = machine.ints(size - 1L);
    int count = 0;
    for (; count < first; count++) {
      kept[count] = count;
    }
    for (int entry = first + 1; entry < size; entry++) {
      if (test.test(entry)) {
        kept[count++] = entry;
      }
    }
    return Gather.prefix(machine, kept, count);
  }

  /** Returns the entries at some positions, which must rise. */
  Structure select(int[] positions) {
    int[][] selected = new int[arity()][];
    Arrays.setAll(
        selected,
        key -> full && arity() == 1 ? positions : Gather.ints(machine, column(key), positions));
    return of(machine, extents, positions.length, selected);
  }

  void countIn(Census census) {
    if (census.add(this, 0)) {
      Arrays.stream(columns).forEach(census::add);
      census.add(starts);
      census.add(slots);
      if (transposed != null) {
        transposed.structure.countIn(census);
        census.add(transposed.origins);
      }
    }
  }
}
