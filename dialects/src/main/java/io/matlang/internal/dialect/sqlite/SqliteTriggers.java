package io.matlang.internal.dialect.sqlite;

import static java.util.stream.Collectors.joining;

import io.matlang.internal.dialect.Addition;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Maintenance;
import io.matlang.internal.dialect.MaintenanceSyntax;
import io.matlang.internal.dialect.TriggerSyntax;
import io.matlang.internal.dialect.ViewNames;
import io.matlang.internal.dialect.WatchedTables;
import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** SQLite has one writer at a time, so its triggers apply each change at once. */
final class SqliteTriggers extends TriggerSyntax {
  SqliteTriggers(Dialect dialect) {
    super(dialect);
  }

  @Override
  protected List<Addition> routines(Maintenance view) {
    return view.watches().stream()
        .flatMap(
            watch -> Stream.concat(log(watch).stream(), triggers(view.names(), watch).stream()))
        .toList();
  }

  /**
   * {@code NEW} and {@code OLD} lack their columns' affinities, so expressions read them from a
   * table.
   */
  private Optional<Addition> log(Maintenance.Watch watch) {
    String columns =
        watch.columns().stream()
            .map(naming::quote)
            .map(", %1$s AS %1$s"::formatted)
            .collect(joining());
    String create =
        "CREATE TABLE %s AS SELECT 0 AS %s%s FROM %s WHERE 0"
            .formatted(
                naming.quote(watch.log().name()),
                Maintenance.COPIES,
                columns,
                naming.quote(watch.table()));
    return Optional.of(Addition.of(Addition.Type.TABLE, watch.log().name(), create))
        .filter(unused -> watch.log().computed());
  }

  private List<String> statements(Maintenance.Watch watch, Maintenance.Changed... changes) {
    if (!watch.log().computed()) {
      return watch.statements(changes);
    }
    String log = naming.quote(watch.log().name());
    List<String> statements = new ArrayList<>();
    for (Maintenance.Changed rows : changes) {
      statements.add(
          "INSERT INTO %s SELECT %s%s%s"
              .formatted(
                  log,
                  rows.copies(),
                  columns(watch, rows.alias() + "."),
                  rows.from().map(from -> " FROM " + from).orElse("")));
    }
    statements.addAll(watch.statements(Maintenance.Changed.of(log)));
    statements.add("DELETE FROM " + log);
    return statements;
  }

  /**
   * {@code OR REPLACE} fires a trigger for the rows that it removes only under {@code
   * recursive_triggers}. So the rows in the way are noted first, and taken away if they have gone.
   */
  private List<Addition> triggers(ViewNames names, Maintenance.Watch watch) {
    if (watch.uniqueKeys().isEmpty()) {
      return List.of(
          trigger(names, watch, "AFTER INSERT", statements(watch, NEW)),
          trigger(names, watch, "AFTER UPDATE", statements(watch, OLD, NEW)),
          trigger(names, watch, "AFTER DELETE", statements(watch, OLD)));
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
    String rows =
        columns.stream()
                .map(naming::quote)
                .map(column -> column + " AS " + column)
                .collect(joining(", ", "SELECT ", " FROM "))
            + table
            + " AS t WHERE ";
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
    List<String> deletion = new ArrayList<>(statements(watch, OLD));
    deletion.add(forget + " WHERE " + onAnyKey(watch, key -> agree(key, "OLD", noted)));
    return List.of(
        Addition.of(Addition.Type.TABLE, name, "CREATE TABLE " + noted + " AS " + rows + "0"),
        trigger(
            names,
            watch,
            "BEFORE INSERT",
            List.of(forget, note + onAnyKey(watch, key -> agree(key, "NEW", "t")))),
        trigger(names, watch, "BEFORE UPDATE", List.of(forget, note + others)),
        trigger(names, watch, "AFTER INSERT", statements(watch, displaced, NEW)),
        trigger(names, watch, "AFTER UPDATE", statements(watch, displaced, OLD, NEW)),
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

  /** Each trigger holds all its statements, so that a dump does too. */
  private Addition trigger(
      ViewNames names, Maintenance.Watch watch, String event, List<String> statements) {
    TableName name =
        names.of(event.replaceAll("AFTER| ", "").toLowerCase(Locale.ROOT) + watch.number());
    return Addition.trigger(
        name,
        watch.table(),
        "CREATE TRIGGER %s %s ON %s FOR EACH ROW\nBEGIN\n%s\nEND"
            .formatted(
                naming.quote(name),
                event,
                naming.quote(watch.table()),
                MaintenanceSyntax.block(statements)));
  }

  @Override
  public List<String> fill(Maintenance view) {
    return rebuild(view);
  }

  /** A stored routine would name the user's tables, and so keep them from being rebuilt. */
  @Override
  public List<String> refresh(Connection connection, ViewNames view) {
    return List.of();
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
