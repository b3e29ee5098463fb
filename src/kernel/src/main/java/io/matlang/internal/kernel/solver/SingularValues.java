package io.matlang.internal.kernel.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/** The greatest singular values of a matrix. */
public final class SingularValues {
  /** A dense decomposition of so many operations takes about a second. */
  private static final double CHEAP = 1e8;

  private SingularValues() {}

  public static Triplets greatest(Workshop workshop, LinearMap given, int count) {
    int least = Math.min(given.rows(), given.cols());
    if (count > least) {
      throw Workshop.failure(
          "the matrix has %d singular values, and %d are asked for", least, count);
    }
    boolean all = (double) given.rows() * given.cols() * least <= CHEAP || count > least / 4;
    LinearMap matrix = given.entries(all).map(LinearMap.class::cast).orElse(given);
    Triplets triplets =
        (all ? dense(workshop, matrix) : Optional.<Triplets>empty())
            .or(
                () ->
                    workshop.holding(
                        5.0 * count * Math.max(given.rows(), given.cols()),
                        () -> iterate(workshop, matrix, count)))
            .or(() -> least <= Eigenvalues.FEASIBLE ? dense(workshop, matrix) : Optional.empty())
            .orElseThrow(
                () -> Workshop.failure("the iteration for the singular values does not converge"))
            .first(count);
    check(workshop, matrix, triplets);
    return triplets;
  }

  private static void check(Workshop workshop, LinearMap matrix, Triplets triplets) {
    double worst = 0;
    for (int i = 0; i < triplets.values().length; i++) {
      double value = triplets.values()[i];
      double[] left = triplets.left()[i];
      double[] right = triplets.right()[i];
      worst = Math.max(worst, Vectors.norm(Vectors.plus(matrix.times(right), -value, left)));
      worst =
          Math.max(worst, Vectors.norm(Vectors.plus(matrix.transposedTimes(left), -value, right)));
    }
    double error = worst == 0 ? 0 : worst / triplets.values()[0];
    if (!(error <= Math.sqrt(Eigenvalues.RESIDUAL_LIMIT))) {
      throw Workshop.failure(
          "the singular values do not converge, and leave a residual of %.1e", error);
    } else if (error > Eigenvalues.RESIDUAL_LIMIT) {
      workshop.warn(
          "the matrix is ill-conditioned: its singular values are right only to %.0e of the greatest",
          error);
    }
  }

  private static Optional<Triplets> dense(Workshop workshop, LinearMap matrix) {
    double doubles = 6.0 * matrix.rows() * matrix.cols();
    return workshop.hasRoomFor(doubles)
        ? matrix
            .entries(true)
            .map(entries -> workshop.holding(doubles, () -> ofDense(workshop, entries.dense())))
        : Optional.empty();
  }

  /**
   * Finds the vectors of the shorter side as eigenvectors. Decomposing their images then gives the
   * values without having squared them.
   */
  private static Optional<Triplets> iterate(Workshop workshop, LinearMap matrix, int count) {
    boolean tall = matrix.rows() >= matrix.cols();
    UnaryOperator<double[]> out = tall ? matrix::times : matrix::transposedTimes;
    UnaryOperator<double[]> back = tall ? matrix::transposedTimes : matrix::times;
    int size = Math.min(matrix.rows(), matrix.cols());
    return Lanczos.greatest(workshop, vector -> back.apply(out.apply(vector)), size, count)
        .map(
            pairs -> {
              List<double[]> basis = pairs.stream().map(Eigenpair::vector).toList();
              DMatrixRMaj images =
                  new DMatrixRMaj(basis.stream().map(out).toArray(double[][]::new));
              Triplets small = ofDense(workshop, CommonOps_DDRM.transpose(images, null));
              double[][] turned = new double[count][];
              Arrays.setAll(
                  turned, i -> Vectors.combination(basis, j -> small.right()[i][j], size));
              return tall
                  ? new Triplets(small.left(), small.values(), turned)
                  : new Triplets(turned, small.values(), small.left());
            });
  }

  /** Returns all triplets. It overwrites the matrix. */
  static Triplets ofDense(Workshop workshop, DMatrixRMaj matrix) {
    int exponent = Math.max(-1000, Math.getExponent(CommonOps_DDRM.elementMaxAbs(matrix)));
    CommonOps_DDRM.scale(Math.scalb(1.0, -exponent), matrix);
    int least = Math.min(matrix.numRows, matrix.numCols);
    SingularValueDecomposition_F64<DMatrixRMaj> decomposition =
        DecompositionFactory_DDRM.svd(true, true, true);
    if (!workshop.decompose(
        20.0 * matrix.getNumElements() * least, () -> decomposition.decompose(matrix))) {
      throw Workshop.failure("the iteration for the singular values does not converge");
    }
    DMatrixRMaj left = decomposition.getU(null, false);
    DMatrixRMaj right = decomposition.getV(null, false);
    double[] values = Arrays.copyOf(decomposition.getSingularValues(), least);
    SingularOps_DDRM.descendingOrder(left, false, values, least, right, false);
    Arrays.setAll(values, i -> Math.scalb(values[i], exponent));
    return new Triplets(Vectors.columns(left), values, Vectors.columns(right));
  }

  /** Returns the pseudo-inverse, for which a value lost in the rounding of the greatest is zero. */
  public static double[][] pseudoInverse(Workshop workshop, SparseMatrix matrix) {
    if (matrix.size() == 0) {
      return new double[0][];
    }
    return workshop.holding(
        7.0 * matrix.rows() * matrix.cols(),
        () -> {
          Triplets parts = ofDense(workshop, matrix.dense());
          check(workshop, matrix, parts);
          double[] values = parts.values();
          double cutOff = values[0] * Math.max(matrix.rows(), matrix.cols()) * Vectors.EPSILON;
          double least = Arrays.stream(values).filter(value -> value > cutOff).min().orElseThrow();
          workshop.judge(Math.min(values[0] / least, Workshop.SINGULAR / 2));
          double[][] columns = new double[matrix.rows()][];
          Arrays.setAll(
              columns,
              col ->
                  Vectors.combination(
                      Arrays.asList(parts.right()),
                      i -> values[i] > cutOff ? parts.left()[i][col] / values[i] : 0,
                      matrix.cols()));
          return columns;
        });
  }
}
