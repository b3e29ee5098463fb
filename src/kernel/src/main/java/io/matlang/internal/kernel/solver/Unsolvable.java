package io.matlang.internal.kernel.solver;

/** Says why a solver has no answer for a matrix. The caller knows where in a program that was. */
public final class Unsolvable extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Unsolvable(String reason) {
    super(reason);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
