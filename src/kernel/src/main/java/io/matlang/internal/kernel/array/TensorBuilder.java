package io.matlang.internal.kernel.array;

import io.matlang.internal.kernel.machine.Machine;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Collects the entries of a scalar, a vector or a matrix, in any order and with repeats. */
public final class TensorBuilder {
  private final Machine machine;
  private final int[] extents;
  private final WordRing ring;
  private int[] rows;
  private int[] cols;

  /** It is made when the first value that is not one arrives. */
  private long @Nullable [] values;

  private int size;

  /** The position of the last entry, while each has come after the one before it. */
  private long last = -1;

  public TensorBuilder(Machine machine, int[] extents, WordRing ring, long expected) {
    this.machine = machine;
    this.extents = extents;
    this.ring = ring;
    this.rows = machine.ints(Math.max(1, expected));
    this.cols = extents.length > 1 ? machine.ints(rows.length) : rows;
  }

  /** A key that the tensor does not have is ignored. */
  public void add(int row, int col, long value) {
    if (size == rows.length) {
      grow();
    }
    if (values == null && value != ring.one()) {
      values = machine.words(rows.length);
      Arrays.fill(values, 0, size, ring.one());
    }
    long position = ((long) row << Integer.SIZE) | (extents.length > 1 ? col : 0);
    last = position > last ? position : Long.MAX_VALUE;
    // A vector has one array under both names.
    cols[size] = col;
    rows[size] = row;
    if (values != null) {
      values[size] = value;
    }
    size++;
  }

  private void grow() {
    long length = size + size / 2L + 1_024;
    rows = grown(rows, length);
    cols = extents.length > 1 ? grown(cols, length) : rows;
    if (values != null) {
      long[] longer = machine.words(length);
      System.arraycopy(values, 0, longer, 0, size);
      values = longer;
      machine.refund((long) Long.BYTES * size);
    }
  }

  private int[] grown(int[] keys, long length) {
    int[] longer = machine.ints(length);
    System.arraycopy(keys, 0, longer, 0, size);
    machine.refund((long) Integer.BYTES * size);
    return longer;
  }

  /** Adds the values that share a position. The result may hold zeros. */
  public Tensor build() {
    int[][] columns = Arrays.copyOf(new int[][] {rows, cols}, extents.length);
    Tuples tuples = new Tuples(machine, extents, columns, size);
    try {
      return last < Long.MAX_VALUE && extents.length > 0
          ? tuples.asTheyStand(values)
          : tuples.add(values, ring);
    } catch (ArithmeticException e) {
      throw WordRing.overflow("integer");
    }
  }
}
