package io.matlang.internal.dialect.sqlite;

import io.matlang.internal.dialect.Collation;
import io.matlang.internal.dialect.Constraints;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Inspection;
import io.matlang.internal.dialect.Location;
import io.matlang.internal.dialect.Probes;
import io.matlang.internal.types.KeyType;
import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** Users' tables in SQLite. */
final class SqliteInspection extends Inspection {

  SqliteInspection(Dialect dialect) {
    super(dialect);
  }

  @Override
  public List<String> qualifier(Connection connection, String table) {
    return List.of("main");
  }

  @Override
  public TableName nameOf(Connection connection, TableName written, Location found)
      throws SQLException {
    return exists(connection, TableName.of("temp", found.table()))
        ? TableName.of(found.table())
        : TableName.of("main", found.table());
  }

  @Override
  public boolean exists(Connection connection, TableName table) throws SQLException {
    String schema = table.parts().size() > 1 ? table.parts().get(0) : null;
    return !Probes.column(
            connection,
            "SELECT 1 FROM pragma_table_list(?1) WHERE schema = COALESCE(?2, schema)",
            table.simpleName(),
            schema)
        .isEmpty();
  }

  @Override
  protected Optional<String> definition(Connection connection, TableName table)
      throws SQLException {
    if (table.parts().size() == 1 || !table.parts().get(0).equals("main")) {
      return super.definition(connection, table);
    }
    List<String> objects =
        Probes.column(
            connection,
            "SELECT sql FROM main.sqlite_master WHERE tbl_name = ? COLLATE NOCASE AND type <> 'trigger'",
            table.simpleName());
    return objects.isEmpty() ? Optional.empty() : Optional.of(objects.toString());
  }

  @Override
  public boolean isHidden(Connection connection, TableName table) throws SQLException {
    return table.parts().size() > 1 && exists(connection, TableName.of("temp", table.simpleName()));
  }

  /** JDBC also reports partial indexes, and foreign keys, which each connection may ignore. */
  @Override
  public Constraints constraints(Connection connection, Location table) throws SQLException {
    String keys =
        """
        SELECT '', name FROM pragma_table_info(?) WHERE pk > 0
        UNION ALL
        SELECT i.name, c.name FROM pragma_index_list(?) i, pragma_index_info(i.name) c
        WHERE i."unique" AND NOT i.partial
        """;
    return new Constraints(
        Constraints.queriedKeys(connection, keys, table.table(), table.table()), List.of());
  }

  /** A column with no type does not take a text for the number that it spells. */
  @Override
  public String isKey(String column, KeyType keys) {
    return keys == KeyType.OTHER
        ? dialect.values().asText(column) + " = " + dialect.values().asText("?")
        : super.isKey(column, keys);
  }

  /** No pragma tells a column's collation, but a union takes it on. */
  @Override
  public Optional<Collation> collation(Connection connection, String select, String typeName)
      throws SQLException {
    String name =
        equates(connection, select, "a", "A")
            ? "NOCASE"
            : equates(connection, select, "a", "a ") ? "RTRIM" : "BINARY";
    return Optional.of(new Collation(name, "{0} COLLATE " + name, name.equals("BINARY")));
  }
}
