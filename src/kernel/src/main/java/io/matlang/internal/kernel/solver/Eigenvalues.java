package io.matlang.internal.kernel.solver;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The greatest eigenvalues of a symmetric matrix. */
public final class Eigenvalues {
  /** Up to this many rows, finding all eigenvalues takes no longer than finding a few. */
  static final int SMALL = 300;

  /** Up to this many, finding all is the last resort. */
  static final int FEASIBLE = 4_000;

  static final double RESIDUAL_LIMIT = 1e-8;

  private Eigenvalues() {}

  public static List<Eigenpair> greatest(Workshop workshop, LinearMap given, int count) {
    int size = given.rows();
    if (count > size) {
      throw Workshop.failure("the matrix has %d eigenvalues, and %d are asked for", size, count);
    }
    boolean all = size <= SMALL || count > size / 8;
    LinearMap matrix = given.entries(all).map(LinearMap.class::cast).orElse(given);
    workshop.requireSymmetric(matrix, "eig");
    List<Eigenpair> pairs =
        (all ? dense(workshop, matrix) : Optional.<List<Eigenpair>>empty())
            .or(() -> Lanczos.greatest(workshop, matrix::times, size, count))
            .or(() -> size <= FEASIBLE ? dense(workshop, matrix) : Optional.empty())
            .orElseThrow(
                () -> Workshop.failure("the iteration for the eigenvalues does not converge"))
            .subList(0, count);
    double[] probe = workshop.randomVector(size);
    double norm = Math.max(Math.abs(pairs.get(0).value()), Vectors.norm(matrix.times(probe)));
    for (Eigenpair pair : pairs) {
      double residual =
          Vectors.norm(Vectors.plus(matrix.times(pair.vector()), -pair.value(), pair.vector()));
      if (!(residual <= RESIDUAL_LIMIT * norm)) {
        throw Workshop.failure(
            "the eigenvalues do not converge, and leave a residual of %.1e", residual / norm);
      }
    }
    return pairs.stream()
        .map(
            pair ->
                new Eigenpair(
                    pair.value(), Vectors.scaled(pair.vector(), Vectors.sign(pair.vector()))))
        .toList();
  }

  private static Optional<List<Eigenpair>> dense(Workshop workshop, LinearMap matrix) {
    double doubles = 4.0 * matrix.rows() * matrix.rows();
    return workshop.hasRoomFor(doubles)
        ? matrix
            .entries(true)
            .map(entries -> workshop.holding(doubles, () -> all(workshop, entries.dense())))
        : Optional.empty();
  }

  /** Returns all eigenpairs, descending. It overwrites the matrix. */
  static List<Eigenpair> all(Workshop workshop, DMatrixRMaj matrix) {
    int size = matrix.numRows;
    // EJML squares entries, so they are brought near one.
    int exponent = Math.max(-1000, Math.getExponent(CommonOps_DDRM.elementMaxAbs(matrix)));
    CommonOps_DDRM.scale(Math.scalb(1.0, -exponent), matrix);
    EigenDecomposition_F64<DMatrixRMaj> decomposition =
        DecompositionFactory_DDRM.eig(size, true, true);
    if (!workshop.decompose(9 * Math.pow(size, 3), () -> decomposition.decompose(matrix))) {
      throw Workshop.failure("the iteration for the eigenvalues does not converge");
    }
    return IntStream.range(0, size)
        .mapToObj(
            i ->
                new Eigenpair(
                    Math.scalb(decomposition.getEigenvalue(i).real, exponent),
                    Objects.requireNonNull(decomposition.getEigenVector(i)).data))
        .sorted(Eigenpair.DESCENDING)
        .toList();
  }
}
