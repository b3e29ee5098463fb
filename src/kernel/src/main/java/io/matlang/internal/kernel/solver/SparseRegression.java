package io.matlang.internal.kernel.solver;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A least-squares fit by iteration, for more columns than a {@link Regression} takes. */
public final class SparseRegression {
  private static final int PROBES = 8;
  private static final int MAX_PRODUCTS = 20_000;
  private static final double ORTHOGONAL = 1e-9;

  private final Workshop workshop;
  private final LinearMap matrix;
  private final double[] scales;
  private final Krylov krylov;

  private SparseRegression(Workshop workshop, LinearMap matrix) {
    this.workshop = workshop;
    this.matrix = matrix;
    // The product of a column with a random vector is about as large as the column is long.
    double[] lengths = new double[matrix.cols()];
    for (int probe = 0; probe < PROBES; probe++) {
      double[] products = matrix.transposedTimes(workshop.randomVector(matrix.rows()));
      Arrays.setAll(lengths, col -> lengths[col] + Math.abs(products[col]) / PROBES);
    }
    boolean wide = matrix.rows() < matrix.cols();
    double longest = Vectors.largest(lengths);
    // Scaling the columns of a wide matrix would change which fit has the least norm.
    this.scales =
        Arrays.stream(lengths)
            .map(length -> length == 0 ? 0 : 1 / (wide ? longest : length))
            .toArray();
    this.krylov = new Krylov(workshop.machine, matrix, scales);
  }

  public static double[][] solve(Workshop workshop, LinearMap given, SparseMatrix targets) {
    return workshop.holding(
        (targets.cols() + 8.0) * ((double) given.rows() + given.cols()),
        () -> {
          SparseRegression regression =
              new SparseRegression(
                  workshop, given.entries(false).map(LinearMap.class::cast).orElse(given));
          double[][] fits =
              Arrays.stream(targets.columns()).map(regression::fit).toArray(double[][]::new);
          regression.warnUnlessUnique();
          return fits;
        });
  }

  private double[] fit(double[] target) {
    krylov.allow(MAX_PRODUCTS);
    double[] solution = krylov.leastSquares(target, Vectors.EPSILON);
    double[] residual = Vectors.plus(target, -1, matrix.times(solution));
    double slope = Vectors.norm(Vectors.entrywise(matrix.transposedTimes(residual), scales));
    if (!(slope <= ORTHOGONAL * Vectors.norm(target))) {
      throw Workshop.failure(
          "the iteration does not converge, and leaves a gradient of %.1e: the matrix is singular or too ill-conditioned",
          slope / Vectors.norm(target));
    }
    return solution;
  }

  /** Independent columns give any coefficients back from their product. */
  private void warnUnlessUnique() {
    double[] random = workshop.randomVector(matrix.cols());
    double[] found = fit(matrix.times(Vectors.entrywise(random, scales)));
    if (IntStream.range(0, found.length)
        .anyMatch(col -> !(Math.abs(found[col] / scales[col] - random[col]) < 1e-5))) {
      workshop.warn(
          "the least-squares problem is singular or ill-conditioned: other coefficients fit about as well");
    }
  }
}
