package io.matlang.internal.catalog;

/** What is amiss with a declaration, as the database is now. The message names the remedy. */
public record Finding(Effect effect, String message) {
  /** What a statement that uses the declaration does about it. */
  public enum Effect {
    WARNS,
    /** It warns, and computes an incremental view from its tables. */
    RECOMPUTES,
    /** It warns that matlang's table has narrower keys than its size has now. */
    OUTGROWN,
    FAILS
  }
}
