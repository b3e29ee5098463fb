package io.matlang.internal.files.text;

/** Bounds that keep the time and heap of reading small on any file. */
public final class FileLimits {
  /** Characters in a line, or in a row whose quoted cells span lines. */
  public static final int LINE_LENGTH = 4_000_000;

  public static final int COLUMNS = 100_000;

  /** Characters in a script or a schema file. */
  static final int TEXT_LENGTH = 16_000_000;

  /** Megabytes to which any compressed file may expand. */
  static final int EXPANDED_MEGABYTES = 100;

  /** Beyond that, how many times its own size a compressed file may expand. */
  static final int EXPANSION = 100;

  private FileLimits() {}
}
