package io.matlang.internal.dialect;

import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** How a database keeps an incremental view current. Each dialect overrides what differs. */
public abstract class TriggerSyntax {
  protected static final String REFRESH = "refresh";

  protected final Dialect dialect;

  protected TriggerSyntax(Dialect dialect) {
    this.dialect = dialect;
  }

  public final Dialect dialect() {
    return dialect;
  }

  protected final Table lockTable() {
    String id = dialect.names().fold("id");
    return new Table(
        TableName.of(dialect.names().fold("matlang_lock")),
        List.of(
            new Table.Typed(id, dialect.values().indexType()),
            new Table.Typed(dialect.names().fold("turn"), dialect.values().indexType())),
        List.of(id),
        List.of(),
        List.of());
  }

  /**
   * Returns what makes the writers of all views take turns. It changes a row, so that a writer
   * whose snapshot lacks the turn before its own fails.
   */
  protected List<String> lock() {
    return List.of(
        statements()
            .upsert(
                lockTable(),
                "(SELECT 1 AS id, 1 AS turn)",
                "1 = 1",
                (stored, given) -> stored + " + 1"));
  }

  protected final List<String> locked(List<String> statements) {
    return Stream.concat(lock().stream(), statements.stream()).toList();
  }

  /** Returns all that a view adds beside its SQL view, in the order of creation. */
  public final List<Addition> install(Maintenance view) {
    List<Addition> additions = new ArrayList<>();
    if (!lock().isEmpty()) {
      Table lock = lockTable();
      additions.add(
          Addition.of(Addition.Type.LOCK, lock.name(), new Ddl(dialect).createTableIfAbsent(lock)));
    }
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
    additions.addAll(routines(view));
    return additions;
  }

  protected boolean needsTable(Maintenance.Delta delta) {
    return true;
  }

  protected Addition create(Table table) {
    List<String> statements = new ArrayList<>(dialect.tables().createTable(table));
    for (int i = 0; i < table.indexes().size(); i++) {
      String name = dialect.names().derivedName(table.name().simpleName(), "by" + (i + 2));
      statements.add(new Ddl(dialect).index(name, table.name(), table.indexes().get(i)));
    }
    return new Addition(Addition.Type.TABLE, table.name(), null, statements);
  }

  /** Returns the routine that rebuilds a view, and then the triggers. */
  protected abstract List<Addition> routines(Maintenance view);

  /** Returns the statements that empty the tables of a view and fill them again, under the lock. */
  protected final List<String> rebuild(Maintenance view) {
    List<String> statements = new ArrayList<>(lock());
    for (int i = 0; i < view.tables().size(); i++) {
      Table table = view.tables().get(i);
      statements.add("DELETE FROM " + dialect.names().quote(table.name()));
      statements.add(view.rebuild().get(i));
      statements.addAll(afterFilling(table));
    }
    return statements;
  }

  protected List<String> afterFilling(Table table) {
    return List.of();
  }

  /** Returns the statements that fill a new view. */
  public abstract List<String> fill(Maintenance view);

  /** Returns the statements that rebuild a view as it was created, by whichever version. */
  public abstract List<String> refresh(Connection connection, ViewNames view) throws SQLException;

  /** Returns the statements that apply a {@link Addition.Type#LOG} to its view, and empty it. */
  public List<String> drain(Connection connection, ViewNames view, TableName log)
      throws SQLException {
    return List.of();
  }

  public List<String> drop(Addition.Type type, TableName name) {
    String kind = type == Addition.Type.LOCK || type == Addition.Type.LOG ? "TABLE" : type.name();
    return List.of("DROP " + kind + " IF EXISTS " + dialect.names().quote(name));
  }

  /** Returns what is wrong with the triggers of format 1, in words that follow "which". */
  public Optional<String> faultOfFormatOne() {
    return Optional.empty();
  }

  /** Returns a statement as the database's own client reads it from a file. */
  public String inScript(String statement) {
    return statement + ";";
  }

  public abstract MaintenanceSyntax statements();

  public abstract WatchedTables watching();
}
