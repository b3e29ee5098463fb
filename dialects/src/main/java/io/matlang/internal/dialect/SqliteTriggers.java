package io.matlang.internal.dialect;

import static java.util.stream.Collectors.joining;

import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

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

  /**
   * {@code OR REPLACE} fires a trigger for the rows that it removes only under {@code
   * recursive_triggers}. So the rows in the way are noted first, and taken away if they have gone.
   */
  @Override
  List<Addition> triggers(ViewNames names, Maintenance.Watch watch) {
    if (watch.uniqueKeys().isEmpty()) {
      return super.triggers(names, watch);
    }
    TableName name = names.of("displaced" + watch.number());
    String noted = dialect.quote(name);
    String table = dialect.quote(watch.table());
    List<String> columns =
        Stream.concat(
                watch.columns().stream(),
                watch.uniqueKeys().stream().flatMap(key -> key.stream().sorted()))
            .distinct()
            .toList();
    String rows = "SELECT " + dialect.quote(columns) + " FROM " + table + " AS t WHERE ";
    String forget = "DELETE FROM " + noted;
    String note = "INSERT INTO " + noted + " " + rows;
    String gone =
        onAnyKey(
            watch,
            key ->
                "%s AND (SELECT COUNT(*) FROM %s AS t WHERE %1$s) = 1"
                    .formatted(agree(key, "NEW", "t"), table));
    Maintenance.Changed displaced =
        new Maintenance.Changed(
            "t", Optional.of("(SELECT * FROM " + noted + " AS t WHERE " + gone + ") AS t"), "-1");
    String others =
        onAnyKey(
            watch,
            key ->
                "%s AND (%s) IS NOT 1".formatted(agree(key, "NEW", "t"), agree(key, "NEW", "OLD")));
    List<String> deletion = new ArrayList<>(watch.statements(OLD));
    deletion.add(forget + " WHERE " + onAnyKey(watch, key -> agree(key, "OLD", noted)));
    return List.of(
        Addition.of(Addition.Type.TABLE, name, "CREATE TABLE " + noted + " AS " + rows + "0"),
        trigger(
            names,
            watch,
            "BEFORE INSERT",
            List.of(forget, note + onAnyKey(watch, key -> agree(key, "NEW", "t")))),
        trigger(names, watch, "BEFORE UPDATE", List.of(forget, note + others)),
        trigger(names, watch, "AFTER INSERT", watch.statements(displaced, NEW)),
        trigger(names, watch, "AFTER UPDATE", watch.statements(displaced, OLD, NEW)),
        trigger(names, watch, "AFTER DELETE", deletion));
  }

  private static String onAnyKey(Maintenance.Watch watch, Function<Set<String>, String> condition) {
    return watch.uniqueKeys().stream().map(condition).collect(joining(") OR (", "(", ")"));
  }

  private String agree(Set<String> key, String left, String right) {
    return key.stream()
        .sorted()
        .map(dialect::quote)
        .map(column -> left + "." + column + " = " + right + "." + column)
        .collect(joining(" AND "));
  }

  /** An index on an expression is listed with the column {@code null}. */
  @Override
  public List<Set<String>> displacingKeys(Connection connection, TableName table)
      throws SQLException {
    return dialect
        .constraints(connection, new Location(null, null, table.simpleName()))
        .uniqueKeys()
        .stream()
        .filter(key -> !key.contains("null"))
        .distinct()
        .toList();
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
  public Optional<String> obstacle(Connection connection, TableName table, List<String> keys)
      throws SQLException {
    for (String key : keys) {
      String spellings =
          "SELECT COUNT(*) FROM (SELECT %s FROM %s WHERE 0 UNION VALUES ('a'), ('A'), ('a '))";
      if (Probes.number(connection, spellings.formatted(dialect.quote(key), dialect.quote(table)))
          < 3) {
        return Optional.of(
            "has a collation on " + dialect.quote(key) + " that the view's tables would lack");
      }
    }
    String ordinary = "SELECT 1 FROM pragma_table_list(?) WHERE schema = 'main' AND type = 'table'";
    return Probes.column(connection, ordinary, table.simpleName()).isEmpty()
        ? Optional.of("is no ordinary table of the main database")
        : elsewhere(table, "main");
  }
}
