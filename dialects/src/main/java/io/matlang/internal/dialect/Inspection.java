package io.matlang.internal.dialect;

import io.matlang.internal.types.KeyType;
import io.matlang.internal.types.RowSource;
import io.matlang.internal.types.TableName;
import io.matlang.semiring.Semiring;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What the database knows of users' tables, and how keys are found in them. */
public class Inspection extends DialectPart {
  public Inspection(Dialect dialect) {
    super(dialect);
  }

  /** Returns the schemas in which an unqualified name is looked for. */
  public List<String> searchPath(Connection connection) throws SQLException {
    return Stream.ofNullable(connection.getSchema()).toList();
  }

  /** Returns SQL for a text that changes whenever an unqualified name may mean another table. */
  public String context() {
    return "'any'";
  }

  /**
   * Returns what qualifies a name in the schema that has a table, or else in the current one.
   * Nothing need qualify it where the current schema always comes first.
   */
  public List<String> qualifier(Connection connection, String table) throws SQLException {
    return List.of();
  }

  /** Returns the name that always means a table that a user has named. */
  public TableName nameOf(Connection connection, TableName written, Location found)
      throws SQLException {
    List<String> parts = new ArrayList<>(written.parts());
    parts.set(parts.size() - 1, found.table());
    return new TableName(parts);
  }

  /** Whether an exact name means a table or a view now. It never aborts a transaction. */
  public boolean exists(Connection connection, TableName table) throws SQLException {
    // Drivers disagree on escapes, so the patterns match too much.
    String name = table.simpleName();
    String schema = connection.getSchema();
    try (ResultSet rows =
        connection
            .getMetaData()
            .getTables(connection.getCatalog(), schema, name.replaceAll("[\\\\'%]", "_"), null)) {
      while (rows.next()) {
        if (name.equals(rows.getString("TABLE_NAME"))
            && (schema == null || schema.equals(rows.getString("TABLE_SCHEM")))) {
          return true;
        }
      }
      return false;
    }
  }

  /**
   * Returns, for each table that exists, a text that changes with its columns and constraints.
   * Every statement asks, so it must be quick.
   */
  public Map<TableName, String> definitions(Connection connection, List<TableName> tables)
      throws SQLException {
    Map<TableName, String> definitions = new LinkedHashMap<>();
    for (TableName table : tables) {
      definition(connection, table).ifPresent(text -> definitions.put(table, text));
    }
    return definitions;
  }

  protected Optional<String> definition(Connection connection, TableName table)
      throws SQLException {
    StringBuilder text = new StringBuilder();
    try (PreparedStatement query =
        connection.prepareStatement("SELECT * FROM " + names.quote(table) + " WHERE 1 = 0")) {
      ResultSetMetaData columns = query.getMetaData();
      for (int i = 1; i <= columns.getColumnCount(); i++) {
        text.append(
            List.of(
                columns.getColumnLabel(i),
                columns.getColumnTypeName(i),
                columns.getPrecision(i),
                columns.getScale(i),
                columns.isNullable(i)));
      }
    } catch (SQLException absent) {
      return Optional.empty();
    }
    List<String> parts = table.parts();
    String schema = parts.size() > 1 ? parts.get(parts.size() - 2) : connection.getSchema();
    Location at =
        new Location(
            parts.size() > 2 ? parts.get(0) : connection.getCatalog(), schema, table.simpleName());
    return Optional.of(text.append(constraints(connection, at)).toString());
  }

  /** Whether a temporary table takes the place of another even under its full name. */
  public boolean temporariesHideTables() {
    return false;
  }

  /** Whether one of the {@link #definitions} is that of such a temporary table. */
  public boolean isTemporary(String definition) {
    return false;
  }

  /** Whether one of the {@link #definitions} says that roles see different rows. */
  public boolean hasRowSecurity(String definition) {
    return false;
  }

  /** Whether the driver's metadata would describe another table than the name means. */
  public boolean isHidden(Connection connection, TableName table) throws SQLException {
    return false;
  }

  /**
   * Returns the condition, never unknown, that a value is among the keys in a table.
   *
   * @param key the key in SQL, where the table is called {@code k}
   */
  public String isAmong(String value, RowSource keys, String key) {
    return "(%1$s IS NOT NULL AND %1$s IN (SELECT %2$s FROM %3$s k WHERE %2$s IS NOT NULL))"
        .formatted(value, key, dialect.bindings().source(keys));
  }

  /**
   * Returns how a column compares, if it holds texts or labels and columns can differ in that.
   *
   * @param select a query for that column, with no rows
   */
  public Optional<Collation> collation(Connection connection, String select, String typeName)
      throws SQLException {
    return Optional.empty();
  }

  /** Whether a column needs the conversion of a size's collation. */
  public boolean differ(Collation column, Collation size) {
    return !column.name().equals(size.name());
  }

  /** Returns the conversion that a type of numbers needs before arithmetic, if it needs one. */
  public Optional<String> asNumber(String typeName) {
    return Optional.empty();
  }

  /** Whether a type has no zone, yet each session reads it in its own. */
  public boolean isShownInLocalTime(String typeName) {
    return false;
  }

  /** Returns the condition that a column holds the key that a parameter gives, perhaps as text. */
  public String isKey(String column, KeyType keys) {
    return column + " = ?";
  }

  /** Whether two texts are the same key in the column of a query that has no rows. */
  protected static boolean equates(
      Connection connection, String select, String first, String second) throws SQLException {
    return Probes.number(
            connection,
            "SELECT COUNT(*) FROM (%s UNION SELECT '%s' UNION SELECT '%s') AS distinct_keys"
                .formatted(select, first, second))
        == 1;
  }

  /**
   * Returns the constraints that hold for every row. A foreign key is none of them where any
   * session can switch its check off.
   */
  public Constraints constraints(Connection connection, Location table) throws SQLException {
    return dialect.supports(Capability.CONSTRAINTS)
        ? new Constraints(Constraints.reportedKeys(connection.getMetaData(), table), List.of())
        : Constraints.NONE;
  }

  /** Whether the metadata's name for a type means {@link ValueSyntax#valueType}. */
  public boolean isValueType(String typeName, Semiring.Domain domain) {
    return typeName.matches(
        switch (domain) {
          case DOUBLE -> "(?i)double( precision)?|float8";
          case BIGINT -> "(?i)bigint|int8|bigserial";
          case BOOLEAN -> "(?i)bool(ean)?";
          // Their names do not tell their scales.
          case DECIMAL -> "(?!)";
        });
  }

  /** Whether a type that JDBC reports as boolean is really a small integer. */
  public boolean isNumericFlag(String typeName) {
    return false;
  }
}
