package io.matlang.internal.files.table;

import org.jspecify.annotations.Nullable;

/** The rows of a table that are not blank, from the top. */
@FunctionalInterface
public interface RowSupplier {
  /** Returns the next row, or null at the end. */
  @Nullable Row next();
}
