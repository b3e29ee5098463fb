package io.matlang.internal.dialect.h2;

import static java.util.stream.Collectors.joining;

import io.matlang.internal.dialect.Addition;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Maintenance;
import io.matlang.internal.dialect.MaintenanceSyntax;
import io.matlang.internal.dialect.StoredStatements;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.dialect.TriggerSyntax;
import io.matlang.internal.dialect.ViewNames;
import io.matlang.internal.dialect.WatchedTables;
import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * H2's triggers are Java classes. The one that every view uses runs the view's stored statements.
 */
public final class H2Triggers extends TriggerSyntax {
  /** Ends the name of the routine that lists the columns of a trigger's table that are read. */
  public static final String COLUMNS = " columns";

  /** Ends the name of the routine that gives a change to the fold that follows at once. */
  public static final String DIRECT = " direct";

  /** Ends the name of the routine that takes such a change back. */
  public static final String UNDO = " undo";

  /** The routine that makes a transaction at REPEATABLE READ see all of a view as of one time. */
  public static final String PIN = "pin";

  /** Named by text, because only H2 itself may load it. */
  private static final String TRIGGER = "io.matlang.h2.ViewTrigger";

  H2Triggers(Dialect dialect) {
    super(dialect);
  }

  @Override
  protected List<Addition> ledgers(Maintenance view) {
    ViewNames names = view.names();
    String fold = names.quoted(ViewNames.FOLD);
    List<Addition> additions = new ArrayList<>();
    additions.add(
        Addition.of(
            Addition.Type.TABLE,
            names.of(ViewNames.FOLD),
            "CREATE TABLE " + fold + " (id INTEGER PRIMARY KEY, turn BIGINT) AS VALUES (1, 0)"));
    additions.add(
        Addition.of(
            Addition.Type.TABLE,
            names.of(ViewNames.STALE),
            "CREATE TABLE " + names.quoted(ViewNames.STALE) + " (missed INTEGER)"));
    for (Maintenance.Watch watch : view.watches()) {
      String like =
          "0 AS %s%s FROM %s WITH NO DATA"
              .formatted(Maintenance.COPIES, columns(watch, ""), naming.quote(watch.table()));
      TableName log = watch.log().name();
      TableName batch = batch(names, watch);
      additions.add(
          new Addition(
              Addition.Type.LOG,
              log,
              watch.table(),
              List.of("CREATE TABLE " + naming.quote(log) + " AS SELECT " + like)));
      additions.add(
          Addition.of(
              Addition.Type.TABLE,
              batch,
              "CREATE TABLE "
                  + naming.quote(batch)
                  + " AS SELECT CAST(0 AS BIGINT) AS matlang_line, "
                  + like,
              "ALTER TABLE " + naming.quote(batch) + " ALTER COLUMN matlang_line SET NOT NULL",
              "ALTER TABLE " + naming.quote(batch) + " ADD PRIMARY KEY (matlang_line)"));
    }
    return additions;
  }

  private static TableName batch(ViewNames names, Maintenance.Watch watch) {
    return names.of("batch" + watch.number());
  }

  /** A fold is the trigger of one statement, so that H2 undoes all of it if it fails. */
  @Override
  protected List<Addition> routines(Maintenance view) {
    ViewNames names = view.names();
    Map<String, List<String>> routines = new HashMap<>();
    List<Addition> additions = new ArrayList<>();
    List<String> fold = new ArrayList<>();
    TableName folder = names.of("change0");
    additions.add(
        Addition.of(
            Addition.Type.TRIGGER, folder, trigger(folder, "UPDATE", names.of(ViewNames.FOLD))));
    for (Maintenance.Watch watch : view.watches()) {
      TableName name = names.of("change" + watch.number());
      String log = naming.quote(watch.log().name());
      String batch = naming.quote(batch(names, watch));
      String row =
          IntStream.rangeClosed(1, watch.columns().size() + 1)
              .mapToObj(i -> "?" + i)
              .collect(joining(", "));
      routines.put(name.simpleName(), List.of("INSERT INTO " + log + " VALUES (" + row + ")"));
      routines.put(
          name.simpleName() + DIRECT,
          List.of("INSERT INTO " + batch + " VALUES (CAST(?1 AS INTEGER) - 2, " + row + ")"));
      routines.put(name.simpleName() + UNDO, List.of("DELETE FROM " + batch));
      routines.put(name.simpleName() + COLUMNS, watch.columns());
      fold.add(
          "INSERT INTO %s SELECT ROW_NUMBER() OVER (), * FROM OLD TABLE (DELETE FROM %s)"
              .formatted(batch, log));
      fold.addAll(watch.statements(statements().net(watch.log(), batch)));
      fold.add("DELETE FROM " + batch);
      String wait =
          dialect
                  .values()
                  .comment(
                      "This changes nothing, but waits for the transactions that have written to the table.")
              + "\nALTER TABLE "
              + naming.quote(watch.table())
              + " ALTER COLUMN IF EXISTS matlang_no_such_column SET NOT NULL";
      additions.add(
          new Addition(
              Addition.Type.TRIGGER,
              name,
              watch.table(),
              List.of(trigger(name, "INSERT, UPDATE, DELETE", watch.table()), wait)));
    }
    routines.put(folder.simpleName(), fold);
    routines.put(PIN, List.of(pin(view, Stream.empty())));
    routines.put(StoredStatements.REFRESH, fill(view));
    additions.add(0, new StoredStatements(dialect).table(names, routines));
    return additions;
  }

  private String trigger(TableName name, String events, TableName on) {
    return "CREATE TRIGGER %s AFTER %s ON %s FOR EACH ROW CALL '%s'"
        .formatted(naming.quote(name), events, naming.quote(on), TRIGGER);
  }

  /** At REPEATABLE READ, a table is read as of the first statement that named it. */
  private String pin(Maintenance view, Stream<TableName> more) {
    return Stream.of(
            view.tables().stream().map(Table::name),
            view.watches().stream().map(watch -> watch.log().name()),
            more)
        .flatMap(Function.identity())
        .map(table -> "SELECT 1 FROM " + naming.quote(table) + " WHERE FALSE")
        .collect(joining("\nUNION ALL "));
  }

  @Override
  public List<String> fill(Maintenance view) {
    List<String> statements = new ArrayList<>();
    statements.add("SELECT turn FROM " + view.names().quoted(ViewNames.FOLD) + " FOR UPDATE");
    statements.add(pin(view, view.watches().stream().map(Maintenance.Watch::table)));
    view.watches()
        .forEach(watch -> statements.add("DELETE FROM " + naming.quote(watch.log().name())));
    statements.addAll(rebuild(view));
    statements.add(catchUp(view.names()));
    return statements;
  }

  @Override
  public List<String> refresh(Connection connection, ViewNames view) throws SQLException {
    return new StoredStatements(dialect)
        .read(connection, view.of(ViewNames.CODE), StoredStatements.REFRESH);
  }

  @Override
  public MaintenanceSyntax statements() {
    return new H2Statements(dialect);
  }

  @Override
  public WatchedTables watching() {
    return new H2Watching(dialect);
  }
}
