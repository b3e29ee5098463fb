package io.matlang.internal.kernel.solver;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.ejml.interfaces.decomposition.QRDecomposition;

/** The determinant, and the factors of Cholesky and QR, of matrices that fit in memory. */
public final class Decompositions {
  private static final double RESIDUAL_LIMIT = 1e-9;

  private Decompositions() {}

  public static double determinant(Workshop workshop, SparseMatrix matrix) {
    int size = matrix.rows();
    return size == 0
        ? 1
        : workshop.holding(4.0 * size * size, () -> productOfPivots(workshop, matrix));
  }

  private static double productOfPivots(Workshop workshop, SparseMatrix matrix) {
    int size = matrix.rows();
    DMatrixRMaj dense = matrix.dense();
    LUDecompositionAlt_DDRM decomposition = new LUDecompositionAlt_DDRM();
    workshop.decompose(Math.pow(size, 3), () -> decomposition.decompose(dense));
    // The exponent is kept apart, since the product may leave the range of doubles on its way.
    double mantissa = sign(decomposition.getPivot(), size);
    long exponent = 0;
    for (int i = 0; i < size; i++) {
      double pivot = decomposition.getLU().get(i, i);
      if (pivot == 0) {
        return 0;
      }
      mantissa *= Math.scalb(pivot, -Math.getExponent(pivot));
      exponent += Math.getExponent(pivot) + Math.getExponent(mantissa);
      mantissa = Math.scalb(mantissa, -Math.getExponent(mantissa));
    }
    double condition = new Factorization(workshop, matrix, null, false).condition(workshop);
    if (condition < Workshop.SINGULAR) {
      workshop.judge(condition);
    } else {
      workshop.warn(
          "the matrix is singular to the precision of doubles, so its determinant may be 0");
    }
    double determinant = Math.scalb(mantissa, Ints.saturatedCast(exponent));
    if (determinant == 0) {
      workshop.warn(
          "the determinant is about 1e%d, which is too small for a double",
          Math.round(exponent * Math.log10(2)));
    }
    return determinant;
  }

  private static int sign(int[] permutation, int size) {
    int[] order = Arrays.copyOf(permutation, size);
    int sign = 1;
    for (int i = 0; i < size; i++) {
      while (order[i] != i) {
        int other = order[i];
        order[i] = order[other];
        order[other] = other;
        sign = -sign;
      }
    }
    return sign;
  }

  /** Returns the lower triangle {@code L} with {@code L * L'} equal to the matrix. */
  public static double[][] cholesky(Workshop workshop, SparseMatrix matrix) {
    workshop.requireSymmetric(matrix, "chol");
    int size = matrix.rows();
    return workshop.holding(
        3.0 * size * size,
        () -> {
          DMatrixRMaj dense = matrix.dense();
          CholeskyDecomposition_F64<DMatrixRMaj> decomposition =
              DecompositionFactory_DDRM.chol(0, true);
          double[] diagonal = matrix.diagonal();
          if (!workshop.decompose(Math.pow(size, 3) / 3, () -> decomposition.decompose(dense))
              || IntStream.range(0, size)
                  .anyMatch(i -> !(Math.pow(dense.get(i, i), 2) > Vectors.EPSILON * diagonal[i]))) {
            throw Workshop.failure(
                "chol needs a positive definite matrix, and this one is indefinite or singular");
          }
          DMatrixRMaj lower = decomposition.getT(null);
          check(workshop, matrix, lower, CommonOps_DDRM.transpose(lower, null));
          return Vectors.columns(lower);
        });
  }

  /** Returns the reduced {@code Q} and {@code R}, with no negative entry on the diagonal. */
  public static List<double[][]> qr(Workshop workshop, SparseMatrix matrix) {
    int least = Math.min(matrix.rows(), matrix.cols());
    if (least == 0) {
      return List.of(new double[0][], new double[0][]);
    }
    return workshop.holding(
        5.0 * matrix.rows() * matrix.cols(),
        () -> {
          DMatrixRMaj dense = matrix.dense();
          QRDecomposition<DMatrixRMaj> decomposition = DecompositionFactory_DDRM.qr();
          // It reports a column that depends on earlier ones, and decomposes it all the same.
          workshop.decompose(
              4.0 * dense.getNumElements() * least, () -> decomposition.decompose(dense));
          DMatrixRMaj orthogonal = decomposition.getQ(null, true);
          DMatrixRMaj upper = decomposition.getR(null, true);
          double[] signs =
              IntStream.range(0, least).mapToDouble(i -> upper.get(i, i) < 0 ? -1 : 1).toArray();
          CommonOps_DDRM.multCols(orthogonal, signs);
          CommonOps_DDRM.multRows(signs, upper);
          check(workshop, matrix, orthogonal, upper);
          return List.of(Vectors.columns(orthogonal), Vectors.columns(upper));
        });
  }

  private static void check(
      Workshop workshop, SparseMatrix matrix, DMatrixRMaj left, DMatrixRMaj right) {
    double[] probe = workshop.randomVector(matrix.cols());
    double[] expected = matrix.times(probe);
    DMatrixRMaj inner = CommonOps_DDRM.mult(right, DMatrixRMaj.wrap(probe.length, 1, probe), null);
    double residual =
        Vectors.norm(Vectors.plus(expected, -1, CommonOps_DDRM.mult(left, inner, null).data));
    if (!(residual <= RESIDUAL_LIMIT * Vectors.norm(expected))) {
      throw Workshop.failure(
          "the matrix is too ill-conditioned: its factors leave a residual of %.1e", residual);
    }
  }
}
