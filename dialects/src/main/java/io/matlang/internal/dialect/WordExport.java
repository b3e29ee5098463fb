package io.matlang.internal.dialect;

import java.sql.SQLException;
import java.util.function.Consumer;

/** A query whose columns all have 64 bits, read by a path that is faster than a result set. */
public interface WordExport {
  /**
   * Hands over each row in one array: integers as they are, doubles as their bits, and NULL as 0.
   */
  void read(Consumer<long[]> rows) throws SQLException;

  /** Stops the query, from another thread. */
  void cancel() throws SQLException;
}
