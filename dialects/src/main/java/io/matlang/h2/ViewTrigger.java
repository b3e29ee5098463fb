package io.matlang.h2;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.h2.api.Trigger;
import org.h2.engine.Session;
import org.h2.jdbc.JdbcConnection;
import org.jspecify.annotations.Nullable;

/** Keeps an incremental view current, by running the statements that the view has stored. */
public final class ViewTrigger implements Trigger {
  private static final Pattern NAME = Pattern.compile("(?is)(matlang_v(\\d+)_.*_)change(\\d+)");

  private final Map<Session, Follower> followers = new ConcurrentHashMap<>();
  private String schema = "";
  private String name = "";
  private String stem = "";
  private String format = "";
  private String number = "";

  @Override
  public void init(
      Connection connection, String schema, String trigger, String table, boolean before, int type)
      throws SQLException {
    // While ALTER TABLE copies a table, its triggers have a further prefix.
    Matcher parts = NAME.matcher(trigger);
    if (!parts.find()) {
      throw new SQLException("matlang did not create the trigger " + trigger);
    }

    this.schema = schema;
    this.name = trigger.substring(parts.start());
    this.stem = parts.group(1);
    this.format = parts.group(2);
    this.number = parts.group(3);
  }

  @Override
  public void fire(Connection connection, Object @Nullable [] oldRow, Object @Nullable [] newRow)
      throws SQLException {
    String writers = connection.getSchema();
    try {
      useSchema(connection, schema);
      follower(connection).follow(connection, oldRow, newRow);
    } finally {
      useSchema(connection, writers);
    }
  }

  private Follower follower(Connection connection) throws SQLException {
    Session session = connection.unwrap(JdbcConnection.class).getSession();
    Follower follower = followers.get(session);
    if (follower == null) {
      followers.keySet().removeIf(Session::isClosed);
      StoredRoutines routines = new StoredRoutines(connection, stem);
      if (format.equals("1")) {
        follower = new FormatOneFollower(routines, name);
      } else if (number.equals("0")) {
        follower = (unused, oldTurn, newTurn) -> routines.run(name);
      } else {
        follower = new LoggingFollower(routines, name, number);
      }
      followers.put(session, follower);
    }
    return follower;
  }

  private static void useSchema(Connection connection, String wanted) throws SQLException {
    if (!wanted.equals(connection.getSchema())) {
      connection.setSchema(wanted);
    }
  }
}
