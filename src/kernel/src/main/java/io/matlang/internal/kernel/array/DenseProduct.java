package io.matlang.internal.kernel.array;

import io.matlang.internal.kernel.machine.Machine;
import java.util.Arrays;

/**
 * Multiplies by a matrix of doubles that is mostly full. Each of its rows is an array of its own,
 * which lets the JIT use vector instructions. It cannot in EJML's single array.
 */
final class DenseProduct {
  private static final int ARRAY_HEADER = 24;

  private DenseProduct() {}

  /** Whether neither the dense forms nor the work on their zeros outweigh the true products. */
  static boolean pays(Tensor left, Tensor right, long products) {
    double cols = right.structure().extents()[1];
    double rows = left.structure().extents()[0];
    return right.size() >= Structure.positions(right.structure().extents()) / 4
        && left.size() >= rows / 2
        && products >= left.size() * cols / 8;
  }

  static Tensor multiply(Tensor left, Tensor right, WordRing ring) {
    Machine machine = left.machine();
    int rows = left.structure().extents()[0];
    int cols = right.structure().extents()[1];
    int[] starts = left.structure().starts();
    int[] inner = left.structure().column(1);
    long[] factors = left.values(ring);
    double[][] dense = rows(right, ring);
    long[] result = machine.words((long) rows * cols);
    machine.inParallel(
        rows,
        (long) left.size() * cols,
        (from, to) -> {
          double[] sums = new double[cols];
          for (int row = from; row < to; row++) {
            Arrays.fill(sums, 0);
            int entry = starts[row];
            for (; entry + 4 <= starts[row + 1]; entry += 4) {
              addFour(sums, dense, inner, factors, entry);
            }
            for (; entry < starts[row + 1]; entry++) {
              add(sums, dense[inner[entry]], Double.longBitsToDouble(factors[entry]));
            }
            for (int col = 0; col < cols; col++) {
              result[row * cols + col] = Double.doubleToRawLongBits(sums[col]);
            }
          }
        });
    return new Tensor(Structure.full(machine, rows, cols), result);
  }

  private static void add(double[] sums, double[] row, double factor) {
    for (int col = 0; col < sums.length; col++) {
      sums[col] += factor * row[col];
    }
  }

  private static void addFour(
      double[] sums, double[][] dense, int[] inner, long[] factors, int at) {
    double[] first = dense[inner[at]];
    double[] second = dense[inner[at + 1]];
    double[] third = dense[inner[at + 2]];
    double[] fourth = dense[inner[at + 3]];
    double a = Double.longBitsToDouble(factors[at]);
    double b = Double.longBitsToDouble(factors[at + 1]);
    double c = Double.longBitsToDouble(factors[at + 2]);
    double d = Double.longBitsToDouble(factors[at + 3]);
    for (int col = 0; col < sums.length; col++) {
      sums[col] = sums[col] + a * first[col] + b * second[col] + c * third[col] + d * fourth[col];
    }
  }

  private static double[][] rows(Tensor matrix, WordRing ring) {
    int[] extents = matrix.structure().extents();
    matrix.machine().charge(extents[0] * (ARRAY_HEADER + (long) Double.BYTES * extents[1]));
    double[][] rows = new double[extents[0]][extents[1]];
    int[] starts = matrix.structure().starts();
    int[] cols = matrix.structure().column(1);
    for (int row = 0; row < rows.length; row++) {
      for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
        rows[row][cols[entry]] = Double.longBitsToDouble(matrix.value(entry, ring));
      }
    }
    return rows;
  }
}
