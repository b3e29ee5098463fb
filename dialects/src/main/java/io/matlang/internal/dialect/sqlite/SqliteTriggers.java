package io.matlang.internal.dialect.sqlite;

import static java.util.stream.Collectors.joining;

import io.matlang.internal.dialect.Addition;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Maintenance;
import io.matlang.internal.dialect.MaintenanceSyntax;
import io.matlang.internal.dialect.RowTriggers;
import io.matlang.internal.dialect.ViewNames;
import io.matlang.internal.dialect.WatchedTables;
import io.matlang.internal.types.TableName;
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

  @Override
  protected List<String> lock() {
    return List.of();
  }

  /**
   * {@code OR REPLACE} fires a trigger for the rows that it removes only under {@code
   * recursive_triggers}. So the rows in the way are noted first, and taken away if they have gone.
   */
  @Override
  protected List<Addition> triggers(ViewNames names, Maintenance.Watch watch) {
    if (watch.uniqueKeys().isEmpty()) {
      return super.triggers(names, watch);
    }
    TableName name = names.of("displaced" + watch.number());
    String noted = dialect.names().quote(name);
    String table = dialect.names().quote(watch.table());
    List<String> columns =
        Stream.concat(
                watch.columns().stream(),
                watch.uniqueKeys().stream().flatMap(key -> key.stream().sorted()))
            .distinct()
            .toList();
    String rows = "SELECT " + dialect.names().quote(columns) + " FROM " + table + " AS t WHERE ";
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
        .map(dialect.names()::quote)
        .map(column -> left + "." + column + " = " + right + "." + column)
        .collect(joining(" AND "));
  }

  /** A trigger on an empty view stands in for a procedure. */
  @Override
  protected Addition procedure(TableName name, List<String> statements) {
    String quoted = dialect.names().quote(name);
    return Addition.of(
        Addition.Type.VIEW,
        name,
        "CREATE VIEW " + quoted + " AS SELECT 1 AS run WHERE 1 = 0",
        "CREATE TRIGGER %1$s INSTEAD OF INSERT ON %1$s\nBEGIN\n%2$s\nEND"
            .formatted(quoted, MaintenanceSyntax.block(statements)));
  }

  @Override
  protected String call(String procedure) {
    return "INSERT INTO " + procedure + " VALUES (1)";
  }

  @Override
  public MaintenanceSyntax statements() {
    return new SqliteStatements(dialect);
  }

  @Override
  public WatchedTables watching() {
    return new SqliteWatching(dialect);
  }
}
