package io.matlang.internal.dialect;

import java.sql.SQLException;

/** Takes rows on a database's fastest path. Closing it before {@link #finish} abandons the load. */
public interface RowWriter extends AutoCloseable {
  /** Takes a {@link Long}, {@link Double}, {@link Boolean} or {@link String} for each column. */
  void write(Object... row) throws SQLException;

  void finish() throws SQLException;

  @Override
  void close() throws SQLException;
}
