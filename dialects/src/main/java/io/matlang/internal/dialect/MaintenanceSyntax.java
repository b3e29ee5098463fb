package io.matlang.internal.dialect;

import static java.util.stream.Collectors.joining;

import io.matlang.internal.types.TableName;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The queries and changes inside a trigger. In a statement that applies a delta, the delta is
 * called {@code d} and the table {@code s}.
 */
public abstract class MaintenanceSyntax extends DialectPart {
  protected MaintenanceSyntax(Dialect dialect) {
    super(dialect);
  }

  public final Dialect dialect() {
    return dialect;
  }

  /** Returns the syntax of queries that get no second attempt. */
  public QuerySyntax queries() {
    return dialect.queries();
  }

  /** Whether triggers only log a change, so that writers need not take turns. */
  public boolean defers() {
    return true;
  }

  /** Returns a table as the statements of a routine name it. */
  public String reference(TableName table) {
    return dialect.names().quote(table);
  }

  /** Returns the rows that a reader finds in a log, as a relation without an alias. */
  public String pending(ViewNames view, Maintenance.Log log) {
    return dialect.names().quote(log.name());
  }

  /**
   * Returns the condition that a table has lost its triggers or hides rows from the reader, if a
   * view can tell.
   */
  public Optional<String> isUnwatched(ViewNames view, Maintenance.Log log) {
    return Optional.empty();
  }

  /** Returns what is left of some rows of a log when those that came and went are taken out. */
  public Maintenance.Changed net(Maintenance.Log log, String rows) {
    String columns = columnsOf("l", log.columns());
    String images =
        log.columns().stream()
            .filter(unused -> log.computed())
            .map(column -> ", " + image("l." + names.quote(column)))
            .collect(joining());
    String sum = "SUM(l." + Maintenance.COPIES + ")";
    return Maintenance.Changed.of(
        "(\n%s\n)"
            .formatted(
                indent(
                    "SELECT %s AS %s%s\nFROM %s AS l%s\nHAVING %s <> 0"
                        .formatted(
                            toInteger(sum),
                            Maintenance.COPIES,
                            columns.isEmpty() ? "" : ", " + columns,
                            rows,
                            columns.isEmpty() ? "" : "\nGROUP BY " + columns + images,
                            sum))));
  }

  /** Returns what differs for two values that compare as equal and are spelled differently. */
  protected String image(String value) {
    return dialect.values().asText(value);
  }

  /** Returns a query with the few rows of a delta, in a form that the planner of a view likes. */
  public String few(Maintenance.Delta delta, String select) {
    return select;
  }

  public String toInteger(String number) {
    return "CAST(" + number + " AS BIGINT)";
  }

  /** Returns the type of a label in a table that is keyed by further columns. */
  public String labelType() {
    return dialect.values().labelType();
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

  /** Returns a {@link #lookUp} that finds at most so many rows, and keeps those that find none. */
  public String lookUpIfAny(String table, String alias, String condition, int most) {
    return "LEFT JOIN " + table + " AS " + alias + " ON " + condition;
  }

  /** Whether {@code ORDER BY ... LIMIT 1} is the way to a least value. */
  public boolean findsLeastByIndex() {
    return true;
  }

  /** Whether {@code NOT IN} is the way to test many rows against the result of one query. */
  public boolean hashesNotIn() {
    return true;
  }

  /** Whether a common table expression in a view is planned and computed once. */
  public boolean sharesSteps() {
    return false;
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

  public static String block(List<String> statements) {
    return indent(statements.stream().map(statement -> statement + ";").collect(joining("\n")));
  }

  /** Returns a delta as a relation, without an alias. */
  public String read(Maintenance.Delta delta) {
    return reference(delta.table().name());
  }

  /** Returns the statement that sets a delta to the rows of a query. */
  public String write(Maintenance.Delta delta, String select) {
    return numbersDeltas()
        ? insert(
            numbered(delta.table()),
            "SELECT ROW_NUMBER() OVER (), d.* FROM (\n" + indent(select) + "\n) AS d")
        : insert(delta.table(), select);
  }

  public final String insert(Table table, String select) {
    return "INSERT INTO %s (%s)\n%s"
        .formatted(reference(table.name()), dialect.names().quote(table.columnNames()), select);
  }

  public List<String> clear(Maintenance.Delta delta) {
    return List.of("DELETE FROM " + read(delta));
  }

  /**
   * Whether a delta's rows are numbered from 1. They then take the places of those that the
   * transaction has deleted, which every scan would otherwise pass.
   */
  public boolean numbersDeltas() {
    return false;
  }

  public final Table numbered(Table table) {
    Table.Column number =
        new Table.Typed(dialect.names().fold("line"), dialect.values().indexType());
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
  public String upsert(Table table, String rows, String condition, BinaryOperator<String> merged) {
    // In a trigger, an alias for the table would make the file unreadable to an older SQLite.
    String name = dialect.names().quote(table.name());
    return "INSERT INTO %s (%s)\nSELECT %s FROM %s AS d WHERE %s\nON CONFLICT (%s) DO UPDATE SET %s"
        .formatted(
            reference(table.name()),
            dialect.names().quote(table.columnNames()),
            columnsOf("d", table.columnNames()),
            rows,
            condition,
            dialect.names().quote(table.key()),
            assignments(
                table, "", counter -> merged.apply(name + "." + counter, "excluded." + counter)));
  }

  /** Returns the statement that deletes the rows that have the key of one of some others. */
  public abstract String delete(Table table, String rows, String condition);

  public final String assignments(Table table, String qualifier, UnaryOperator<String> value) {
    return counters(table).stream()
        .map(counter -> qualifier + counter + " = " + value.apply(counter))
        .collect(joining(", "));
  }

  private List<String> counters(Table table) {
    return table.columnNames().stream()
        .filter(column -> !table.key().contains(column))
        .map(dialect.names()::quote)
        .toList();
  }

  public final String columnsOf(String alias, List<String> columns) {
    return columns.stream()
        .map(column -> alias + "." + dialect.names().quote(column))
        .collect(joining(", "));
  }

  public final String sameKey(Table table) {
    return table.key().stream()
        .map(dialect.names()::quote)
        .map(column -> "s." + column + " = d." + column)
        .collect(joining(" AND "));
  }
}
