package io.matlang.internal.kernel.solver;

import java.util.Optional;

/** A matrix that may be known only by its products with vectors. */
public interface LinearMap {
  int rows();

  int cols();

  double[] times(double[] vector);

  double[] transposedTimes(double[] vector);

  /** Returns the diagonal of a square matrix. */
  double[] diagonal();

  /**
   * Returns the entries, if they fit in memory.
   *
   * @param insist false if they are wanted only where they are no more than the matrix's inputs
   */
  Optional<SparseMatrix> entries(boolean insist);
}
