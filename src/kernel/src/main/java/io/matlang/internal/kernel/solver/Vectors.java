package io.matlang.internal.kernel.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;

/** Arithmetic on arrays of doubles. */
final class Vectors {
  static final double EPSILON = Math.ulp(1.0);

  /** Entries that are this close in size may change places through rounding. */
  private static final double TIE = 1e-6;

  private Vectors() {}

  static double dot(double[] left, double[] right) {
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i + 1 < left.length; i += 2) {
      even += left[i] * right[i];
      odd += left[i + 1] * right[i + 1];
    }
    return even + odd + (i < left.length ? left[i] * right[i] : 0);
  }

  /** Returns the length, also where its square would overflow or vanish. */
  static double norm(double[] vector) {
    double square = dot(vector, vector);
    if (square > 1e-280 && square < 1e280) {
      return Math.sqrt(square);
    }
    double largest = largest(vector);
    if (largest == 0 || !Double.isFinite(largest)) {
      return largest;
    }
    double[] scaled = Arrays.stream(vector).map(value -> value / largest).toArray();
    return largest * Math.sqrt(dot(scaled, scaled));
  }

  static double largest(double[] vector) {
    double largest = 0;
    for (double value : vector) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  static void addTo(double[] sum, double factor, double[] vector) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * vector[i];
    }
  }

  /** Returns {@code first + factor * second}. */
  static double[] plus(double[] first, double factor, double[] second) {
    double[] sum = first.clone();
    addTo(sum, factor, second);
    return sum;
  }

  static double[] scaled(double[] vector, double factor) {
    double[] result = new double[vector.length];
    addTo(result, factor, vector);
    return result;
  }

  static double[] entrywise(double[] left, double[] right) {
    double[] result = new double[left.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = left[i] * right[i];
    }
    return result;
  }

  /** Returns the sum of some vectors of one length, each with its weight. */
  static double[] combination(List<double[]> vectors, IntToDoubleFunction weights, int length) {
    double[] sum = new double[length];
    for (int i = 0; i < vectors.size(); i++) {
      addTo(sum, weights.applyAsDouble(i), vectors.get(i));
    }
    return sum;
  }

  static double[] random(Random random, int length) {
    double[] vector = new double[length];
    Arrays.setAll(vector, i -> random.nextGaussian());
    return vector;
  }

  /** Returns the sign of the first of the largest entries, by which a vector's sign is fixed. */
  static double sign(double[] vector) {
    double largest = largest(vector);
    for (double value : vector) {
      if (Math.abs(value) >= largest * (1 - TIE)) {
        return value < 0 ? -1 : 1;
      }
    }
    return 1;
  }

  static double[] column(DMatrixRMaj matrix, int col) {
    double[] column = new double[matrix.numRows];
    Arrays.setAll(column, row -> matrix.unsafe_get(row, col));
    return column;
  }

  static double[][] columns(DMatrixRMaj matrix) {
    double[][] columns = new double[matrix.numCols][];
    Arrays.setAll(columns, col -> column(matrix, col));
    return columns;
  }
}
