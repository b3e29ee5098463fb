package io.matlang.internal.kernel.solver;

import io.matlang.internal.kernel.array.Structure;
import io.matlang.internal.kernel.array.Tensor;
import io.matlang.internal.kernel.array.WordRing;
import io.matlang.internal.kernel.machine.Machine;
import io.matlang.semiring.Semiring;
import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/** A matrix of doubles, compressed by rows. */
public final class SparseMatrix implements LinearMap {
  private static final WordRing REAL = WordRing.of(Semiring.REAL);

  private final Machine machine;
  private final int rows;
  private final int cols;
  private final int[] starts;
  private final int[] keys;
  private final long[] values;

  /** Reads a tensor as a matrix. It has no key for a dimension that is the unit. */
  public SparseMatrix(Tensor tensor, int rows, int cols) {
    Structure structure = tensor.structure();
    this.machine = structure.machine();
    this.rows = rows;
    this.cols = cols;
    this.values = tensor.values(REAL);
    if (structure.arity() == 2 || (structure.arity() == 1 && cols != 1)) {
      this.starts = structure.starts();
      this.keys = structure.column(structure.arity() - 1);
    } else {
      this.starts = machine.ints(rows + 1L);
      this.keys = machine.ints(tensor.size());
      for (int entry = 0; entry < keys.length; entry++) {
        starts[1 + (structure.arity() == 0 ? 0 : structure.column(0)[entry])] = 1;
      }
      Arrays.parallelPrefix(starts, Integer::sum);
    }
  }

  /** Returns columns as a tensor without zeros, whose extents leave out unit dimensions. */
  public static Tensor tensor(Machine machine, double[][] columns, int width, int[] extents) {
    Structure full = Structure.full(machine, extents);
    long[] words = machine.words(full.size());
    for (int col = 0; col < columns.length; col++) {
      for (int row = 0; row < columns[col].length; row++) {
        words[row * width + col] = Double.doubleToRawLongBits(columns[col][row]);
      }
    }
    return REAL.finish(new Tensor(full, words), true);
  }

  /** Returns a tensor that has at most one key as an array. */
  public static double[] vector(Tensor tensor, int length) {
    double[] vector = new double[length];
    int[] keys =
        tensor.structure().isFull() || tensor.size() == 0 ? null : tensor.structure().column(0);
    for (int entry = 0; entry < tensor.size(); entry++) {
      vector[keys == null ? entry : keys[entry]] =
          Double.longBitsToDouble(tensor.value(entry, REAL));
    }
    return vector;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int cols() {
    return cols;
  }

  int size() {
    return keys.length;
  }

  /** Returns the first entry of a row, which is the end of the row before. */
  int start(int row) {
    return starts[row];
  }

  int col(int entry) {
    return keys[entry];
  }

  double value(int entry) {
    return Double.longBitsToDouble(values[entry]);
  }

  @Override
  public double[] times(double[] vector) {
    double[] result = new double[rows];
    machine.inParallel(
        rows,
        keys.length,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            double sum = 0;
            for (int entry = starts[row], end = starts[row + 1]; entry < end; entry++) {
              sum += value(entry) * vector[keys[entry]];
            }
            result[row] = sum;
          }
        });
    return result;
  }

  @Override
  public double[] transposedTimes(double[] vector) {
    double[] result = new double[cols];
    for (int row = 0; row < rows; row++) {
      for (int entry = starts[row], end = starts[row + 1]; entry < end; entry++) {
        result[keys[entry]] += value(entry) * vector[row];
      }
    }
    return result;
  }

  /** Returns {@code right - this * vector}, as if computed with twice the digits. */
  double[] exactResidual(double[] vector, double[] right) {
    double[] result = new double[rows];
    for (int row = 0; row < rows; row++) {
      double sum = right[row];
      double lost = 0;
      for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
        double term = -value(entry) * vector[keys[entry]];
        double next = sum + term;
        lost +=
            Wide.sumError(sum, term, next)
                + Wide.productError(-value(entry), vector[keys[entry]], term);
        sum = next;
      }
      // Splitting a huge factor overflows.
      result[row] = Double.isFinite(lost) ? sum + lost : sum;
    }
    return result;
  }

  @Override
  public double[] diagonal() {
    double[] diagonal = new double[rows];
    for (int row = 0; row < rows; row++) {
      int entry = Arrays.binarySearch(keys, starts[row], starts[row + 1], row);
      diagonal[row] = entry < 0 ? 0 : value(entry);
    }
    return diagonal;
  }

  @Override
  public Optional<SparseMatrix> entries(boolean insist) {
    return Optional.of(this);
  }

  /** Calls a visitor for each entry, row by row. */
  void forEach(Visitor visitor) {
    for (int row = 0; row < rows; row++) {
      for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
        visitor.visit(row, keys[entry], value(entry));
      }
    }
  }

  interface Visitor {
    void visit(int row, int col, double value);
  }

  /** The caller accounts for the memory of this form, and of the next. */
  DMatrixRMaj dense() {
    DMatrixRMaj dense =
        DMatrixRMaj.wrap(rows, cols, new double[Machine.length((double) rows * cols)]);
    forEach(dense::unsafe_set);
    return dense;
  }

  public double[][] columns() {
    double[][] columns = new double[cols][rows];
    forEach((row, col, value) -> columns[col][row] = value);
    return columns;
  }
}
