package io.matlang.internal.types;

/** An operator beyond sum-MATLANG. It does not distribute over sums, so it ends a conjunction. */
public sealed interface EntryOperator {
  /**
   * Gives each entry a new value, in the semiring of the result.
   *
   * @param skipsZeros whether it is a user's {@code map} that would have made something of a 0
   */
  record MapValues(Formula formula, boolean skipsZeros) implements EntryOperator {}

  record Filter(Formula test) implements EntryOperator {}

  /** A one wherever there is an entry. */
  record Present() implements EntryOperator {}

  /** A one wherever there is none. */
  record Absent() implements EntryOperator {}

  /**
   * The inverse of each entry.
   *
   * @param required whether the operand is a 1×1 divisor, whose absence is an error
   * @param ofMean whether it counts the terms of a mean, so that it is absent only if their sum is
   */
  record Reciprocal(boolean required, boolean ofMean) implements EntryOperator {
    public Reciprocal(boolean required) {
      this(required, false);
    }
  }

  record RowTop(Constant count) implements EntryOperator {}
}
