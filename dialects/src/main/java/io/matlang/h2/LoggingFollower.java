package io.matlang.h2;

import io.matlang.internal.dialect.ViewNames;
import io.matlang.internal.dialect.h2.H2Triggers;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Folds a change into a view if no other transaction is at it, and otherwise logs it. */
final class LoggingFollower implements Follower {
  private final StoredRoutines routines;
  private final String trigger;
  private final List<Integer> columns;

  /** The changes to log without a fold, and their number after the last one that failed. */
  private long rest;

  private long pause;

  LoggingFollower(StoredRoutines routines, String trigger, String number) throws SQLException {
    this.routines = routines;
    this.trigger = trigger;
    List<List<String>> all = routines.columnsUnder(trigger);
    this.columns =
        routines.columns(routines.name("log" + number)).stream().skip(1).map(all::indexOf).toList();
  }

  @Override
  public void follow(Connection connection, Object @Nullable [] oldRow, Object @Nullable [] newRow)
      throws SQLException {
    int level = connection.getTransactionIsolation();
    if (level == Connection.TRANSACTION_REPEATABLE_READ) {
      routines.run(H2Triggers.PIN);
    }
    if (columns.contains(-1)) {
      markStale();
    } else if (level != Connection.TRANSACTION_READ_COMMITTED
        || rest-- > 0
        || !takeTurn()
        || !fold(oldRow, newRow)) {
      try {
        write(trigger, oldRow, newRow);
      } catch (SQLDataException widened) {
        markStale();
      }
    }
  }

  /** After a migration the write passes, and the view fails until it is refreshed. */
  private void markStale() throws SQLException {
    routines.prepare("INSERT INTO " + routines.quoted(ViewNames.STALE) + " VALUES (1)").execute();
  }

  private boolean takeTurn() throws SQLException {
    String lock =
        "SELECT turn FROM "
            + routines.quoted(ViewNames.FOLD)
            + " WHERE id = 1 FOR UPDATE SKIP LOCKED";
    try (ResultSet turn = routines.prepare(lock).executeQuery()) {
      return turn.next() && turn.getLong(1) != 0;
    }
  }

  private boolean fold(Object @Nullable [] oldRow, Object @Nullable [] newRow) throws SQLException {
    try {
      write(trigger + H2Triggers.DIRECT, oldRow, newRow);
      routines
          .prepare(
              "UPDATE " + routines.quoted(ViewNames.FOLD) + " SET turn = turn + 1 WHERE id = 1")
          .execute();
      pause = 0;
      return true;
    } catch (SQLDataException failure) {
      routines.run(trigger + H2Triggers.UNDO);
      rest = pause;
      pause = 2 * pause + 1;
      return false;
    }
  }

  private void write(String routine, Object @Nullable [] oldRow, Object @Nullable [] newRow)
      throws SQLException {
    PreparedStatement insert = routines.statements(routine).get(0);
    for (int copies : List.of(-1, 1)) {
      Object[] row = copies < 0 ? oldRow : newRow;
      if (row != null) {
        insert.setInt(1, copies);
        for (int i = 0; i < columns.size(); i++) {
          insert.setObject(i + 2, row[columns.get(i)]);
        }
        insert.execute();
      }
    }
  }
}
