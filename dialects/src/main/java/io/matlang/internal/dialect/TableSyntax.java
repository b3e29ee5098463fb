package io.matlang.internal.dialect;

import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The DDL of tables and views. */
public class TableSyntax extends DialectPart {
  public TableSyntax(Dialect dialect) {
    super(dialect);
  }

  /** Returns the columns of the index by which a matrix is read column by column. */
  public List<String> reverseIndex(boolean integerKeys) {
    return List.of(names.colColumn(), names.rowColumn());
  }

  /** Returns the statements that create a table with its constraints, but not its indexes. */
  public List<String> createTable(Table table) {
    Ddl ddl = new Ddl(dialect);
    return table.copiesTypes() ? ddl.createTableThenAlter(table) : List.of(ddl.createTable(table));
  }

  /** Whether {@link #createTable} gives a table its checks. */
  public boolean enforcesChecks(Table table) {
    return dialect.supports(Capability.CONSTRAINTS);
  }

  /** Throws if the database would store a query as a view with another meaning. */
  public void requireFitForView(String select) {}

  /** Returns a value that gives a column of {@link Ddl#template} its type. */
  public String placeholder(String type) {
    return "CAST(NULL AS " + type + ")";
  }

  /** Returns the type of a column that holds a moment, or NULL. */
  public String instantType() {
    return "TIMESTAMP WITH TIME ZONE";
  }

  /**
   * Returns a column's value in a type that still fits if the column is widened, if there is one.
   */
  public String ofAnyLength(String column) {
    return column;
  }

  /** Whether a large table is built sooner if it gets its primary key after its rows. */
  public boolean prefersLateKey() {
    return false;
  }

  /** Whether a key is built much faster on rows that are committed. */
  public boolean prefersKeyAfterCommit() {
    return false;
  }

  /** Returns the statement that gathers a table's statistics, if the planner needs them. */
  public Optional<String> analyze(TableName table) {
    return Optional.empty();
  }

  /** Returns the statements that a script needs before all others. */
  public List<String> scriptPreamble() {
    return List.of();
  }

  /** Returns the bracketed columns and constraints of a table, for DDL that jOOQ cannot write. */
  public final String elements(Table table) {
    return elements(table, "");
  }

  /** Also lists the further indexes, each after a keyword, unless that is empty. */
  public final String elements(Table table, String indexKeyword) {
    List<String> elements = new ArrayList<>();
    for (Table.Column column : table.columns()) {
      String type = column instanceof Table.Typed typed ? " " + typed.type() : "";
      elements.add(names.quote(column.name()) + type + " NOT NULL");
    }
    elements.addAll(constraintsOf(table));
    if (!indexKeyword.isEmpty()) {
      table
          .indexes()
          .forEach(index -> elements.add(indexKeyword + " (" + names.quote(index) + ")"));
    }
    return "(" + String.join(", ", elements) + ")";
  }

  public final List<String> constraintsOf(Table table) {
    List<String> constraints = new ArrayList<>();
    if (dialect.supports(Capability.CONSTRAINTS) && !table.key().isEmpty()) {
      constraints.add(
          keyName(table).map(name -> "CONSTRAINT " + names.quote(name) + " ").orElse("")
              + "PRIMARY KEY ("
              + names.quote(table.key())
              + ")");
    }
    if (enforcesChecks(table)) {
      table
          .checks()
          .forEach(
              check ->
                  constraints.add(
                      "CONSTRAINT "
                          + names.quote(nameOf(table, check))
                          + " CHECK ("
                          + check.condition()
                          + ")"));
    }
    return constraints;
  }

  /** Returns the name of a matrix's primary key. Other tables leave that to the database. */
  public Optional<String> keyName(Table table) {
    return table.checks().isEmpty()
        ? Optional.empty()
        : Optional.of(names.derivedName(table.name().simpleName(), "pkey"));
  }

  public final String nameOf(Table table, Table.Check check) {
    return names.derivedName(table.name().simpleName() + "_" + check.column(), "check");
  }

  /** Returns the name of an index and that of its table, as {@code CREATE INDEX} takes them. */
  public List<TableName> indexOn(String index, TableName table) {
    return List.of(TableName.of(index), table);
  }

  /** Returns the statements that create a view, or replace its query and keep its grants. */
  public List<String> replaceView(TableName view, String select) {
    requireFitForView(select);
    return List.of("CREATE OR REPLACE VIEW " + names.quote(view) + " AS\n" + select);
  }

  /** Returns the statements that make a view obey the row-level security of its readers. */
  public List<String> obeyRowSecurity(Connection connection, TableName view, List<TableName> read)
      throws SQLException {
    return List.of();
  }

  /**
   * Lets the statements of this transaction find unqualified names in one schema. Returns the
   * statements that undo that.
   */
  public List<String> enter(Connection connection, List<String> qualifier) throws SQLException {
    return List.of();
  }

  /**
   * Returns a query for 1 if it takes or gives up a lock that outlasts commits and ends with the
   * connection.
   */
  public Optional<String> claim(boolean take) {
    return Optional.empty();
  }

  /** Returns what a new transaction starts with so that each statement sees the latest commits. */
  public List<String> seeLatestCommits(Connection connection) throws SQLException {
    return List.of();
  }
}
