package io.matlang.internal.kernel.array;

import io.matlang.internal.kernel.machine.Machine;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Multiplies two matrices row by row, in any semiring and on all cores. */
final class MatrixProduct {
  /** A search costs about as much as scanning this many entries. */
  private static final int SEARCH = 12;

  private final Machine machine;
  private final WordRing ring;
  private final Tensor left;
  private final Tensor right;
  private final int[] leftStarts;
  private final int[] leftCols;
  private final int[] rightStarts;
  private final int[] rightCols;
  private final int[] extents;
  private final boolean valued;
  private final long products;

  private MatrixProduct(Tensor left, Tensor right, WordRing ring) {
    this.machine = left.machine();
    this.ring = ring;
    this.left = left;
    this.right = right;
    this.leftStarts = left.structure().starts();
    this.leftCols = left.structure().column(1);
    this.rightStarts = right.structure().starts();
    this.rightCols = right.structure().column(1);
    this.extents = new int[] {left.structure().extents()[0], right.structure().extents()[1]};
    this.valued = left.values() != null || right.values() != null || ring.counts();
    this.products =
        Arrays.stream(leftCols)
            .mapToLong(inner -> rightStarts[inner + 1] - rightStarts[inner])
            .sum();
  }

  /** With a mask, entries outside it need not be computed. */
  static Tensor multiply(Tensor left, Tensor right, @Nullable Structure mask, WordRing ring) {
    MatrixProduct product = new MatrixProduct(left, right, ring);
    if (ring.isOrdinary()
        && DenseProduct.pays(left, right, product.products)
        && (mask == null || mask.size() > Structure.positions(product.extents) / 8)) {
      return DenseProduct.multiply(left, right, ring);
    }
    return mask == null ? product.whole() : product.masked(mask);
  }

  private long term(long factor, int rightEntry) {
    long[] values = right.values();
    return values == null ? factor : ring.times().apply(factor, values[rightEntry]);
  }

  /** Counts first, so that a result that is too large is refused before it takes any memory. */
  private Tensor whole() {
    int[] starts = machine.ints(extents[0] + 1L);
    machine.inParallel(extents[0], products, () -> counter(starts));
    long size = 0;
    for (int row = 1; row <= extents[0]; row++) {
      size += starts[row];
      starts[row] = Machine.length((double) size);
    }
    int[] cols = machine.ints(size);
    long[] values = valued ? machine.words(size) : null;
    machine.inParallel(extents[0], products, () -> adder(starts, cols, values));
    return new Tensor(Structure.ofRows(machine, extents, starts, cols), values);
  }

  private Machine.Slice counter(int[] starts) {
    int[] lastRow = machine.ints(extents[1]);
    return (from, to) -> {
      for (int row = from; row < to; row++) {
        int count = 0;
        for (int entry = leftStarts[row]; entry < leftStarts[row + 1]; entry++) {
          int inner = leftCols[entry];
          for (int other = rightStarts[inner], end = rightStarts[inner + 1]; other < end; other++) {
            count += lastRow[rightCols[other]] == row + 1 ? 0 : 1;
            lastRow[rightCols[other]] = row + 1;
          }
        }
        starts[row + 1] = count;
      }
    };
  }

  private Machine.Slice adder(int[] starts, int[] cols, long @Nullable [] values) {
    Accumulator sums = new Accumulator(machine, extents[1], ring);
    return (from, to) -> {
      for (int row = from; row < to; row++) {
        for (int entry = leftStarts[row]; entry < leftStarts[row + 1]; entry++) {
          int inner = leftCols[entry];
          long factor = left.value(entry, ring);
          for (int other = rightStarts[inner], end = rightStarts[inner + 1]; other < end; other++) {
            sums.add(rightCols[other], term(factor, other));
          }
        }
        sums.drain(cols, values, starts[row]);
      }
    };
  }

  private Tensor masked(Structure mask) {
    int[] starts = mask.starts();
    int[] cols = mask.column(1);
    long[] sums = machine.words(mask.size());
    boolean[] found = machine.flags(mask.size());
    machine.inParallel(extents[0], products, () -> new MaskedRows(starts, cols, sums, found));
    return new Tensor(mask, valued ? sums : null).filter(entry -> found[entry]);
  }

  /** Meets each row of the mask with rows of the right side, from the shorter of the two. */
  private final class MaskedRows implements Machine.Slice {
    private final int[] starts;
    private final int[] cols;
    private final long[] sums;
    private final boolean[] found;

    /** One more than the mask's entry in each column, in this row or an earlier one. */
    private final int[] places = machine.ints(extents[1]);

    MaskedRows(int[] starts, int[] cols, long[] sums, boolean[] found) {
      this.starts = starts;
      this.cols = cols;
      this.sums = sums;
      this.found = found;
    }

    @Override
    public void run(int from, int to) {
      for (int row = from; row < to; row++) {
        int start = starts[row];
        int end = starts[row + 1];
        for (int place = start; place < end; place++) {
          places[cols[place]] = place + 1;
        }
        for (int entry = leftStarts[row]; start < end && entry < leftStarts[row + 1]; entry++) {
          meet(start, end, leftCols[entry], left.value(entry, ring));
        }
      }
    }

    private void meet(int start, int end, int inner, long factor) {
      int first = rightStarts[inner];
      int last = rightStarts[inner + 1];
      if (last - first == extents[1] || (last - first) / SEARCH > end - start) {
        for (int place = start; place < end; place++) {
          int other = Lookup.find(rightCols, first, last, cols[place]);
          if (other >= 0) {
            add(place, term(factor, other));
          }
        }
      } else {
        for (int other = first; other < last; other++) {
          int place = places[rightCols[other]];
          if (place > start) {
            add(place - 1, term(factor, other));
          }
        }
      }
    }

    private void add(int place, long term) {
      sums[place] = found[place] ? ring.plus().apply(sums[place], term) : term;
      found[place] = true;
    }
  }
}
