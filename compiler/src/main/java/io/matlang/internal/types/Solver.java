package io.matlang.internal.types;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** A numerical function of a matrix over {@code real}, which no single query computes. */
public enum Solver {
  SOLVE(2, 2),
  INV(1, 1),
  LSTSQ(2, 2),
  EIG(1, 2),
  SVD(1, 2),
  DET(1, 1),
  CHOL(1, 1),
  PINV(1, 1),
  QR(1, 1);

  final int leastArguments;
  final int mostArguments;

  Solver(int leastArguments, int mostArguments) {
    this.leastArguments = leastArguments;
    this.mostArguments = mostArguments;
  }

  static Optional<Solver> named(String keyword) {
    return Arrays.stream(values()).filter(solver -> solver.toString().equals(keyword)).findFirst();
  }

  /** Whether its matrix must have as many rows as columns. */
  public boolean needsSquare() {
    return this == SOLVE || this == INV || this == DET || this == EIG || this == CHOL;
  }

  /** Returns its name in the language. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
