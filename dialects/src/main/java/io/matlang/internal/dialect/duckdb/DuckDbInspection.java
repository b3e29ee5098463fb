package io.matlang.internal.dialect.duckdb;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.matlang.internal.dialect.Collation;
import io.matlang.internal.dialect.Constraints;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Inspection;
import io.matlang.internal.dialect.Location;
import io.matlang.internal.dialect.Probes;
import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Users' tables in DuckDB. */
final class DuckDbInspection extends Inspection {

  DuckDbInspection(Dialect dialect) {
    super(dialect);
  }

  @Override
  public String context() {
    return "current_database() || '.' || current_schema()";
  }

  /** Without the database's name, a temporary table would come first. */
  @Override
  public List<String> qualifier(Connection connection, String table) throws SQLException {
    return Probes.rows(connection, "SELECT current_database(), current_schema()").get(0);
  }

  @Override
  public TableName nameOf(Connection connection, TableName written, Location found) {
    return TableName.of(
        requireNonNull(found.catalog()), requireNonNull(found.schema()), found.table());
  }

  @Override
  public boolean exists(Connection connection, TableName table) throws SQLException {
    String temporary = table.parts().size() == 1 ? "table_catalog = 'temp' OR " : "";
    String select =
        "SELECT 1 FROM information_schema.tables WHERE lower(table_name) = lower(?) AND ("
            + temporary
            + "(table_catalog = current_database() AND table_schema = current_schema()))";
    return !Probes.column(connection, select, table.simpleName()).isEmpty();
  }

  /** The text of a table holds its constraints. A view has its columns instead. */
  @Override
  public Map<TableName, String> definitions(Connection connection, List<TableName> tables)
      throws SQLException {
    String wanted =
        tables.stream()
            .map(table -> dialect.values().textLiteral(table.simpleName()))
            .collect(joining(", "));
    List<List<String>> rows =
        Probes.rows(
            connection,
            "SELECT database_name, schema_name, table_name, sql FROM duckdb_tables() WHERE table_name IN ("
                + wanted
                + ")");
    Map<TableName, String> definitions = new LinkedHashMap<>();
    rows.forEach(row -> definitions.put(new TableName(row.subList(0, 3)), row.get(3)));
    definitions.keySet().retainAll(tables);
    for (TableName other : tables) {
      if (!definitions.containsKey(other)) {
        String select =
            "SELECT column_name, data_type FROM duckdb_columns() WHERE table_name = ? AND database_name = COALESCE(?, database_name)";
        List<List<String>> columns =
            Probes.rows(
                connection,
                select,
                other.simpleName(),
                other.parts().size() == 3 ? other.parts().get(0) : null);
        if (!columns.isEmpty()) {
          definitions.put(other, columns.toString());
        }
      }
    }
    return definitions;
  }

  /** JDBC does not report {@code UNIQUE}. */
  @Override
  public Constraints constraints(Connection connection, Location table) throws SQLException {
    String keys =
        """
        SELECT constraint_index, unnest(constraint_column_names) FROM duckdb_constraints()
        WHERE constraint_type IN ('PRIMARY KEY', 'UNIQUE')
          AND database_name = ? AND schema_name = ? AND table_name = ?
        """;
    return new Constraints(
        Constraints.queriedKeys(connection, keys, table.catalog(), table.schema(), table.table()),
        Constraints.reportedReferences(connection.getMetaData(), table, Set.of()));
  }

  /** No function tells a column's collation, but a union takes it on. */
  @Override
  public Optional<Collation> collation(Connection connection, String select, String typeName)
      throws SQLException {
    if (!typeName.equals("VARCHAR")) {
      return Optional.empty();
    }
    List<String> rules = new ArrayList<>();
    if (equates(connection, select, "a", "A")) {
      rules.add("NOCASE");
    }
    if (equates(connection, select, "a", "\u00e1")) {
      rules.add("NOACCENT");
    }
    String name = rules.isEmpty() ? "\"binary\"" : String.join(".", rules);
    return Optional.of(new Collation(name, "{0} COLLATE " + name, rules.isEmpty()));
  }
}
