package io.matlang.internal.plan;

import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Size;

/** Tells the planner how large matrices are. It asks only when it has a choice to make. */
@FunctionalInterface
public interface Statistics {
  /** Guesses from the declared sizes alone, for want of a connection. */
  Statistics DECLARED =
      matrix -> {
        double rows = Spread.guessCount(matrix.shape().rows());
        double cols = Spread.guessCount(matrix.shape().cols());
        double entries = Math.min(rows * cols, 10 * Math.max(rows, cols));
        return new Profile(entries, new Spread(rows, 1), new Spread(cols, 1));
      };

  Profile profile(Matrix matrix);

  /** Returns the number of entries, which may be cheaper to learn than the whole profile. */
  default double entries(Matrix matrix) {
    return profile(matrix).entries();
  }

  /** Returns about how many keys a size has. */
  default double count(Size size) {
    return Spread.guessCount(size);
  }

  /** Whether the profiles come from the data, so that a plan may be shaped to it. */
  default boolean isMeasured() {
    return false;
  }

  /** The number of a matrix's entries, and how they spread over its rows and columns. */
  record Profile(double entries, Spread rows, Spread cols) {}

  /**
   * How entries spread over the values of one key.
   *
   * @param skew the mean square of the entries per value over their squared mean; 1 if even
   */
  record Spread(double distinct, double skew) {
    public static double guessCount(Size size) {
      return Math.max(1, size.knownCount().orElse(10_000));
    }
  }
}
