package io.matlang.internal.kernel.solver;

import io.matlang.internal.kernel.array.WordRing;
import io.matlang.internal.kernel.machine.Machine;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.ejml.data.DMatrixRMaj;

/**
 * A least-squares fit that sees each row once and keeps none.
 *
 * <p>The normal equations square the condition number, so they are summed and solved with twice the
 * digits of a double. That is at least as accurate as QR, and a sparse row costs only its entries.
 */
public final class Regression {
  /** Beyond this many columns, solving with twice the digits takes too long. */
  public static final int MAX_COLUMNS = 1_000;

  /** The square of what may be left of a column, once the others are taken out, if it is theirs. */
  private static final double DEPENDENT = 1e-27;

  private static final int ROWS_BETWEEN_CARRIES = 256;

  private final int features;
  private final int width;
  private final double[][] high;
  private final double[][] low;

  /** A power of two for each column, from its first entry, which keeps squares in range. */
  private final double[] scales;

  private final double[] row;
  private final double[] upper;
  private final double[] lower;
  private final int[] filled;
  private int count;
  private long rows;

  /** The columns of a row are the features, and then the targets. */
  public Regression(int features, int targets) {
    this.features = features;
    this.width = features + targets;
    this.high = new double[features][width];
    this.low = new double[features][width];
    this.scales = new double[width];
    this.row = new double[width];
    this.upper = new double[width];
    this.lower = new double[width];
    this.filled = new int[width];
  }

  public static long bytes(int features, int targets) {
    return 64L * features * ((long) features + targets);
  }

  /** Gives an entry of the current row. Giving it again changes nothing. */
  public void set(int col, double value) {
    if (value == 0) {
      return;
    } else if (scales[col] == 0) {
      scales[col] = Math.scalb(1.0, -Math.max(-1000, Math.getExponent(value)));
    }
    if (upper[col] == 0) {
      filled[count++] = col;
      upper[col] = 1;
    }
    row[col] = value * scales[col];
  }

  public void endRow() {
    for (int i = 0; i < count; i++) {
      upper[filled[i]] = Wide.upperHalf(row[filled[i]]);
      lower[filled[i]] = row[filled[i]] - upper[filled[i]];
    }
    for (int i = 0; i < count; i++) {
      int feature = filled[i];
      if (feature < features && count > width / 4) {
        addProducts(feature, feature, width);
      } else if (feature < features) {
        for (int j = 0; j < count; j++) {
          addProducts(feature, Math.max(feature, filled[j]), filled[j] + 1);
        }
      }
    }
    rows++;
    for (int i = 0; i < count; i++) {
      if (rows % ROWS_BETWEEN_CARRIES == 0 && filled[i] < features) {
        carry(filled[i]);
      }
      row[filled[i]] = 0;
      upper[filled[i]] = 0;
      lower[filled[i]] = 0;
    }
    count = 0;
  }

  private void addProducts(int feature, int from, int to) {
    double[] sums = high[feature];
    double[] errors = low[feature];
    double factor = row[feature];
    double big = upper[feature];
    double small = lower[feature];
    for (int col = from; col < to; col++) {
      double product = factor * row[col];
      double lost =
          ((big * upper[col] - product) + big * lower[col] + small * upper[col])
              + small * lower[col];
      double sum = sums[col] + product;
      errors[col] += Wide.sumError(sums[col], product, sum) + lost;
      sums[col] = sum;
    }
  }

  private void carry(int feature) {
    for (int col = feature; col < width; col++) {
      Wide sum = sum(feature, col);
      high[feature][col] = sum.high();
      low[feature][col] = sum.low();
    }
  }

  private Wide sum(int feature, int col) {
    Wide sum = Wide.sum(high[feature][col], low[feature][col]);
    if (!Double.isFinite(sum.high())) {
      throw WordRing.overflow("double");
    }
    return sum;
  }

  /** Adds all rows of a matrix and of its targets. */
  public void add(Machine machine, SparseMatrix matrix, SparseMatrix targets) {
    for (int index = 0; index < matrix.rows(); index++) {
      machine.checkpoint();
      for (int entry = matrix.start(index); entry < matrix.start(index + 1); entry++) {
        set(matrix.col(entry), matrix.value(entry));
      }
      endRow(targets, index);
    }
  }

  /** Ends a row whose targets are one row of a matrix. */
  public void endRow(SparseMatrix targets, int index) {
    for (int entry = targets.start(index); entry < targets.start(index + 1); entry++) {
      set(features + targets.col(entry), targets.value(entry));
    }
    endRow();
  }

  /**
   * Returns the coefficients for each target. Where several fit equally well, it warns, and returns
   * those of least norm.
   *
   * @param names gives the name of a feature
   */
  public double[][] solve(Workshop workshop, IntFunction<String> names) {
    Map<Integer, Wide[]> triangle = new LinkedHashMap<>();
    double leastShare = 1;
    int dependent = -1;
    for (int feature = 0; feature < features; feature++) {
      workshop.machine.checkpoint();
      Wide[] line = eliminate(feature, triangle.values());
      double share = line[feature].high() / high[feature][feature];
      if (share > DEPENDENT) {
        leastShare = Math.min(leastShare, share);
        Wide pivot = line[feature].sqrt();
        Arrays.setAll(line, col -> line[col].over(pivot));
        triangle.put(feature, line);
      } else if (dependent < 0) {
        dependent = feature;
      }
    }
    workshop.judge(1 / Math.sqrt(leastShare));
    if (dependent >= 0) {
      workshop.warn(
          "the least-squares problem is singular: the column %s is zero, or a combination of those before it. Of the best fits, this is the one of least norm",
          names.apply(dependent));
      return leastNorm(workshop, List.copyOf(triangle.values()));
    }
    double[][] coefficients = new double[width - features][];
    Arrays.setAll(
        coefficients, target -> substitute(List.copyOf(triangle.values()), features + target));
    return coefficients;
  }

  /** Returns a row of the normal equations, less what the earlier rows of the triangle explain. */
  private Wide[] eliminate(int feature, Collection<Wide[]> earlier) {
    Wide[] line = new Wide[width];
    Arrays.setAll(line, col -> col < feature ? Wide.ZERO : sum(feature, col));
    for (Wide[] above : earlier) {
      for (int col = feature; above[feature].high() != 0 && col < width; col++) {
        line[col] = line[col].minus(above[feature].times(above[col]));
      }
    }
    return line;
  }

  private double[] substitute(List<Wide[]> triangle, int target) {
    Wide[] solution = new Wide[features];
    for (int feature = features - 1; feature >= 0; feature--) {
      Wide[] line = triangle.get(feature);
      Wide rest = line[target];
      for (int later = feature + 1; later < features; later++) {
        rest = rest.minus(line[later].times(solution[later]));
      }
      solution[feature] = rest.over(line[feature]);
    }
    check(solution, target);
    double[] coefficients = new double[features];
    Arrays.setAll(
        coefficients,
        i -> scales[target] == 0 ? 0 : solution[i].high() * scales[i] / scales[target]);
    return coefficients;
  }

  /** The residual of a best fit is orthogonal to each column. */
  private void check(Wide[] solution, int target) {
    double size = 0;
    for (int feature = 0; feature < features; feature++) {
      size += Math.sqrt(high[feature][feature]) * Math.abs(solution[feature].high());
    }
    for (int feature = 0; feature < features; feature++) {
      Wide rest = sum(feature, target);
      for (int other = 0; other < features; other++) {
        rest =
            rest.minus(
                sum(Math.min(feature, other), Math.max(feature, other)).times(solution[other]));
      }
      if (!(Math.abs(rest.high()) <= Vectors.EPSILON * size * Math.sqrt(high[feature][feature]))) {
        throw Workshop.failure("the matrix is too ill-conditioned: the fit fails its check");
      }
    }
  }

  private double[][] leastNorm(Workshop workshop, List<Wide[]> triangle) {
    double[][] coefficients = new double[width - features][features];
    if (triangle.isEmpty()) {
      return coefficients;
    }
    DMatrixRMaj independent = new DMatrixRMaj(triangle.size(), features);
    for (int line = 0; line < triangle.size(); line++) {
      for (int col = 0; col < features; col++) {
        independent.set(line, col, unscaled(triangle.get(line), col));
      }
    }
    Triplets parts = SingularValues.ofDense(workshop, independent);
    for (int target = 0; target < coefficients.length; target++) {
      int col = features + target;
      double[] right = triangle.stream().mapToDouble(line -> unscaled(line, col)).toArray();
      coefficients[target] = parts.pseudoInverseTimes(right, 0, features);
    }
    return coefficients;
  }

  private double unscaled(Wide[] line, int col) {
    return scales[col] == 0 ? 0 : line[col].high() / scales[col];
  }
}
