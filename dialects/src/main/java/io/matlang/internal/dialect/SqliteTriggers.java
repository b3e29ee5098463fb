package io.matlang.internal.dialect;

import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** SQLite has one writer at a time, and so needs no lock. */
final class SqliteTriggers extends RowTriggers {
  SqliteTriggers(Dialect dialect) {
    super(dialect);
  }

  /** The planner keeps the order of a cross join. */
  @Override
  public String join(String relation, String alias, String condition) {
    return "CROSS JOIN "
        + relation
        + " AS "
        + alias
        + (condition.isEmpty() ? "" : " ON " + condition);
  }

  @Override
  String delete(Table table, String rows, String condition) {
    String name = dialect.quote(table.name());
    return "DELETE FROM %s WHERE rowid IN (\n  SELECT s.rowid FROM %s AS d\n  %s\n  WHERE %s\n)"
        .formatted(name, rows, join(name, "s", sameKey(table)), condition);
  }

  @Override
  List<String> lock() {
    return List.of();
  }

  /** A trigger on an empty view stands in for a procedure. */
  @Override
  Addition procedure(TableName name, List<String> statements) {
    String quoted = dialect.quote(name);
    return Addition.of(
        Addition.Type.VIEW,
        name,
        "CREATE VIEW " + quoted + " AS SELECT 1 AS run WHERE 1 = 0",
        "CREATE TRIGGER %1$s INSTEAD OF INSERT ON %1$s\nBEGIN\n%2$s\nEND"
            .formatted(quoted, block(statements)));
  }

  @Override
  String call(String procedure) {
    return "INSERT INTO " + procedure + " VALUES (1)";
  }

  @Override
  public Optional<String> obstacle(Connection connection, TableName table) throws SQLException {
    String ordinary = "SELECT 1 FROM pragma_table_list(?) WHERE schema = 'main' AND type = 'table'";
    return Probes.column(connection, ordinary, table.simpleName()).isEmpty()
        ? Optional.of("is no ordinary table of the main database")
        : elsewhere(table, "main");
  }
}
