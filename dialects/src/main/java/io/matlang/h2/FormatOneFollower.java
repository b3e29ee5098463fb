package io.matlang.h2;

import io.matlang.internal.dialect.h2.H2Triggers;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the statements of a view of format 1, which take the old row and the new one together. */
final class FormatOneFollower implements Follower {
  private final List<PreparedStatement> statements;
  private final List<Integer> columns;

  FormatOneFollower(StoredRoutines routines, String trigger) throws SQLException {
    List<String> all =
        routines.columnsUnder(trigger).stream().map(column -> column.get(0)).toList();
    List<String> read = routines.lines(trigger + H2Triggers.COLUMNS);
    this.statements = routines.statements(trigger);
    this.columns = read.stream().map(all::indexOf).toList();
    if (statements.isEmpty() || columns.contains(-1)) {
      throw new SQLException("the trigger " + trigger + " no longer fits its table: drop its view");
    }
  }

  @Override
  public void follow(Connection connection, Object @Nullable [] oldRow, Object @Nullable [] newRow)
      throws SQLException {
    if (connection.getTransactionIsolation() == Connection.TRANSACTION_REPEATABLE_READ) {
      throw new SQLException(
          "at REPEATABLE READ, a write would leave an incremental view of format 1 wrong; upgrade it with REFRESH MATRIX VIEW",
          "0A000");
    }
    for (PreparedStatement statement : statements) {
      int count = statement.getParameterMetaData().getParameterCount();
      for (int index = 1, copies = -1; index <= count; copies = -copies) {
        Object[] row = copies < 0 ? oldRow : newRow;
        statement.setInt(index++, row == null ? 0 : copies);
        for (int column : columns) {
          statement.setObject(index++, row == null ? null : row[column]);
        }
      }
      statement.executeUpdate();
    }
  }
}
