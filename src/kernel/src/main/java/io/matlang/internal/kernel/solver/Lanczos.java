package io.matlang.internal.kernel.solver;

import io.matlang.internal.kernel.array.WordRing;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;

/**
 * Finds the greatest eigenvalues of a symmetric operator from its products, with thick restarts.
 *
 * <p>One start vector reaches each eigenvalue only once. So it looks again beside the vectors that
 * it has found, until nothing greater turns up.
 */
final class Lanczos {
  private static final int MAX_PRODUCTS = 30_000;
  private static final double TOLERANCE = 1e-12;

  /** A second look may end with this residual, if its value is clearly too small. */
  private static final double GLANCE = 1e-5;

  private final Workshop workshop;
  private final UnaryOperator<double[]> operator;
  private final int size;
  private int products;
  private double norm;

  private Lanczos(Workshop workshop, UnaryOperator<double[]> operator, int size) {
    this.workshop = workshop;
    this.operator = operator;
    this.size = size;
  }

  private static int width(int count) {
    return 2 * count + 24;
  }

  /** Returns the pairs in descending order, unless they do not converge. */
  static Optional<List<Eigenpair>> greatest(
      Workshop workshop, UnaryOperator<double[]> operator, int size, int count) {
    return workshop.holding(
        2.0 * Math.min(size, width(count)) * size,
        () -> new Lanczos(workshop, operator, size).greatest(count));
  }

  private Optional<List<Eigenpair>> greatest(int count) {
    List<Eigenpair> found = new ArrayList<>(search(count, List.of(), Double.NEGATIVE_INFINITY));
    while (found.size() == count && width(count) < size) {
      double least = found.get(count - 1).value();
      List<Eigenpair> more = search(1, found.stream().map(Eigenpair::vector).toList(), least);
      if (more.isEmpty()) {
        return Optional.empty();
      } else if (more.get(0).value()
          <= least + TOLERANCE * Math.abs(least) + 8 * Vectors.EPSILON * norm) {
        break;
      }
      found.set(count - 1, more.get(0));
      found.sort(Eigenpair.DESCENDING);
    }
    return found.isEmpty() ? Optional.empty() : Optional.of(found);
  }

  /** Returns the greatest pairs orthogonal to some vectors, or none if the products run out. */
  private List<Eigenpair> search(int count, List<double[]> locked, double floor) {
    int width = Math.min(width(count), size - locked.size());
    List<double[]> basis = new ArrayList<>();
    DMatrixRMaj projection = new DMatrixRMaj(width, width);
    double[] next = fresh(locked, basis);
    while (products < MAX_PRODUCTS) {
      double rest = 0;
      while (basis.size() < width) {
        basis.add(next);
        next = extend(basis, locked, projection);
        rest = Vectors.norm(next);
        boolean exhausted = rest <= Vectors.EPSILON * norm || basis.size() + locked.size() == size;
        next = exhausted ? fresh(locked, basis) : Vectors.scaled(next, 1 / rest);
        rest = exhausted ? 0 : rest;
      }
      List<Eigenpair> ritz = Eigenvalues.all(workshop, projection);
      boolean converged = true;
      for (Eigenpair pair : ritz.subList(0, count)) {
        double residual = Math.abs(rest * pair.vector()[width - 1]);
        converged &=
            residual <= Math.max(TOLERANCE * Math.abs(pair.value()), Vectors.EPSILON * norm)
                || residual < GLANCE * (floor - pair.value());
      }
      List<Eigenpair> kept =
          expand(ritz.subList(0, converged ? count : (count + width) / 2), basis);
      if (converged) {
        return kept;
      }
      basis.clear();
      projection.zero();
      for (Eigenpair pair : kept) {
        projection.set(basis.size(), basis.size(), pair.value());
        basis.add(pair.vector());
      }
    }
    return List.of();
  }

  /** Multiplies the newest vector, records it in the projection, and returns what is new in it. */
  private double[] extend(List<double[]> basis, List<double[]> locked, DMatrixRMaj projection) {
    workshop.machine.checkpoint();
    products++;
    int last = basis.size() - 1;
    double[] image = operator.apply(basis.get(last));
    norm = Math.max(norm, Vectors.norm(image));
    if (!Double.isFinite(norm)) {
      throw WordRing.overflow("double");
    }
    double[] parts = orthogonalise(image, locked, basis);
    for (int i = 0; i <= last; i++) {
      projection.set(i, last, parts[i]);
      projection.set(last, i, parts[i]);
    }
    return image;
  }

  /**
   * Takes out a vector's parts along others, again while much cancels. Returns those of the basis.
   */
  private static double[] orthogonalise(
      double[] vector, List<double[]> locked, List<double[]> basis) {
    double[] parts = new double[basis.size()];
    double before = Double.POSITIVE_INFINITY;
    double after = Vectors.norm(vector);
    for (int pass = 0; pass < 4 && after < before / 2; pass++) {
      for (int i = basis.size() - 1; i >= 0; i--) {
        double part = Vectors.dot(vector, basis.get(i));
        Vectors.addTo(vector, -part, basis.get(i));
        parts[i] += part;
      }
      locked.forEach(other -> Vectors.addTo(vector, -Vectors.dot(vector, other), other));
      before = after;
      after = Vectors.norm(vector);
    }
    return parts;
  }

  private double[] fresh(List<double[]> locked, List<double[]> basis) {
    double[] vector = workshop.randomVector(size);
    orthogonalise(vector, locked, basis);
    return Vectors.scaled(vector, 1 / Vectors.norm(vector));
  }

  private List<Eigenpair> expand(List<Eigenpair> ritz, List<double[]> basis) {
    Eigenpair[] pairs = new Eigenpair[ritz.size()];
    workshop.machine.inParallel(
        pairs.length,
        (long) pairs.length * basis.size() * size,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            double[] weights = ritz.get(i).vector();
            pairs[i] =
                new Eigenpair(
                    ritz.get(i).value(), Vectors.combination(basis, j -> weights[j], size));
          }
        });
    return List.of(pairs);
  }
}
