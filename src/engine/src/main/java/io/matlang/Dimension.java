package io.matlang;

import java.util.OptionalLong;

/** The index set of a result's rows or columns. {@code toString} gives its name or its number. */
public interface Dimension {
  /** Returns n for the indices 1 to n, and nothing for a size whose keys come from a table. */
  OptionalLong count();

  /** Whether this is the unit size, as the columns of a column vector are. */
  boolean isUnit();

  /** Returns {@link Long}, {@link String} or {@code UUID}, or {@link Object} for other keys. */
  Class<?> keyClass();
}
