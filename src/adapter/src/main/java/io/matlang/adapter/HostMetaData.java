package io.matlang.adapter;

import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.types.Size;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.calcite.schema.Schema.TableType;
import org.jspecify.annotations.Nullable;

/** Reads the tables and columns of the schema that a connection is in. */
final class HostMetaData {
  private final Database database;
  private final Connection connection;

  HostMetaData(Database database) {
    this.database = database;
    this.connection = database.connection();
  }

  Map<String, TableType> tables() {
    return database.call(
        () -> {
          Map<String, TableType> tables = new HashMap<>();
          String schema = connection.getSchema();
          try (ResultSet row =
              connection.getMetaData().getTables(connection.getCatalog(), schema, "%", null)) {
            while (row.next()) {
              String type = String.valueOf(row.getString("TABLE_TYPE"));
              if (isIn(schema, row) && type.matches("(?!SYSTEM|.*TEMPORARY).*(TABLE|VIEW)")) {
                tables.put(
                    row.getString("TABLE_NAME"),
                    type.endsWith("VIEW") ? TableType.VIEW : TableType.TABLE);
              }
            }
          }
          return tables;
        });
  }

  List<HostColumn> columns(String table) {
    return database.call(
        () -> {
          List<HostColumn> columns = new ArrayList<>();
          String schema = connection.getSchema();
          String pattern = table.replace('\\', '_');
          try (ResultSet row =
              connection.getMetaData().getColumns(connection.getCatalog(), schema, pattern, "%")) {
            while (row.next()) {
              if (isIn(schema, row) && table.equals(row.getString("TABLE_NAME"))) {
                columns.add(column(row));
              }
            }
          }
          return columns;
        });
  }

  /** Returns the columns of a table's primary key, in order. */
  List<String> primaryKey(String table) {
    return database.call(
        () -> {
          Map<Integer, String> columns = new TreeMap<>();
          try (ResultSet row =
              connection
                  .getMetaData()
                  .getPrimaryKeys(connection.getCatalog(), connection.getSchema(), table)) {
            while (row.next()) {
              if (table.equals(row.getString("TABLE_NAME"))) {
                columns.put(row.getInt("KEY_SEQ"), row.getString("COLUMN_NAME"));
              }
            }
          }
          return List.copyOf(columns.values());
        });
  }

  /** Returns the foreign keys of a table, or those that refer to it, within this schema. */
  List<ForeignKey> foreignKeys(String table, boolean imported) {
    return database.call(
        () -> {
          DatabaseMetaData metaData = connection.getMetaData();
          String catalog = connection.getCatalog();
          String schema = connection.getSchema();
          List<ForeignKey> keys = new ArrayList<>();
          try (ResultSet row =
              imported
                  ? metaData.getImportedKeys(catalog, schema, table)
                  : metaData.getExportedKeys(catalog, schema, table)) {
            while (row.next()) {
              if (Objects.equals(row.getString("PKTABLE_SCHEM"), row.getString("FKTABLE_SCHEM"))
                  && Objects.equals(row.getString("PKTABLE_CAT"), row.getString("FKTABLE_CAT"))) {
                keys.add(
                    new ForeignKey(
                        row.getString("PKTABLE_NAME"),
                        row.getString("PKCOLUMN_NAME"),
                        row.getString("FKTABLE_NAME"),
                        row.getString("FKCOLUMN_NAME"),
                        row.getInt("KEY_SEQ"),
                        row.getInt("UPDATE_RULE"),
                        row.getInt("DELETE_RULE"),
                        row.getString("FK_NAME")));
              }
            }
          } catch (SQLFeatureNotSupportedException e) {
            return List.of();
          }
          return keys;
        });
  }

  /** Names are passed as patterns, so that {@code a_b} finds {@code axb} too. */
  private static boolean isIn(@Nullable String schema, ResultSet row) throws SQLException {
    String found = row.getString("TABLE_SCHEM");
    return schema == null || found == null || schema.equals(found);
  }

  private HostColumn column(ResultSet row) throws SQLException {
    String name = row.getString("COLUMN_NAME");
    ColumnType type =
        ColumnType.of(
            row.getInt("DATA_TYPE"),
            String.valueOf(row.getString("TYPE_NAME")),
            row.getInt("COLUMN_SIZE"),
            row.getInt("DECIMAL_DIGITS"),
            database.dialect());
    return new HostColumn(
        name, name, type, row.getInt("NULLABLE") != DatabaseMetaData.columnNoNulls);
  }

  /** Asks by a query, since the table of a size may be in any schema. */
  ColumnType typeOf(Size.Keyed size) {
    Dialect dialect = database.dialect();
    String sql =
        "SELECT %s FROM %s WHERE 1 = 0"
            .formatted(
                dialect.names().quote(size.column()), dialect.bindings().from(size.source()));
    return database.call(
        () -> {
          try (Statement statement = connection.createStatement();
              ResultSet none = statement.executeQuery(sql)) {
            ResultSetMetaData column = none.getMetaData();
            return ColumnType.of(
                column.getColumnType(1),
                String.valueOf(column.getColumnTypeName(1)),
                column.getPrecision(1),
                column.getScale(1),
                dialect);
          }
        });
  }
}
