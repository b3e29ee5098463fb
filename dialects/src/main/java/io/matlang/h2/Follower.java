package io.matlang.h2;

import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** What one session does for one view when a row changes. */
interface Follower {
  void follow(Connection connection, Object @Nullable [] oldRow, Object @Nullable [] newRow)
      throws SQLException;
}
