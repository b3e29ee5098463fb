package io.matlang.internal.files.format;

/**
 * What a file tells of the things that its rows and its columns stand for.
 *
 * @param rows a noun for the rows, or nothing
 */
public record Sides(Relation relation, String rows, String cols) {
  public static final Sides UNKNOWN = new Sides(Relation.UNKNOWN, "", "");
  public static final Sides SAME = new Sides(Relation.SAME, "", "");

  /** Whether both sides have the same keys. */
  public enum Relation {
    /** The file is a graph. */
    SAME,
    /** The format says that they differ. */
    DIFFERENT,
    /** They have unrelated names, so ids that they share are a coincidence. */
    NAMED_APART,
    /** A grid lists all keys of each side. */
    LISTED,
    UNKNOWN
  }
}
