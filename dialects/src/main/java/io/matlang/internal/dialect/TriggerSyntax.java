package io.matlang.internal.dialect;

import static java.util.stream.Collectors.joining;

import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** How a database keeps an incremental view current. Each dialect overrides what differs. */
public abstract class TriggerSyntax {
  protected static final Maintenance.Changed OLD =
      new Maintenance.Changed("OLD", Optional.empty(), "-1");
  protected static final Maintenance.Changed NEW =
      new Maintenance.Changed("NEW", Optional.empty(), "1");

  protected final Dialect dialect;
  protected final NameSyntax naming;

  protected TriggerSyntax(Dialect dialect) {
    this.dialect = dialect;
    this.naming = dialect.names();
  }

  public final Dialect dialect() {
    return dialect;
  }

  /** Returns all that a view adds beside its SQL view, in the order of creation. */
  public final List<Addition> install(Maintenance view) {
    List<Addition> additions = new ArrayList<>();
    view.tables().forEach(table -> additions.add(create(table)));
    for (Maintenance.Delta delta : view.deltas()) {
      if (needsTable(delta)) {
        additions.add(
            create(
                statements().numbersDeltas()
                    ? statements().numbered(delta.table())
                    : delta.table()));
      }
    }
    additions.addAll(ledgers(view));
    additions.addAll(view.views());
    additions.addAll(routines(view));
    return additions;
  }

  protected boolean needsTable(Maintenance.Delta delta) {
    return true;
  }

  protected Addition create(Table table) {
    List<String> statements = new ArrayList<>(dialect.tables().createTable(table));
    for (int i = 0; i < table.indexes().size(); i++) {
      String name = naming.derivedName(table.name().simpleName(), "by" + (i + 2));
      statements.add(new Ddl(dialect).index(name, table.name(), table.indexes().get(i)));
    }
    return new Addition(Addition.Type.TABLE, table.name(), null, statements);
  }

  /** Returns the logs, and the tables that say how far they are folded. */
  protected List<Addition> ledgers(Maintenance view) {
    return List.of();
  }

  /** Returns the routines and the triggers. Those on users' tables come last. */
  protected abstract List<Addition> routines(Maintenance view);

  /** Returns the statements that empty the tables of a view and fill them again. */
  protected final List<String> rebuild(Maintenance view) {
    List<String> statements = new ArrayList<>();
    for (int i = 0; i < view.tables().size(); i++) {
      Table table = view.tables().get(i);
      statements.add("DELETE FROM " + statements().reference(table.name()));
      statements.add(view.rebuild().get(i));
      statements.addAll(afterFilling(table));
    }
    return statements;
  }

  protected List<String> afterFilling(Table table) {
    return List.of();
  }

  /** Returns the watched columns of a row, each after a comma. */
  protected final String columns(Maintenance.Watch watch, String qualifier) {
    return watch.columns().stream()
        .map(column -> ", " + qualifier + naming.quote(column))
        .collect(joining());
  }

  /** Returns the statements that fill a new view. */
  public abstract List<String> fill(Maintenance view);

  /** Returns the statements that rebuild a view as it was created, or none if it stores none. */
  public abstract List<String> refresh(Connection connection, ViewNames view) throws SQLException;

  /** Returns the statement that folds the logs of a view, where its writers do not. */
  public final String catchUp(ViewNames view) {
    return "UPDATE " + view.quoted(ViewNames.FOLD) + " SET turn = turn + 1 WHERE id = 1";
  }

  /** Returns the statements that apply a log to its view and empty it, where no trigger does. */
  public List<String> drain(Connection connection, TableName log) throws SQLException {
    return List.of();
  }

  public List<String> drop(Addition.Type type, TableName name) {
    String kind = type == Addition.Type.LOCK || type == Addition.Type.LOG ? "TABLE" : type.name();
    return List.of("DROP " + kind + " IF EXISTS " + naming.quote(name));
  }

  /** Returns what is wrong with the triggers of format 1, in words that follow "which". */
  public Optional<String> faultOfFormatOne() {
    return Optional.empty();
  }

  /** Returns the right that it takes to add triggers, in words that come before a table. */
  public String rightToWatch() {
    return "TRIGGER on";
  }

  /** Returns a statement as the database's own client reads it from a file. */
  public String inScript(String statement) {
    return statement + ";";
  }

  /** Returns how stored procedures are written, if matlang writes any for this database. */
  public Optional<ProcedureSyntax> procedures() {
    return Optional.empty();
  }

  public abstract MaintenanceSyntax statements();

  public abstract WatchedTables watching();
}
