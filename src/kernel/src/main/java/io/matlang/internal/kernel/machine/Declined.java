package io.matlang.internal.kernel.machine;

/** Says that some work cannot be done in memory, which leaves it to the database. */
public final class Declined extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The reason completes "this cannot run in memory, because". */
  public Declined(String reason) {
    super(reason);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
