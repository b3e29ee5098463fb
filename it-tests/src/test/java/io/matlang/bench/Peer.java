package io.matlang.bench;

import java.util.Locale;

/** The ways to write a workload in SQL by hand. */
enum Peer {
  /** One statement for each operator, left to right, with every intermediate result stored. */
  OPERATORS,
  /** One join of all the operands. */
  FLAT,
  /** The fastest of the tuned variants. */
  BEST;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
