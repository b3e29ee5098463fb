package io.matlang.internal.kernel.solver;

import java.util.Arrays;

/** Singular values, descending, each with its left and its right vector. */
@SuppressWarnings("ArrayRecordComponent")
public record Triplets(double[][] left, double[] values, double[][] right) {
  /** Returns the first few, with each right vector's sign fixed. */
  Triplets first(int count) {
    Triplets few =
        new Triplets(new double[count][], Arrays.copyOf(values, count), new double[count][]);
    for (int i = 0; i < count; i++) {
      double sign = Vectors.sign(right[i]);
      few.left[i] = Vectors.scaled(left[i], sign);
      few.right[i] = Vectors.scaled(right[i], sign);
    }
    return few;
  }

  /** Applies the pseudo-inverse, in which the values up to a cut-off count as zero. */
  double[] pseudoInverseTimes(double[] vector, double cutOff, int length) {
    return Vectors.combination(
        Arrays.asList(right),
        i -> values[i] > cutOff ? Vectors.dot(left[i], vector) / values[i] : 0,
        length);
  }
}
