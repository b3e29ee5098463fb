package io.matlang.internal.kernel.solver;

import io.matlang.internal.kernel.machine.Machine;
import java.util.ArrayList;
import java.util.List;

/**
 * Iterations that need only a matrix's products. Each starts from zero, and returns its best
 * solution when the residual has shrunk by a factor, when it stalls, or when its products are
 * spent.
 */
final class Krylov {
  /** The vectors that GMRES keeps before it restarts. */
  static final int BASIS = 40;

  private final Machine machine;
  private final LinearMap matrix;
  private final double[] preconditioner;
  private long productsLeft;

  /** The preconditioner multiplies each unknown: it is about the inverse of the diagonal. */
  Krylov(Machine machine, LinearMap matrix, double[] preconditioner) {
    this.machine = machine;
    this.matrix = matrix;
    this.preconditioner = preconditioner;
  }

  void allow(long products) {
    productsLeft = products;
  }

  private boolean mayGoOn() {
    machine.checkpoint();
    return productsLeft-- > 0;
  }

  /** For a symmetric, positive definite matrix. It gives up on finding that it is none. */
  double[] conjugateGradients(double[] right, double factor) {
    double[] solution = new double[right.length];
    double[] residual = right.clone();
    double[] direction = Vectors.entrywise(residual, preconditioner);
    double energy = Vectors.dot(residual, direction);
    double start = energy;
    double least = energy;
    // The residual need not fall steadily, but only a singular matrix makes it rebound so far.
    while (energy > factor * factor * start && energy < least / Vectors.EPSILON && mayGoOn()) {
      double[] image = matrix.times(direction);
      double curvature = Vectors.dot(direction, image);
      if (!(curvature > 0)) {
        break;
      }
      Vectors.addTo(solution, energy / curvature, direction);
      Vectors.addTo(residual, -energy / curvature, image);
      double[] gradient = Vectors.entrywise(residual, preconditioner);
      double next = Vectors.dot(residual, gradient);
      Vectors.addTo(gradient, next / energy, direction);
      direction = gradient;
      energy = next;
      least = Math.min(least, energy);
    }
    return solution;
  }

  /** For any square matrix. */
  double[] gmres(double[] right, double factor) {
    double[] solution = new double[right.length];
    double[] residual = right;
    double length = Vectors.norm(right);
    double goal = factor * length;
    while (length > goal && productsLeft > 0) {
      double[] next = Vectors.plus(solution, 1, cycle(residual, length, goal));
      residual = Vectors.plus(right, -1, matrix.times(next));
      double reached = Vectors.norm(residual);
      solution = reached < length ? next : solution;
      if (!(reached < 0.98 * length)) {
        break;
      }
      length = reached;
    }
    return solution;
  }

  private double[] cycle(double[] residual, double length, double goal) {
    List<double[]> basis = new ArrayList<>(List.of(Vectors.scaled(residual, 1 / length)));
    double[][] triangle = new double[BASIS][BASIS + 1];
    double[] cosines = new double[BASIS];
    double[] sines = new double[BASIS];
    double[] rotated = new double[BASIS + 1];
    rotated[0] = length;
    int steps = 0;
    while (steps < BASIS && Math.abs(rotated[steps]) > goal && mayGoOn()) {
      double[] image = matrix.times(Vectors.entrywise(basis.get(steps), preconditioner));
      double[] column = triangle[steps];
      for (int i = 0; i <= steps; i++) {
        column[i] = Vectors.dot(image, basis.get(i));
        Vectors.addTo(image, -column[i], basis.get(i));
      }
      double rest = Vectors.norm(image);
      for (int i = 0; i < steps; i++) {
        double upper = cosines[i] * column[i] + sines[i] * column[i + 1];
        column[i + 1] = cosines[i] * column[i + 1] - sines[i] * column[i];
        column[i] = upper;
      }
      double pivot = Math.hypot(column[steps], rest);
      if (!(pivot > Vectors.EPSILON * Vectors.largest(column))) {
        break;
      }
      cosines[steps] = column[steps] / pivot;
      sines[steps] = rest / pivot;
      column[steps] = pivot;
      rotated[steps + 1] = -sines[steps] * rotated[steps];
      rotated[steps] *= cosines[steps];
      basis.add(Vectors.scaled(image, rest == 0 ? 0 : 1 / rest));
      steps++;
    }
    for (int i = steps - 1; i >= 0; i--) {
      for (int later = i + 1; later < steps; later++) {
        rotated[i] -= triangle[later][i] * rotated[later];
      }
      rotated[i] /= triangle[i][i];
    }
    return Vectors.entrywise(
        Vectors.combination(basis.subList(0, steps), i -> rotated[i], residual.length),
        preconditioner);
  }

  /** Paige and Saunders's LSQR, for any matrix. It also stops at a least-squares solution. */
  double[] leastSquares(double[] right, double factor) {
    double[] solution = new double[matrix.cols()];
    double beta = Vectors.norm(right);
    double[] left = normalised(right, beta);
    double[] inner = Vectors.entrywise(matrix.transposedTimes(left), preconditioner);
    double alpha = Vectors.norm(inner);
    inner = normalised(inner, alpha);
    double[] direction = inner;
    double residual = beta;
    double goal = factor * beta;
    double pending = alpha;
    double norm = alpha;
    while (residual > goal && Math.abs(pending) > Math.min(factor, 1e-14) * norm && mayGoOn()) {
      left = Vectors.plus(matrix.times(Vectors.entrywise(inner, preconditioner)), -alpha, left);
      beta = Vectors.norm(left);
      left = normalised(left, beta);
      inner =
          Vectors.plus(
              Vectors.entrywise(matrix.transposedTimes(left), preconditioner), -beta, inner);
      alpha = Vectors.norm(inner);
      inner = normalised(inner, alpha);
      norm = Math.max(norm, Math.hypot(alpha, beta));
      double pivot = Math.hypot(pending, beta);
      Vectors.addTo(solution, pending / pivot * residual / pivot, direction);
      direction = Vectors.plus(inner, -beta / pivot * alpha / pivot, direction);
      residual *= beta / pivot;
      pending = -pending / pivot * alpha;
    }
    return Vectors.entrywise(solution, preconditioner);
  }

  private static double[] normalised(double[] vector, double length) {
    return Vectors.scaled(vector, length == 0 ? 0 : 1 / length);
  }
}
