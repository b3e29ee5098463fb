package io.matlang.h2;

import io.matlang.internal.dialect.Probes;
import io.matlang.internal.dialect.ViewNames;
import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The statements that one view has stored, as one session has prepared them. */
final class StoredRoutines {
  private final Connection connection;
  private final String stem;
  private final Map<String, List<PreparedStatement>> prepared = new HashMap<>();

  /** The stem is what the names of all the view's objects start with. */
  StoredRoutines(Connection connection, String stem) {
    this.connection = connection;
    this.stem = stem;
  }

  /** Returns the exact name of one of the view's objects. */
  String name(String role) {
    return ViewNames.sibling(TableName.of(stem), role).simpleName();
  }

  String quoted(String role) {
    return '"' + name(role).replace("\"", "\"\"") + '"';
  }

  List<String> lines(String routine) throws SQLException {
    return Probes.column(
        connection,
        "SELECT content FROM " + quoted(ViewNames.CODE) + " WHERE routine = ? ORDER BY line",
        routine);
  }

  List<PreparedStatement> statements(String routine) throws SQLException {
    List<PreparedStatement> statements = prepared.get(routine);
    if (statements == null) {
      statements = new ArrayList<>();
      for (String sql : lines(routine)) {
        statements.add(connection.prepareStatement(sql));
      }
      prepared.put(routine, statements);
    }
    return statements;
  }

  PreparedStatement prepare(String sql) throws SQLException {
    List<PreparedStatement> known = prepared.get(sql);
    if (known == null) {
      known = List.of(connection.prepareStatement(sql));
      prepared.put(sql, known);
    }
    return known.get(0);
  }

  void run(String routine) throws SQLException {
    for (PreparedStatement statement : statements(routine)) {
      statement.execute();
    }
  }

  /** Returns the name and the type of each column of the table that a trigger is on. */
  List<List<String>> columnsUnder(String trigger) throws SQLException {
    String table =
        "SELECT EVENT_OBJECT_TABLE FROM INFORMATION_SCHEMA.TRIGGERS WHERE TRIGGER_SCHEMA = CURRENT_SCHEMA AND TRIGGER_NAME = ?";
    List<String> found = Probes.column(connection, table, trigger);
    return found.isEmpty() ? List.of() : columns(found.get(0));
  }

  List<List<String>> columns(String table) throws SQLException {
    return Probes.rows(
        connection,
        "SELECT COLUMN_NAME, DATA_TYPE, NUMERIC_SCALE, DATETIME_PRECISION FROM INFORMATION_SCHEMA.COLUMNS WHERE TABLE_SCHEMA = CURRENT_SCHEMA AND TABLE_NAME = ? ORDER BY ORDINAL_POSITION",
        table);
  }
}
