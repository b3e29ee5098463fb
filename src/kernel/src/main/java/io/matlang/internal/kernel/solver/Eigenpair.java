package io.matlang.internal.kernel.solver;

import java.util.Comparator;

/** An eigenvalue, with a vector of length one. */
@SuppressWarnings("ArrayRecordComponent")
public record Eigenpair(double value, double[] vector) {
  static final Comparator<Eigenpair> DESCENDING = Comparator.comparingDouble(pair -> -pair.value);
}
