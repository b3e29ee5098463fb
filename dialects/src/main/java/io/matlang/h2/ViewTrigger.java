package io.matlang.h2;

import io.matlang.internal.dialect.ViewNames;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
  private static final Pattern NAME =
      Pattern.compile("(?is)(" + ViewNames.PREFIX + ".*_)(change)\\d+");

  /**
   * The statements as one session has prepared them, and the positions of the columns they take.
   */
  private record Routine(List<PreparedStatement> statements, List<Integer> columns) {}

  private final Map<Session, Routine> routines = new ConcurrentHashMap<>();
  private String schema = "";
  private String name = "";
  private String code = "";

  @Override
  public void init(
      Connection connection, String schema, String trigger, String table, boolean before, int type)
      throws SQLException {
    // While ALTER TABLE copies a table, its triggers have a further prefix.
    Matcher parts = NAME.matcher(trigger);
    if (!parts.find()) {
      throw new SQLException("matlang did not create the trigger " + trigger);
    }
    boolean upper = parts.group(2).equals("CHANGE");
    this.schema = schema;
    this.name = trigger.substring(parts.start());
    this.code = parts.group(1) + (upper ? ViewNames.CODE.toUpperCase(Locale.ROOT) : ViewNames.CODE);
  }

  @Override
  public void fire(Connection connection, Object @Nullable [] oldRow, Object @Nullable [] newRow)
      throws SQLException {
    if (connection.getTransactionIsolation() == Connection.TRANSACTION_REPEATABLE_READ) {
      throw new SQLException(
          "at REPEATABLE READ, H2 reads each table as of another time, which would leave an incremental view wrong;"
              + " use READ COMMITTED, SNAPSHOT or SERIALIZABLE",
          "0A000");
    }
    String writers = connection.getSchema();
    try {
      useSchema(connection, schema);
      Routine routine = routine(connection);
      for (PreparedStatement statement : routine.statements()) {
        if (statement.getParameterMetaData().getParameterCount() > 0) {
          bind(statement, routine.columns(), oldRow, newRow);
        }
        statement.executeUpdate();
      }
    } finally {
      useSchema(connection, writers);
    }
  }

  private static void useSchema(Connection connection, String wanted) throws SQLException {
    if (!wanted.equals(connection.getSchema())) {
      connection.setSchema(wanted);
    }
  }

  private static void bind(
      PreparedStatement statement,
      List<Integer> columns,
      Object @Nullable [] oldRow,
      Object @Nullable [] newRow)
      throws SQLException {
    int count = statement.getParameterMetaData().getParameterCount();
    for (int index = 1, copies = -1; index <= count; copies = -copies) {
      Object[] row = copies < 0 ? oldRow : newRow;
      statement.setInt(index++, row == null ? 0 : copies);
      for (int column : columns) {
        statement.setObject(index++, row == null ? null : row[column]);
      }
    }
  }

  private Routine routine(Connection connection) throws SQLException {
    Session session = connection.unwrap(JdbcConnection.class).getSession();
    Routine routine = routines.get(session);
    if (routine == null) {
      routines.keySet().removeIf(Session::isClosed);
      routine = prepare(connection);
      routines.put(session, routine);
    }
    return routine;
  }

  private Routine prepare(Connection connection) throws SQLException {
    String lines =
        "SELECT content FROM \""
            + code.replace("\"", "\"\"")
            + "\" WHERE routine = ? ORDER BY line";
    List<PreparedStatement> statements = new ArrayList<>();
    for (String sql : texts(connection, lines, name)) {
      statements.add(connection.prepareStatement(sql));
    }
    String columnsOfTable =
        """
        SELECT COLUMN_NAME FROM INFORMATION_SCHEMA.COLUMNS
        WHERE TABLE_SCHEMA = CURRENT_SCHEMA AND TABLE_NAME = (
          SELECT MAX(EVENT_OBJECT_TABLE) FROM INFORMATION_SCHEMA.TRIGGERS
          WHERE TRIGGER_SCHEMA = CURRENT_SCHEMA AND TRIGGER_NAME = ?)
        ORDER BY ORDINAL_POSITION
        """;
    List<String> all = texts(connection, columnsOfTable, name);
    List<String> read = texts(connection, lines, name + " columns");
    if (statements.isEmpty() || !all.containsAll(read)) {
      throw new SQLException("the trigger " + name + " no longer fits its table: drop its view");
    }
    return new Routine(statements, read.stream().map(all::indexOf).toList());
  }

  private static List<String> texts(Connection connection, String select, String value)
      throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(select)) {
      statement.setString(1, value);
      List<String> texts = new ArrayList<>();
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          texts.add(rows.getString(1));
        }
      }
      return texts;
    }
  }
}
