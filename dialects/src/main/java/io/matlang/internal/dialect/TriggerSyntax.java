package io.matlang.internal.dialect;

import static java.util.stream.Collectors.joining;

import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a database keeps an incremental view current. Each dialect overrides what differs.
 *
 * <p>In the statements that apply a delta, the delta is called {@code d} and the table {@code s}.
 */
public abstract class TriggerSyntax {
  static final String REFRESH = "refresh";

  final Dialect dialect;

  TriggerSyntax(Dialect dialect) {
    this.dialect = dialect;
  }

  public final Dialect dialect() {
    return dialect;
  }

  // Queries

  /** Returns the syntax of queries that get no second attempt. */
  public QuerySyntax queries() {
    return dialect.queries();
  }

  public String toInteger(String number) {
    return "CAST(" + number + " AS BIGINT)";
  }

  /** Returns the type of a label in a table that is keyed by further columns. */
  public String labelType() {
    return dialect.labelType();
  }

  /** Returns a query whose columns are computed once, however often its reader names them. */
  public String once(String select) {
    return select;
  }

  /** Returns a query that sees what the writers before this one have committed. */
  public String latest(String select) {
    return select;
  }

  /** Returns a join that is done after those before it. The condition may be empty. */
  public String join(String relation, String alias, String condition) {
    return plainJoin(relation, alias, condition);
  }

  public static String plainJoin(String relation, String alias, String condition) {
    return condition.isEmpty()
        ? "CROSS JOIN " + relation + " AS " + alias
        : "JOIN " + relation + " AS " + alias + " ON " + condition;
  }

  /** Returns a join that looks rows up in an index, whatever the statistics say. */
  public String lookUp(String table, String alias, String condition) {
    return join(table, alias, condition);
  }

  /** Whether {@code ORDER BY ... LIMIT 1} is the way to a least value. */
  public boolean findsLeastByIndex() {
    return true;
  }

  public static String indent(String sql) {
    // Only this class and its callers start lines, but a name or a text may hold a line end too.
    StringBuilder text = new StringBuilder("  ");
    char quote = 0;
    for (int i = 0; i < sql.length(); i++) {
      char c = sql.charAt(i);
      if (quote == 0 && sql.startsWith("--", i)) {
        quote = '\n';
      } else if (c == quote) {
        quote = 0;
      } else if (quote == 0 && "'\"`".indexOf(c) >= 0) {
        quote = c;
      }
      text.append(c).append(c == '\n' && quote == 0 ? "  " : "");
    }
    return text.toString();
  }

  static String block(List<String> statements) {
    return indent(statements.stream().map(statement -> statement + ";").collect(joining("\n")));
  }

  // Deltas

  /** Returns a delta as a relation, without an alias. */
  public String read(Maintenance.Delta delta) {
    return dialect.quote(delta.table().name());
  }

  /** Returns the statement that sets a delta to the rows of a query. */
  public String write(Maintenance.Delta delta, String select) {
    Table table = delta.table();
    if (!numbersDeltas()) {
      return new Dml(dialect).insertFrom(table.name(), table.columnNames(), select);
    }
    String numbered = "SELECT ROW_NUMBER() OVER (), d.* FROM (\n" + indent(select) + "\n) AS d";
    return new Dml(dialect).insertFrom(table.name(), numbered(table).columnNames(), numbered);
  }

  public List<String> clear(Maintenance.Delta delta) {
    return List.of("DELETE FROM " + read(delta));
  }

  /**
   * Whether a delta's rows are numbered from 1. They then take the places of those that the
   * transaction has deleted, which every scan would otherwise pass.
   */
  boolean numbersDeltas() {
    return false;
  }

  private Table numbered(Table table) {
    Table.Column number = new Table.Typed(dialect.fold("line"), dialect.indexType());
    return new Table(
        table.name(),
        Stream.concat(Stream.of(number), table.columns().stream()).toList(),
        List.of(number.name()),
        List.of(),
        List.of());
  }

  /** Returns the statements that add a delta's counters, and remove the rows that reach zero. */
  public final List<String> add(Table table, Maintenance.Delta delta) {
    String empty =
        counters(table).stream().map(counter -> "s." + counter + " = 0").collect(joining(" AND "));
    return List.of(
        upsert(table, read(delta), "1 = 1", (stored, given) -> stored + " + " + given),
        delete(table, read(delta), empty));
  }

  /** Returns the statements that change entries in place, given their old and new values. */
  public final List<String> replace(Table table, Maintenance.Delta delta) {
    return List.of(
        upsert(table, read(delta), "d.copies > 0", (stored, given) -> given),
        delete(table, read(delta), "d.copies < 0 AND s.val = d.val"));
  }

  /** Returns the statement that inserts some rows, or merges them into those with their keys. */
  String upsert(Table table, String rows, String condition, BinaryOperator<String> merged) {
    // In a trigger, an alias for the table would make the file unreadable to an older SQLite.
    String name = dialect.quote(table.name());
    return "INSERT INTO %s (%s)\nSELECT %s FROM %s AS d WHERE %s\nON CONFLICT (%s) DO UPDATE SET %s"
        .formatted(
            name,
            dialect.quote(table.columnNames()),
            columnsOf("d", table.columnNames()),
            rows,
            condition,
            dialect.quote(table.key()),
            assignments(
                table, "", counter -> merged.apply(name + "." + counter, "excluded." + counter)));
  }

  /** Returns the statement that deletes the rows that have the key of one of some others. */
  abstract String delete(Table table, String rows, String condition);

  final String assignments(Table table, String qualifier, UnaryOperator<String> value) {
    return counters(table).stream()
        .map(counter -> qualifier + counter + " = " + value.apply(counter))
        .collect(joining(", "));
  }

  private List<String> counters(Table table) {
    return table.columnNames().stream()
        .filter(column -> !table.key().contains(column))
        .map(dialect::quote)
        .toList();
  }

  final String columnsOf(String alias, List<String> columns) {
    return columns.stream()
        .map(column -> alias + "." + dialect.quote(column))
        .collect(joining(", "));
  }

  final String sameKey(Table table) {
    return table.key().stream()
        .map(dialect::quote)
        .map(column -> "s." + column + " = d." + column)
        .collect(joining(" AND "));
  }

  // The lock

  final Table lockTable() {
    String id = dialect.fold("id");
    return new Table(
        TableName.of(dialect.fold("matlang_lock")),
        List.of(
            new Table.Typed(id, dialect.indexType()),
            new Table.Typed(dialect.fold("turn"), dialect.indexType())),
        List.of(id),
        List.of(),
        List.of());
  }

  /**
   * Returns what makes the writers of all views take turns. It changes a row, so that a writer
   * whose snapshot lacks the turn before its own fails.
   */
  List<String> lock() {
    return List.of(
        upsert(
            lockTable(),
            "(SELECT 1 AS id, 1 AS turn)",
            "1 = 1",
            (stored, given) -> stored + " + 1"));
  }

  final List<String> locked(List<String> statements) {
    return Stream.concat(lock().stream(), statements.stream()).toList();
  }

  // Creating and dropping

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
        additions.add(create(numbersDeltas() ? numbered(delta.table()) : delta.table()));
      }
    }
    additions.addAll(routines(view));
    return additions;
  }

  boolean needsTable(Maintenance.Delta delta) {
    return true;
  }

  Addition create(Table table) {
    List<String> statements = new ArrayList<>(dialect.createTable(table));
    for (int i = 0; i < table.indexes().size(); i++) {
      String name = dialect.derivedName(table.name().simpleName(), "by" + (i + 2));
      statements.add(new Ddl(dialect).index(name, table.name(), table.indexes().get(i)));
    }
    return new Addition(Addition.Type.TABLE, table.name(), null, statements);
  }

  /** Returns the routine that rebuilds a view, and then the triggers. */
  abstract List<Addition> routines(Maintenance view);

  /** Returns the statements that empty the tables of a view and fill them again, under the lock. */
  final List<String> rebuild(Maintenance view) {
    List<String> statements = new ArrayList<>(lock());
    for (int i = 0; i < view.tables().size(); i++) {
      Table table = view.tables().get(i);
      statements.add("DELETE FROM " + dialect.quote(table.name()));
      statements.add(view.rebuild().get(i));
      statements.addAll(afterFilling(table));
    }
    return statements;
  }

  List<String> afterFilling(Table table) {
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

  public String drop(Addition.Type type, TableName name, @Nullable TableName on) {
    String kind = type == Addition.Type.LOCK || type == Addition.Type.LOG ? "TABLE" : type.name();
    return "DROP " + kind + " IF EXISTS " + dialect.quote(name);
  }

  /** Returns a statement as the database's own client reads it from a file. */
  public String inScript(String statement) {
    return statement + ";";
  }

  // Users' tables

  /** Whether changes by any client are seen, and not only those of {@code ALTER MATRIX}. */
  public boolean hasTriggers() {
    return true;
  }

  /** Returns why a table with some key columns cannot be watched, in words that follow its name. */
  public abstract Optional<String> obstacle(
      Connection connection, TableName table, List<String> keys) throws SQLException;

  /** Returns the changes for which this database fires no trigger on any table. */
  public Optional<String> unseenChanges() {
    return Optional.empty();
  }

  /**
   * Returns how one table can change without a trigger firing, where its definition invites that.
   */
  public Optional<String> blindSpot(Connection connection, TableName table) throws SQLException {
    return Optional.empty();
  }

  /** Returns the unique keys on which a new row can displace another without a trigger firing. */
  public List<Set<String>> displacingKeys(Connection connection, TableName table)
      throws SQLException {
    return List.of();
  }

  /** Returns what makes the open transactions fail that change one of matlang's tables unlogged. */
  public List<String> shutOutWriters(TableName table) {
    return List.of();
  }

  /** A trigger's statements are read in the schema of its table. */
  static Optional<String> elsewhere(TableName table, @Nullable String current) {
    List<String> parts = table.parts();
    return parts.size() == 1 || parts.get(parts.size() - 2).equalsIgnoreCase(current)
        ? Optional.empty()
        : Optional.of("is in another schema than the view");
  }
}
