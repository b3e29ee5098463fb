package io.matlang.internal.dialect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.matlang.error.MatlangException.Kind;
import io.matlang.internal.syntax.Lexicon;
import io.matlang.internal.types.KeyType;
import io.matlang.internal.types.TableName;
import io.matlang.semiring.Semiring;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlDialect;
import org.apache.calcite.sql.SqlDialectFactoryImpl;
import org.jspecify.annotations.Nullable;

/**
 * Generic SQL, of which each database overrides only what is wrong or slow there.
 *
 * <p>Dialects are immutable and load neither Calcite nor jOOQ until they are asked for SQL. A name
 * that a method takes is exact, that is, spelled as the database stores it.
 */
public abstract class Dialect {
  private static final Pattern PLAIN_NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_]*");
  private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");

  private final String name;
  private final LetterCase letterCase;
  private final Set<Capability> lacking;

  protected Dialect(String name, LetterCase letterCase, Capability... lacking) {
    this.name = name;
    this.letterCase = letterCase;
    this.lacking = Set.of(lacking);
  }

  /** Returns the name that {@code --dialect} takes. */
  public final String name() {
    return name;
  }

  public final boolean supports(Capability capability) {
    return !lacking.contains(capability);
  }

  protected boolean recognises(DatabaseMetaData metaData) throws SQLException {
    return metaData.getDatabaseProductName().equalsIgnoreCase(name);
  }

  /**
   * Returns what a connection to a URL of this database must be opened with for results to stream.
   */
  protected Map<String, String> streamingProperties(String url) {
    return Map.of();
  }

  /** Returns this dialect with the settings of one connection. */
  protected Dialect configuredFor(DatabaseMetaData metaData) throws SQLException {
    return this;
  }

  /** Returns the name of the constant in jOOQ's {@code SQLDialect}. */
  protected String jooqName() {
    return name.toUpperCase(Locale.ROOT);
  }

  /** Returns Calcite's own dialect, which writes a BI tool's SQL around a plan. */
  public SqlDialect calciteDialect(DatabaseMetaData metaData) {
    return SqlDialectFactoryImpl.INSTANCE.create(metaData);
  }

  public Lexicon lexicon() {
    return Lexicon.of();
  }

  /** Returns the syntax of the operations in generated queries. */
  public QuerySyntax queries() {
    return new QuerySyntax(this);
  }

  /** Returns how incremental views are kept current, if they can be. */
  public Optional<TriggerSyntax> triggers() {
    return Optional.empty();
  }

  // Names

  /** Returns the stored name of a word written without quotes. Any other text stays as it is. */
  public String fold(String written) {
    return WORD.matcher(written).matches() ? letterCase.fold(written) : written;
  }

  /** Returns a name as SQL, in quotes only if it needs them. */
  public final String quote(String exact) {
    if (exact.equals(rowColumn())
        || !PLAIN_NAME.matcher(exact).matches()
        || !fold(exact).equals(exact)
        || isReserved(exact)) {
      String quote = identifierQuote();
      return quote + exact.replace(quote, quote + quote) + quote;
    }
    return letterCase == LetterCase.UPPER ? exact.toLowerCase(Locale.ROOT) : exact;
  }

  public final String quote(TableName table) {
    return table.parts().stream().map(this::quote).collect(joining("."));
  }

  /** Returns names as a list with commas. */
  public final String quote(List<String> columns) {
    return columns.stream().map(this::quote).collect(joining(", "));
  }

  /** Whether two exact names mean the same table. */
  public final boolean confuses(TableName first, TableName second) {
    return supports(Capability.CASE_SENSITIVE_QUOTES)
        ? first.equals(second)
        : letterCase.fold(first.toString()).equals(letterCase.fold(second.toString()));
  }

  protected String identifierQuote() {
    return "\"";
  }

  protected boolean isReserved(String word) {
    return ReservedWords.contains(name, word);
  }

  /** Returns the longest name, in bytes of UTF-8. */
  public int maxNameLength() {
    return 128;
  }

  /** Returns the stored name for something that belongs to another, shortened if it must be. */
  public final String derivedName(String owner, String suffix) {
    String stem = owner;
    String ending = "_" + suffix;
    while ((stem + ending).getBytes(UTF_8).length > maxNameLength()) {
      stem = stem.substring(0, stem.offsetByCodePoints(stem.length(), -1));
      ending = "_" + Integer.toHexString(owner.hashCode()) + "_" + suffix;
    }
    return fold(stem + ending);
  }

  /** Returns {@code row}, in lower case everywhere because SQL reserves it and so quotes it. */
  public final String rowColumn() {
    return "row";
  }

  public final String colColumn() {
    return fold("col");
  }

  public final String valueColumn() {
    return fold("val");
  }

  /** Returns the three columns of every result and of every matrix that matlang stores. */
  public final List<String> entryColumns() {
    return List.of(rowColumn(), colColumn(), valueColumn());
  }

  // Text and values

  public String textLiteral(String text) {
    return "'" + text.replace("'", "''") + "'";
  }

  /** Returns a key or a semiring's value as SQL. */
  public String literal(Object value) {
    if (value instanceof Double number) {
      // Without an exponent the standard reads a decimal.
      String digits = number.toString();
      return digits.contains("E") ? digits : digits + "E0";
    } else if (value instanceof Boolean truth) {
      return truth ? "TRUE" : "FALSE";
    }
    return value instanceof Number ? value.toString() : textLiteral(value.toString());
  }

  /** Returns a comment of one line, without its line end, that no text can break out of. */
  public String comment(String text) {
    return "-- " + text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ").replace("*/", "* /").strip();
  }

  /** Returns SQL for a short text that is different each time. */
  public String randomText() {
    return asText("UUID()");
  }

  /** Returns SQL for the text of a key. */
  public String asText(String key) {
    return "CAST(" + key + " AS " + labelType() + ")";
  }

  /** Returns the marker for a text, where nothing around it tells its type. */
  public String textParameter() {
    return "?";
  }

  public void bind(PreparedStatement statement, int index, @Nullable Object value)
      throws SQLException {
    statement.setObject(index, value);
  }

  // Types

  /** Returns the column type for a semiring's values. */
  public String valueType(Semiring.Domain domain) {
    return switch (domain) {
      case DOUBLE -> "DOUBLE PRECISION";
      case BIGINT -> "BIGINT";
      case BOOLEAN -> "BOOLEAN";
    };
  }

  /** Returns the column type for the indices of a numbered size. */
  public final String indexType() {
    return valueType(Semiring.Domain.BIGINT);
  }

  /** Returns a column type for keys in which case and trailing spaces count. */
  public String labelType() {
    return "VARCHAR";
  }

  /** Returns a column type for text of any length. */
  public String textType() {
    return labelType();
  }

  /** Returns a type that joins with every column of such keys, if there is one. */
  public Optional<String> keyType(KeyType keys) {
    return keys == KeyType.INTEGER ? Optional.of(indexType()) : Optional.empty();
  }

  /** Returns the condition that a double is neither infinite nor NaN. */
  public String isFinite(String value) {
    return "ABS(" + value + ") <= " + literal(Double.MAX_VALUE);
  }

  /** Returns the conditions under which a column holds an entry of a semiring. */
  public List<String> entryChecks(String value, Semiring semiring) {
    if (semiring.domain() == Semiring.Domain.BOOLEAN) {
      return List.of(value + " = TRUE");
    }
    List<String> checks = new ArrayList<>();
    if (semiring.zero() == 0) {
      checks.add(value + (semiring.signed() ? " <> 0" : " > 0"));
    } else if (!semiring.signed()) {
      checks.add(value + " >= 0");
    }
    if (semiring.domain() == Semiring.Domain.DOUBLE) {
      checks.add(isFinite(value));
    }
    return checks;
  }

  /** Returns the condition that a column holds an index of a numbered size. */
  public String indexCheck(String index, long count) {
    return count == 1 ? index + " = 1" : index + " BETWEEN 1 AND " + count;
  }

  // Tables

  /** Returns the columns of the index by which a matrix is read column by column. */
  public List<String> reverseIndex(boolean integerKeys) {
    return List.of(colColumn(), rowColumn());
  }

  /** Returns the statements that create a table with its constraints, but not its indexes. */
  public List<String> createTable(Table table) {
    Ddl ddl = new Ddl(this);
    return table.copiesTypes() ? ddl.createTableThenAlter(table) : List.of(ddl.createTable(table));
  }

  /** Whether {@link #createTable} gives a table its checks. */
  public boolean enforcesChecks(Table table) {
    return supports(Capability.CONSTRAINTS);
  }

  /** Throws if the database would store a query as a view with another meaning. */
  void requireFitForView(String select) {}

  /** Returns a value that gives a column of {@link Ddl#template} its type. */
  String placeholder(String type) {
    return "CAST(NULL AS " + type + ")";
  }

  /**
   * Returns a column's value in a type that still fits if the column is widened, if there is one.
   */
  String ofAnyLength(String column) {
    return column;
  }

  /** Whether a large table is built sooner if it gets its primary key after its rows. */
  public boolean prefersLateKey() {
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

  // Temporary tables. None of these statements commits, unless a capability says so.

  /** Returns the name under which a temporary table is read. */
  public TableName temporaryName(String exact) {
    return TableName.of(exact);
  }

  /** Returns the statements that create an empty temporary table with its indexes. */
  public List<String> createTemporary(Table table, Lifetime lifetime) {
    List<String> statements = new ArrayList<>();
    statements.add("CREATE TEMPORARY TABLE " + quote(table.name()) + " " + elements(table));
    if (supports(Capability.CONSTRAINTS)) {
      table.indexes().forEach(index -> statements.add(new Ddl(this).index(table.name(), index)));
    }
    return statements;
  }

  /** Returns the statements that keep a query's result. */
  public Materialization createTemporaryAs(
      TableName table, ResultLayout layout, String select, Lifetime lifetime) {
    String create = "CREATE TEMPORARY TABLE " + quote(table) + " AS\n" + select;
    return layout.key().isEmpty() || !layout.probed() || !supports(Capability.TEMPORARY_KEYS)
        ? Materialization.of(create)
        : new Materialization(List.of(), create, List.of(new Ddl(this).index(table, layout.key())));
  }

  /** Lets the next statement copy rows without locking them, if that can be arranged. */
  public void avoidReadLocks(Connection connection) throws SQLException {}

  public Optional<String> analyzeTemporary(TableName table) {
    return supports(Capability.TRANSACTIONAL_DDL) ? analyze(table) : Optional.empty();
  }

  /** Whether the plans that read a kept result are the better for {@link #analyzeTemporary}. */
  public boolean needsStatistics(ResultLayout layout) {
    return true;
  }

  public String dropTemporary(TableName table) {
    return "DROP TABLE IF EXISTS " + quote(table);
  }

  /** Returns the bracketed columns and constraints of a table, for DDL that jOOQ cannot write. */
  protected final String elements(Table table) {
    return elements(table, "");
  }

  /** Also lists the further indexes, each after a keyword, unless that is empty. */
  protected final String elements(Table table, String indexKeyword) {
    List<String> elements = new ArrayList<>();
    for (Table.Column column : table.columns()) {
      String type = column instanceof Table.Typed typed ? " " + typed.type() : "";
      elements.add(quote(column.name()) + type + " NOT NULL");
    }
    elements.addAll(constraints(table));
    if (!indexKeyword.isEmpty()) {
      table.indexes().forEach(index -> elements.add(indexKeyword + " (" + quote(index) + ")"));
    }
    return "(" + String.join(", ", elements) + ")";
  }

  protected final List<String> constraints(Table table) {
    List<String> constraints = new ArrayList<>();
    if (supports(Capability.CONSTRAINTS) && !table.key().isEmpty()) {
      constraints.add("PRIMARY KEY (" + quote(table.key()) + ")");
    }
    if (enforcesChecks(table)) {
      table.checks().forEach(check -> constraints.add("CHECK (" + check + ")"));
    }
    return constraints;
  }

  // Changing rows

  /**
   * Returns the statement that inserts an entry, or changes the one that is there. Its parameters
   * are the row, the column and the value.
   *
   * @param merged gives the new value from the stored one and the given one
   * @param guard gives, from the same two, the condition for changing the stored entry; where it is
   *     false the statement changes no row, or else breaks a constraint
   */
  public String upsert(
      TableName table,
      Semiring.Domain domain,
      BinaryOperator<String> merged,
      @Nullable BinaryOperator<String> guard) {
    return new Dml(this).upsert(table, merged, guard);
  }

  /**
   * Returns the statements that write the entries of one temporary table over those of another. The
   * last one changes no row if there are none.
   */
  public List<String> overwrite(TableName target, TableName source, List<String> key) {
    return List.of(
        "DELETE FROM %1$s WHERE (%2$s) IN (SELECT %2$s FROM %3$s)"
            .formatted(quote(target), quote(key), quote(source)),
        "INSERT INTO %s SELECT * FROM %s".formatted(quote(target), quote(source)));
  }

  /** Returns the start of a deletion whose condition has a subquery. */
  public String deleteFrom(TableName table) {
    return "DELETE FROM " + quote(table);
  }

  /** Returns the lesser or the greater of two values that are not NULL. */
  public String extreme(boolean least, String left, String right) {
    return (least ? "LEAST(" : "GREATEST(") + left + ", " + right + ")";
  }

  /** Opens the fastest way into all the columns of a table. */
  public RowWriter bulkLoad(
      Connection connection, TableName table, List<String> columns, boolean temporary)
      throws SQLException {
    return new BatchWriter(this, connection, table, columns);
  }

  // Users' tables

  /** Returns the schemas in which an unqualified name is looked for. */
  public List<String> searchPath(Connection connection) throws SQLException {
    return Stream.ofNullable(connection.getSchema()).toList();
  }

  /**
   * Returns the condition, never unknown, that a value is among the keys in a table.
   *
   * @param key the key in SQL, where the table is called {@code k}
   */
  public String isAmong(String value, TableName table, String key) {
    return "(%1$s IS NOT NULL AND %1$s IN (SELECT %2$s FROM %3$s k WHERE %2$s IS NOT NULL))"
        .formatted(value, key, quote(table));
  }

  /** Returns the condition that a column holds the key that a parameter gives, perhaps as text. */
  public String isKey(String column, KeyType keys) {
    return column + " = ?";
  }

  /** Returns the constraints of a table that the database enforces. */
  public Constraints constraints(Connection connection, Location table) throws SQLException {
    DatabaseMetaData metaData = connection.getMetaData();
    return supports(Capability.CONSTRAINTS)
        ? new Constraints(
            Constraints.reportedKeys(metaData, table),
            Constraints.reportedReferences(metaData, table, Set.of()))
        : Constraints.NONE;
  }

  /** Whether the metadata's name for a type means {@link #valueType}. */
  public boolean isValueType(String typeName, Semiring.Domain domain) {
    return typeName.matches(
        switch (domain) {
          case DOUBLE -> "(?i)double( precision)?|float8";
          case BIGINT -> "(?i)bigint|int8|bigserial";
          case BOOLEAN -> "(?i)bool(ean)?";
        });
  }

  /** Whether a type that JDBC reports as boolean is really a small integer. */
  public boolean isNumericFlag(String typeName) {
    return false;
  }

  // Transactions and errors

  /** Whether a statement such as {@code BEGIN} opened a transaction in auto-commit mode. */
  public boolean hasBegun(Connection connection) throws SQLException {
    return false;
  }

  /** Commits. After a failure the connection can still be rolled back. */
  public void commit(Connection connection) throws SQLException {
    connection.commit();
  }

  /** Returns a query that sees the latest commits, also in a transaction with a snapshot. */
  public String latest(String select) {
    return select;
  }

  /** Returns a query for whether the table that its parameter names exists, if JDBC is slower. */
  public Optional<String> tableProbe() {
    return Optional.empty();
  }

  /** Asks the database, from another thread, to stop a running statement. It may be asked again. */
  public void cancel(java.sql.Statement running) throws SQLException {
    running.cancel();
  }

  public Kind classify(SQLException failure) {
    return switch (String.valueOf(failure.getSQLState())) {
      case "22003", "22012", "2201E", "2201F" -> Kind.OUT_OF_RANGE;
      case "57014" -> Kind.CANCELLED;
      default -> Kind.DATABASE;
    };
  }

  /** Returns what the database said, without the statement that some drivers append. */
  public String describe(SQLException failure) {
    return String.valueOf(failure.getMessage());
  }

  /**
   * Returns a statement that fails as a query did and says why, if the driver dropped the reason.
   */
  public Optional<String> askWhy(SQLException failure, String query) {
    return Optional.empty();
  }

  public boolean isConstraintViolation(SQLException failure) {
    return String.valueOf(failure.getSQLState()).startsWith("23");
  }

  /** Whether the account lacks a right, or the server only reads. */
  public boolean isDenied(SQLException failure) {
    return Set.of("42501", "25006").contains(String.valueOf(failure.getSQLState()));
  }

  public boolean isCheckViolation(SQLException failure) {
    return isConstraintViolation(failure) && describe(failure).matches("(?is).*check constraint.*");
  }

  /** Whether another transaction was in the way, so that a new attempt may succeed. */
  public boolean isConflict(SQLException failure) {
    return String.valueOf(failure.getSQLState()).startsWith("40");
  }

  @Override
  public final String toString() {
    return name;
  }
}
