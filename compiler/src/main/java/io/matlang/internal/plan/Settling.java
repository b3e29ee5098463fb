package io.matlang.internal.plan;

/**
 * Decides {@code stable(x)} in {@code real}, where a database may add in another order each round,
 * and the last digits then never come to rest.
 *
 * <p>A state is stable if a round changes nothing, or if its changes are no larger than rounding
 * and have stopped shrinking. So a loop that can reach an exact fixed point still does.
 */
public final class Settling {
  /** A change by this part of its entry may be the rounding of a long sum. */
  public static final double OF_ENTRY = 1e-12;

  /** So may this part of the largest entry, in an entry whose terms have cancelled. */
  public static final double OF_LARGEST = 4e-15;

  /** The rounds for which the changes must have stopped shrinking. */
  public static final int PATIENCE = 3;

  /**
   * How a round changed a state.
   *
   * @param largest the largest change of an entry
   * @param largestBeyondRounding the largest of those that exceed {@link #OF_ENTRY}
   * @param largestEntry the largest magnitude, before or after
   */
  public record Change(double largest, double largestBeyondRounding, double largestEntry) {}

  private double least = Double.POSITIVE_INFINITY;
  private int stalled;

  /** Takes the change of the next round, and returns whether the state is now stable. */
  public boolean isStableAfter(Change change) {
    boolean rounding = change.largestBeyondRounding() <= OF_LARGEST * change.largestEntry();
    stalled = rounding && change.largest() >= least ? stalled + 1 : 0;
    least = rounding ? Math.min(least, change.largest()) : Double.POSITIVE_INFINITY;
    return change.largest() == 0 || stalled >= PATIENCE;
  }
}
