package io.matlang.internal.placement;

/**
 * Where some work runs.
 *
 * @param reason completes "because"
 * @param forced whether memory cannot take the work, whatever it would cost
 */
public record Decision(boolean inMemory, String reason, boolean forced) {
  static Decision memory(String reason) {
    return new Decision(true, reason, false);
  }

  static Decision database(String reason) {
    return new Decision(false, reason, false);
  }

  static Decision refusal(String reason) {
    return new Decision(false, reason, true);
  }

  @Override
  public String toString() {
    return (inMemory ? "In memory" : "In the database") + ", because " + reason + ".";
  }
}
