package io.matlang;

import java.util.List;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** The rows of a SQL query or of a report such as {@code SHOW MATRICES}, read once. */
public non-sealed interface Rows extends Result, Iterable<List<@Nullable Object>> {
  /** Returns the labels of the columns. */
  List<String> columns();

  /** Reads the remaining rows into memory and closes this result. */
  default List<List<@Nullable Object>> toList() {
    try (Rows rows = this) {
      return StreamSupport.stream(rows.spliterator(), false).toList();
    }
  }
}
