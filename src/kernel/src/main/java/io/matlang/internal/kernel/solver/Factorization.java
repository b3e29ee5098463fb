package io.matlang.internal.kernel.solver;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.decomposition.chol.CholeskyUpLooking_DSCC;
import org.ejml.sparse.csc.decomposition.lu.LuUpLooking_DSCC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;
import org.jspecify.annotations.Nullable;

/**
 * A square matrix, scaled and decomposed, so that each system takes two triangular solves. Scaling
 * rows and columns by powers of two changes no digit, and keeps their units out of the condition
 * number.
 */
final class Factorization {
  private static final int PROBES = 3;

  private final SparseMatrix matrix;
  private final int size;
  private final double[] rowScales;
  private final double[] colScales;
  private final UnaryOperator<double[]> scaledSolver;

  /** Decomposes as a band in the given order or, without one, as a dense matrix. */
  Factorization(Workshop workshop, SparseMatrix matrix, @Nullable Band band, boolean symmetric) {
    this.matrix = matrix;
    this.size = matrix.rows();
    double[] diagonal = matrix.diagonal();
    boolean mayBeDefinite = symmetric && Arrays.stream(diagonal).allMatch(value -> value > 0);
    this.rowScales = new double[size];
    this.colScales = new double[size];
    UnaryOperator<double[]> solver = null;
    if (mayBeDefinite && band != null) {
      Arrays.setAll(rowScales, row -> inverseScale(Math.sqrt(diagonal[row])));
      System.arraycopy(rowScales, 0, colScales, 0, size);
      solver = workshop.decompose(band.operations(), () -> cholesky(band.places()));
    }
    if (solver == null) {
      equilibrate();
      solver =
          band == null
              ? workshop.decompose(Math.pow(size, 3), this::denseLu)
              : workshop.decompose(band.operations(), () -> sparseLu(band.places()));
    }
    this.scaledSolver = solver;
  }

  private static double inverseScale(double magnitude) {
    if (magnitude == 0) {
      throw Workshop.failure("the matrix is singular: a row or a column has no entry");
    }
    return Math.scalb(1.0, -Math.max(-1000, Math.getExponent(magnitude)));
  }

  private void equilibrate() {
    Arrays.fill(rowScales, 0);
    Arrays.fill(colScales, 0);
    matrix.forEach((row, col, value) -> rowScales[row] = Math.max(rowScales[row], Math.abs(value)));
    Arrays.setAll(rowScales, row -> inverseScale(rowScales[row]));
    matrix.forEach(
        (row, col, value) ->
            colScales[col] = Math.max(colScales[col], Math.abs(value * rowScales[row])));
    Arrays.setAll(colScales, col -> inverseScale(colScales[col]));
  }

  private double scaled(int row, int col, double value) {
    return value * rowScales[row] * colScales[col];
  }

  private UnaryOperator<double[]> denseLu() {
    DMatrixRMaj dense = new DMatrixRMaj(size, size);
    matrix.forEach((row, col, value) -> dense.unsafe_set(row, col, scaled(row, col, value)));
    LUDecompositionAlt_DDRM decomposition = new LUDecompositionAlt_DDRM();
    decomposition.decompose(dense);
    double[] factors = decomposition.getLU().data;
    int[] pivots = decomposition.getPivot();
    return right -> {
      double[] solution = new double[size];
      for (int row = 0; row < size; row++) {
        double sum = right[pivots[row]];
        for (int col = 0; col < row; col++) {
          sum -= factors[row * size + col] * solution[col];
        }
        solution[row] = sum;
      }
      TriangularSolver_DDRM.solveU(factors, solution, size);
      return solution;
    };
  }

  private DMatrixSparseCSC reordered(int[] places) {
    DMatrixSparseTriplet entries = new DMatrixSparseTriplet(size, size, matrix.size());
    matrix.forEach(
        (row, col, value) -> entries.addItem(places[row], places[col], scaled(row, col, value)));
    return DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
  }

  private @Nullable UnaryOperator<double[]> cholesky(int[] places) {
    CholeskyUpLooking_DSCC decomposition = new CholeskyUpLooking_DSCC();
    if (!decomposition.decompose(reordered(places))) {
      return null;
    }
    DMatrixSparseCSC lower = decomposition.getL();
    return right -> {
      double[] work = scatter(right, places);
      TriangularSolver_DSCC.solveL(lower, work);
      TriangularSolver_DSCC.solveTranL(lower, work);
      return gather(work, places);
    };
  }

  private UnaryOperator<double[]> sparseLu(int[] places) {
    LuUpLooking_DSCC decomposition = new LuUpLooking_DSCC(null);
    if (!decomposition.decompose(reordered(places))) {
      throw Workshop.failure("the matrix is singular");
    }
    return right -> {
      double[] work = scatter(scatter(right, places), decomposition.getPinv());
      TriangularSolver_DSCC.solveL(decomposition.getL(), work);
      TriangularSolver_DSCC.solveU(decomposition.getU(), work);
      return gather(work, places);
    };
  }

  private double[] scatter(double[] vector, int[] places) {
    double[] result = new double[size];
    for (int i = 0; i < size; i++) {
      result[places[i]] = vector[i];
    }
    return result;
  }

  private double[] gather(double[] vector, int[] places) {
    double[] result = new double[size];
    Arrays.setAll(result, i -> vector[places[i]]);
    return result;
  }

  double[] solve(double[] right) {
    return Vectors.entrywise(scaledSolver.apply(Vectors.entrywise(right, rowScales)), colScales);
  }

  /** Returns the residual of a solution over the size of its terms, in the scaled matrix. */
  double backwardError(double[] residual, double[] solution) {
    double largest = 0;
    for (int col = 0; col < size; col++) {
      largest = Math.max(largest, Math.abs(solution[col] / colScales[col]));
    }
    double error = Vectors.largest(Vectors.entrywise(residual, rowScales));
    return error == 0 ? 0 : error / largest;
  }

  /** Estimates the condition number: the inverse stretches a random vector by about its norm. */
  double condition(Workshop workshop) {
    double[] sums = new double[size];
    matrix.forEach((row, col, value) -> sums[row] += Math.abs(scaled(row, col, value)));
    double stretch = 0;
    for (int probe = 0; probe < PROBES; probe++) {
      stretch = Math.max(stretch, Vectors.norm(scaledSolver.apply(workshop.randomVector(size))));
    }
    return Vectors.largest(sums) * stretch;
  }
}
