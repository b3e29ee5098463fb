package io.matlang.internal.kernel.solver;

import io.matlang.internal.kernel.array.Structure;
import io.matlang.internal.kernel.array.Tensor;
import io.matlang.internal.kernel.array.WordRing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Solves {@code A * X = B} for a square matrix: by a decomposition where that is cheap, and else by
 * iteration. If that fails, a decomposition that fits in memory is the last resort.
 */
public final class LinearSystem {
  /** A decomposition of so many operations takes a second or two. */
  private static final double CHEAP = 2e9;

  /** About the products that an iteration takes, by which its cost is guessed. */
  private static final double TYPICAL_PRODUCTS = 200;

  private static final int MAX_REFINEMENTS = 6;

  /** With more right-hand sides than this, residuals are not worth twice the digits. */
  private static final int FEW_COLUMNS = 16;

  private static final double BACKWARD_ERROR = 1e-10;
  private static final double RESIDUAL_GOAL = 1e-14;
  private static final double RESIDUAL_LIMIT = 1e-9;

  /** An iteration, given a right-hand side and the factor by which its residual is to shrink. */
  private interface Iteration {
    double[] run(double[] right, double factor);
  }

  /** An iteration's answer, with its residual over the right-hand side. */
  private static final class Attempt {
    double[] solution;
    double residual = 1;

    Attempt(int size) {
      solution = new double[size];
    }
  }

  private final Workshop workshop;
  private final LinearMap matrix;
  private final int size;
  private final boolean symmetric;
  private double bestResidual = 1;

  private LinearSystem(Workshop workshop, LinearMap matrix) {
    this.workshop = workshop;
    this.matrix = matrix;
    this.size = matrix.rows();
    this.symmetric = workshop.isSymmetric(matrix);
  }

  public static double[][] invert(Workshop workshop, LinearMap matrix) {
    int size = matrix.rows();
    Structure keys = Structure.full(workshop.machine, size);
    Structure diagonal =
        Structure.of(
            workshop.machine, new int[] {size, size}, size, keys.column(0), keys.column(0));
    return solve(workshop, matrix, new SparseMatrix(Tensor.ones(diagonal), size, size));
  }

  public static double[][] solve(Workshop workshop, LinearMap matrix, SparseMatrix right) {
    if (matrix.rows() == 0) {
      return new double[right.cols()][0];
    }
    return workshop.holding(
        (2.0 * right.cols() + 8) * matrix.rows(),
        () -> {
          Optional<SparseMatrix> entries = matrix.entries(right.cols() > matrix.rows() / 8);
          return new LinearSystem(workshop, entries.isPresent() ? entries.get() : matrix)
              .solve(right.columns(), entries);
        });
  }

  private double[][] solve(double[][] right, Optional<SparseMatrix> entries) {
    Optional<Direct> direct = entries.flatMap(this::direct);
    double perProduct = entries.map(known -> 4.0 * known.size() + 20.0 * size).orElse(1.0);
    if (direct.isPresent()
        && direct.get().operations()
            < Math.max(CHEAP, TYPICAL_PRODUCTS * perProduct * right.length)) {
      return direct.get().solve(right);
    }
    double products =
        direct
            .map(known -> Math.max(TYPICAL_PRODUCTS, known.operations() / perProduct / 4))
            .orElse(Double.MAX_VALUE);
    long allowed = (long) Math.min(products, Math.min(10.0 * size, 50_000));
    return workshop
        .holding((Krylov.BASIS + 4.0) * size, () -> iterate(right, allowed))
        .or(
            () ->
                direct
                    .or(() -> matrix.entries(true).flatMap(this::direct))
                    .map(last -> last.solve(right)))
        .orElseThrow(
            () ->
                Workshop.failure(
                    "the iteration does not converge, and leaves a relative residual of %.1e: the matrix is singular or too ill-conditioned",
                    bestResidual));
  }

  // Decompositions

  private Optional<Direct> direct(SparseMatrix entries) {
    double positions = (double) size * size;
    Band band =
        size > 100
                && entries.size() < positions / 8
                && workshop.hasRoomFor(entries.size() + 2.0 * size)
            ? workshop.holding(entries.size() + 2.0 * size, () -> new Band(entries))
            : null;
    Direct direct =
        new Direct(entries, band != null && band.entries() < positions / 8 ? band : null);
    return workshop.hasRoomFor(direct.doubles()) && direct.operations() < 500 * CHEAP
        ? Optional.of(direct)
        : Optional.empty();
  }

  /** A decomposition that is still to be made. */
  private final class Direct {
    private final SparseMatrix entries;
    private final @Nullable Band band;

    Direct(SparseMatrix entries, @Nullable Band band) {
      this.entries = entries;
      this.band = band;
    }

    double operations() {
      return band == null ? Math.pow(size, 3) / 2 : band.operations() * (symmetric ? 1 : 4);
    }

    /** Pivoting widens a band, and EJML grows its factors by doubling. */
    double doubles() {
      return band == null
          ? 2.0 * size * size
          : 4.0 * entries.size() + band.entries() * (symmetric ? 4 : 10);
    }

    double[][] solve(double[][] right) {
      return workshop.holding(
          doubles(),
          () -> {
            Factorization factors = new Factorization(workshop, entries, band, symmetric);
            workshop.judge(factors.condition(workshop));
            double[][] solutions = new double[right.length][];
            workshop.machine.inParallel(
                right.length,
                (long) right.length * Math.max(entries.size(), size),
                (from, to) -> {
                  for (int col = from; col < to; col++) {
                    solutions[col] = refine(factors, right[col], right.length <= FEW_COLUMNS);
                  }
                });
            return solutions;
          });
    }

    /** Solves again for the residual. An exact one gains digits until the solution has all. */
    private double[] refine(Factorization factors, double[] right, boolean exact) {
      double[] solution = factors.solve(right);
      for (int round = 0; ; round++) {
        if (!Double.isFinite(Vectors.largest(solution))) {
          throw WordRing.overflow("double");
        }
        double[] residual =
            exact
                ? entries.exactResidual(solution, right)
                : Vectors.plus(right, -1, entries.times(solution));
        double error = factors.backwardError(residual, solution);
        if (round == MAX_REFINEMENTS || (!exact && error <= size * Vectors.EPSILON)) {
          if (!(error <= BACKWARD_ERROR)) {
            throw Workshop.failure(
                "the matrix is too ill-conditioned: the solution leaves a residual of %.1e", error);
          }
          return solution;
        }
        double[] better = Vectors.plus(solution, 1, factors.solve(residual));
        if (error <= BACKWARD_ERROR && Arrays.equals(better, solution)) {
          return solution;
        }
        solution = better;
      }
    }
  }

  // Iterations

  private Optional<double[][]> iterate(double[][] right, long products) {
    double[] diagonal = matrix.diagonal();
    boolean full = Arrays.stream(diagonal).allMatch(value -> Double.isFinite(1 / value));
    Krylov krylov =
        new Krylov(
            workshop.machine,
            matrix,
            Arrays.stream(diagonal).map(value -> full ? 1 / value : 1).toArray());
    List<Iteration> iterations = new ArrayList<>(List.of(krylov::gmres, krylov::leastSquares));
    if (symmetric && Arrays.stream(diagonal).allMatch(value -> value > 0)) {
      iterations.add(0, krylov::conjugateGradients);
    }
    // A singular matrix may reach the given vectors, but it misses a random one by about 1/sqrt(n).
    double[] weights =
        Arrays.stream(diagonal).map(value -> full ? Math.sqrt(Math.abs(value)) : 1).toArray();
    double[] probe = Vectors.entrywise(workshop.randomVector(size), weights);
    double miss = 1e-3 / Math.sqrt(size);
    for (Iteration iteration : iterations) {
      krylov.allow(products);
      Attempt probed = converge(iteration, probe, weights, miss);
      bestResidual = Math.min(bestResidual, probed.residual);
      if (probed.residual <= miss) {
        double condition =
            Vectors.norm(Vectors.entrywise(probed.solution, weights)) * scaledNorm(weights);
        double[][] solutions = new double[right.length][];
        for (int col = 0; col < right.length; col++) {
          krylov.allow(3 * products);
          Attempt attempt = converge(iteration, right[col], weights, RESIDUAL_GOAL);
          if (attempt.residual
              > Math.max(RESIDUAL_LIMIT, Math.min(miss, condition * Vectors.EPSILON))) {
            bestResidual = attempt.residual;
            return Optional.empty();
          }
          solutions[col] = attempt.solution;
        }
        workshop.judge(condition);
        return Optional.of(solutions);
      }
    }
    return Optional.empty();
  }

  private double scaledNorm(double[] weights) {
    double[] probe = workshop.randomVector(size);
    return Vectors.norm(over(matrix.times(over(probe, weights)), weights)) / Vectors.norm(probe);
  }

  private static double[] over(double[] vector, double[] weights) {
    double[] result = new double[vector.length];
    Arrays.setAll(result, i -> vector[i] / weights[i]);
    return result;
  }

  /** Restarts from the true residual, for as long as that shrinks. Rows count by their weights. */
  private Attempt converge(Iteration iteration, double[] right, double[] weights, double goal) {
    Attempt attempt = new Attempt(size);
    double length = Vectors.norm(over(right, weights));
    attempt.residual = length == 0 ? 0 : 1;
    double[] residual = right;
    for (int round = 0; round < MAX_REFINEMENTS && attempt.residual > goal; round++) {
      double scale = Vectors.norm(residual);
      double[] step =
          iteration.run(Vectors.scaled(residual, 1 / scale), goal / attempt.residual / 2);
      double[] solution = Vectors.plus(attempt.solution, scale, step);
      residual = Vectors.plus(right, -1, matrix.times(solution));
      double reached = Vectors.norm(over(residual, weights)) / length;
      boolean gained = reached < attempt.residual / 2;
      if (reached < attempt.residual) {
        attempt.solution = solution;
        attempt.residual = reached;
      }
      if (!gained) {
        break;
      }
    }
    return attempt;
  }
}
