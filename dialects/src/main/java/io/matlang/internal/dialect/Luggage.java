package io.matlang.internal.dialect;

import io.matlang.internal.types.TableName;
import java.io.InputStream;
import java.io.OutputStream;
import java.sql.SQLException;
import java.util.List;

/** Moves temporary tables between a pooled connection and the client. */
public interface Luggage {
  /** Returns the statements that would make a table again, or none if the server lacks it. */
  List<String> definition(TableName table) throws SQLException;

  void pack(TableName table, OutputStream rows) throws SQLException;

  void unpack(TableName table, InputStream rows) throws SQLException;
}
