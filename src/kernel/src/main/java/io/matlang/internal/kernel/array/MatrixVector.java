package io.matlang.internal.kernel.array;

import static java.lang.Double.doubleToRawLongBits;
import static java.lang.Double.longBitsToDouble;

import io.matlang.internal.kernel.machine.Machine;
import io.matlang.semiring.Semiring;
import java.util.Arrays;

/**
 * Multiplies a matrix and a vector: by pulling each row's sum from a dense vector, on all cores, or
 * by pushing each entry of a sparse one along its own row.
 */
final class MatrixVector {
  private MatrixVector() {}

  /** Whether the products are so few that even one pass over the result's keys would dominate. */
  static boolean isTooSparse(Operand matrix, Operand vector) {
    int[] extents = matrix.structure().extents();
    double products = (double) vector.size() * matrix.size() / vector.structure().extents()[0];
    int keys = Math.max(extents[0], extents[1]);
    return keys > 4_096 && products + vector.size() < keys / (4.0 * Tuples.SPARSE);
  }

  /** Adds over the key {@code inner} of the matrix. */
  static Tensor multiply(Tensor matrix, int inner, Tensor vector, WordRing ring) {
    Structure structure = matrix.structure();
    boolean dense = vector.size() > vector.structure().extents()[0] / 4;
    if (dense && ring.isOrdinary() && !structure.isFull() && structure.isWorthRearranging()) {
      long[] sums = matrix.lanes(inner).multiply(spread(vector, ring));
      return new Tensor(Structure.full(matrix.machine(), sums.length), sums);
    }
    boolean prefersPull = dense && (ring.isOrdinary() || inner == 1);
    boolean pulls = inner == 1;
    // A full matrix pushes without a stray access, and its transpose would double the memory.
    if (pulls != prefersPull && !structure.isFull() && structure.isWorthRearranging()) {
      matrix = matrix.transpose();
      pulls = prefersPull;
    }
    if (!pulls) {
      return ring.isOrdinary() && structure.isFull()
          ? pushReals(matrix, vector, ring)
          : push(matrix, vector, ring);
    } else if (findsLeast(matrix, vector, ring)) {
      return pullLeast(matrix, vector, ring);
    }
    return ring.isOrdinary() ? pullReals(matrix, vector, ring) : pull(matrix, vector, ring);
  }

  /** Whether it is a product of shortest paths, in which no overflow could pass for an absence. */
  private static boolean findsLeast(Tensor matrix, Tensor vector, WordRing ring) {
    return ring.semiring().equals(Semiring.MINPLUS)
        && Double.isFinite(matrix.magnitude() + vector.magnitude());
  }

  private static boolean isValued(Tensor matrix, Tensor vector, WordRing ring) {
    return matrix.values() != null || vector.values() != null || ring.counts();
  }

  private static Tensor push(Tensor matrix, Tensor vector, WordRing ring) {
    int[] starts = matrix.structure().starts();
    int[] cols = matrix.structure().column(1);
    long[] values = matrix.values();
    int[] keys = vector.structure().column(0);
    WordOperator times = ring.times();
    Accumulator sums = new Accumulator(matrix.machine(), matrix.structure().extents()[1], ring);
    for (int i = 0; i < keys.length; i++) {
      long factor = vector.value(i, ring);
      for (int entry = starts[keys[i]], end = starts[keys[i] + 1]; entry < end; entry++) {
        sums.add(cols[entry], values == null ? factor : times.apply(values[entry], factor));
      }
    }
    return sums.toVector(isValued(matrix, vector, ring));
  }

  private static Tensor pull(Tensor matrix, Tensor vector, WordRing ring) {
    Machine machine = matrix.machine();
    int rows = matrix.structure().extents()[0];
    int[] starts = matrix.structure().starts();
    int[] cols = matrix.structure().column(1);
    long[] values = matrix.values();
    int[] slots = vector.structure().slots();
    long[] factors = vector.values(ring);
    long[] sums = machine.words(rows);
    boolean[] found = machine.flags(rows);
    WordOperator plus = ring.plus();
    WordOperator times = ring.times();
    machine.inParallel(
        rows,
        matrix.size(),
        (from, to) -> {
          for (int row = from; row < to; row++) {
            boolean any = false;
            long sum = 0;
            for (int entry = starts[row], end = starts[row + 1]; entry < end; entry++) {
              int slot = slots[cols[entry]];
              if (slot >= 0) {
                long term =
                    values == null ? factors[slot] : times.apply(values[entry], factors[slot]);
                sum = any ? plus.apply(sum, term) : term;
                any = true;
              }
            }
            sums[row] = sum;
            found[row] = any;
          }
        });
    return new Tensor(Structure.full(machine, rows), isValued(matrix, vector, ring) ? sums : null)
        .filter(row -> found[row]);
  }

  /** An absent factor counts as 0, so the result is full and the loop has no test. */
  private static Tensor pullReals(Tensor matrix, Tensor vector, WordRing ring) {
    Machine machine = matrix.machine();
    int rows = matrix.structure().extents()[0];
    int[] starts = matrix.structure().starts();
    int[] cols = matrix.structure().column(1);
    long[] values = matrix.values();
    long[] factors = spread(vector, ring);
    long[] sums = machine.words(rows);
    machine.inParallel(
        rows,
        matrix.size(),
        (from, to) -> {
          for (int row = from, entry = starts[from]; row < to; row++) {
            double sum = 0;
            for (int end = starts[row + 1]; entry < end; entry++) {
              sum +=
                  (values == null ? 1 : longBitsToDouble(values[entry]))
                      * longBitsToDouble(factors[cols[entry]]);
            }
            sums[row] = doubleToRawLongBits(sum);
          }
        });
    return new Tensor(Structure.full(machine, rows), sums);
  }

  private static Tensor pullLeast(Tensor matrix, Tensor vector, WordRing ring) {
    Machine machine = matrix.machine();
    int rows = matrix.structure().extents()[0];
    int[] starts = matrix.structure().starts();
    int[] cols = matrix.structure().column(1);
    long[] values = matrix.values();
    long[] factors = spread(vector, ring);
    long[] sums = machine.words(rows);
    machine.inParallel(
        rows,
        matrix.size(),
        (from, to) -> {
          for (int row = from, entry = starts[from]; row < to; row++) {
            double least = Double.POSITIVE_INFINITY;
            for (int end = starts[row + 1]; entry < end; entry++) {
              double length =
                  (values == null ? 0 : longBitsToDouble(values[entry]))
                      + longBitsToDouble(factors[cols[entry]]);
              least = length < least ? length : least;
            }
            sums[row] = doubleToRawLongBits(least);
          }
        });
    return new Tensor(Structure.full(machine, rows), sums)
        .filter(row -> longBitsToDouble(sums[row]) < Double.POSITIVE_INFINITY);
  }

  /** Adds up the rows of a full matrix, each times its factor. */
  private static Tensor pushReals(Tensor matrix, Tensor vector, WordRing ring) {
    int[] extents = matrix.structure().extents();
    long[] values = matrix.values(ring);
    long[] factors = spread(vector, ring);
    long[] sums = matrix.machine().words(extents[1]);
    for (int row = 0, entry = 0; row < extents[0]; row++) {
      double factor = longBitsToDouble(factors[row]);
      for (int col = 0; col < sums.length; col++, entry++) {
        sums[col] =
            doubleToRawLongBits(
                longBitsToDouble(sums[col]) + factor * longBitsToDouble(values[entry]));
      }
    }
    return new Tensor(Structure.full(matrix.machine(), sums.length), sums);
  }

  /** Returns a vector with its zeros written out, and one more of them. */
  private static long[] spread(Tensor vector, WordRing ring) {
    int extent = vector.structure().extents()[0];
    long[] dense = vector.machine().words(extent + 1L);
    long zero = doubleToRawLongBits(ring.semiring().zero());
    if (vector.structure().isFull()) {
      System.arraycopy(vector.values(ring), 0, dense, 0, extent);
      dense[extent] = zero;
      return dense;
    }
    Arrays.fill(dense, zero);
    int[] keys = vector.structure().column(0);
    for (int entry = 0; entry < keys.length; entry++) {
      dense[keys[entry]] = vector.value(entry, ring);
    }
    return dense;
  }
}
