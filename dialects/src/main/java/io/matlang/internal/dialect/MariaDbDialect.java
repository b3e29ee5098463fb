package io.matlang.internal.dialect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.matlang.error.MatlangException.Kind;
import io.matlang.internal.syntax.Lexicon;
import io.matlang.internal.types.TableName;
import io.matlang.semiring.Semiring;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BinaryOperator;
import org.apache.calcite.sql.SqlDialect;
import org.jspecify.annotations.Nullable;

/** MariaDB, where DDL commits and the default collation merges labels. */
public class MariaDbDialect extends Dialect {
  private static final int DATABASE_ACCESS_DENIED = 1044;
  private static final int TOO_LARGE_FOR_COLUMN = 1264;
  private static final int OUT_OF_RANGE = 1690;
  private static final int CONSTRAINT_FAILED = 4025;

  /** So many entries fit the 16 MB that a table in memory may have by default. */
  private static final int MEMORY_ROWS = 150_000;

  public MariaDbDialect() {
    this("mariadb", Capability.TRANSACTIONAL_DDL, Capability.LOCK_FREE_COPY);
  }

  MariaDbDialect(String name, Capability... lacking) {
    super(name, LetterCase.KEPT, lacking);
  }

  @Override
  public SqlDialect calciteDialect(DatabaseMetaData metaData) {
    return SqlDialect.DatabaseProduct.MYSQL.getDialect();
  }

  @Override
  protected boolean recognises(DatabaseMetaData metaData) throws SQLException {
    // MySQL's driver calls every server MySQL.
    return super.recognises(metaData)
        || (name().equals("mariadb") && metaData.getDatabaseProductVersion().contains("MariaDB"));
  }

  @Override
  public Lexicon lexicon() {
    return Lexicon.of(Lexicon.Feature.BACKSLASH_ESCAPES, Lexicon.Feature.HASH_COMMENTS);
  }

  @Override
  protected String identifierQuote() {
    return "`";
  }

  @Override
  protected boolean isReserved(String word) {
    return ReservedWords.contains("mariadb", word);
  }

  @Override
  public int maxNameLength() {
    return 64;
  }

  /** Hexadecimal means the same with and without {@code NO_BACKSLASH_ESCAPES}. */
  @Override
  public String textLiteral(String text) {
    return text.chars().anyMatch(c -> c == '\\' || (c < ' ' && c != '\n'))
        ? "_utf8mb4 X'" + HexFormat.of().formatHex(text.getBytes(UTF_8)) + "'"
        : super.textLiteral(text);
  }

  @Override
  public void bind(PreparedStatement statement, int index, @Nullable Object value)
      throws SQLException {
    super.bind(statement, index, value instanceof UUID ? value.toString() : value);
  }

  @Override
  public String valueType(Semiring.Domain domain) {
    return domain == Semiring.Domain.DOUBLE ? "DOUBLE" : super.valueType(domain);
  }

  /** Two such labels fill InnoDB's longest key. */
  @Override
  public String labelType() {
    return "VARCHAR(384) COLLATE " + exactCollation();
  }

  @Override
  public String textType() {
    return "LONGTEXT COLLATE " + exactCollation();
  }

  String exactCollation() {
    return "utf8mb4_nopad_bin";
  }

  /** A column takes its type from the query unless the statement declares it. */
  @Override
  public List<String> createTable(Table table) {
    if (!table.copiesTypes()) {
      return super.createTable(table);
    }
    return List.of(
        "CREATE TABLE %s (\n  %s\n) AS\n%s"
            .formatted(
                quote(table.name()),
                String.join(",\n  ", constraints(table)),
                new Ddl(this).template(table)),
        table.columns().stream()
            .filter(Table.Typed.class::isInstance)
            .map(Table.Typed.class::cast)
            .map(column -> "MODIFY " + quote(column.name()) + " " + column.type() + " NOT NULL")
            .collect(joining(", ", "ALTER TABLE " + quote(table.name()) + " ", "")));
  }

  @Override
  String placeholder(String type) {
    return "0";
  }

  @Override
  public Optional<String> analyze(TableName table) {
    return Optional.of("ANALYZE TABLE " + quote(table));
  }

  /** The value in the index spares a look-up for each entry, but two labels leave it no room. */
  @Override
  public List<String> reverseIndex(boolean integerKeys) {
    return integerKeys
        ? List.of(colColumn(), rowColumn(), valueColumn())
        : super.reverseIndex(false);
  }

  @Override
  public List<String> scriptPreamble() {
    return List.of("SET NAMES utf8mb4");
  }

  @Override
  public List<String> createTemporary(Table table, Lifetime lifetime) {
    // CREATE INDEX would commit.
    return List.of(
        "CREATE TEMPORARY TABLE " + quote(table.name()) + " " + elements(table, "INDEX"));
  }

  @Override
  public Materialization createTemporaryAs(
      TableName table, ResultLayout layout, String select, Lifetime lifetime) {
    String primaryKey =
        layout.key().isEmpty() ? "" : " (PRIMARY KEY (" + quote(layout.key()) + "))";

    return Materialization.of(
        "CREATE TEMPORARY TABLE "
            + quote(table)
            + primaryKey
            + (fitsMemory(layout) ? " ENGINE = MEMORY" : "")
            + " AS\n"
            + select);
  }

  static boolean fitsMemory(ResultLayout layout) {
    return layout.hasOneIntegerKey() && layout.maxRows() <= MEMORY_ROWS;
  }

  /** The level cannot change inside a transaction, nor where statements are replicated as text. */
  @Override
  public void avoidReadLocks(Connection connection) throws SQLException {
    String replicatesText = "SELECT @@log_bin AND @@binlog_format = 'STATEMENT'";
    if (connection.getAutoCommit()
        && !hasBegun(connection)
        && Probes.number(connection, replicatesText) == 0) {
      try (Statement statement = connection.createStatement()) {
        statement.execute("SET TRANSACTION ISOLATION LEVEL READ COMMITTED");
      }
    }
  }

  @Override
  public String dropTemporary(TableName table) {
    return "DROP TEMPORARY TABLE IF EXISTS " + quote(table);
  }

  /** There is no guard, so a sum of zero breaks the table's constraint. */
  @Override
  public String upsert(
      TableName table,
      Semiring.Domain domain,
      BinaryOperator<String> merged,
      @Nullable BinaryOperator<String> guard) {
    return new Dml(this).insert(table, entryColumns())
        + " ON DUPLICATE KEY UPDATE val = "
        + merged.apply("val", "VALUES(val)");
  }

  @Override
  public boolean hasBegun(Connection connection) throws SQLException {
    return Probes.number(connection, "SELECT @@in_transaction") != 0;
  }

  @Override
  public String latest(String select) {
    return select + " FOR UPDATE";
  }

  /** MySQL's driver reports an overflow as a truncation. */
  @Override
  public Kind classify(SQLException failure) {
    return switch (failure.getErrorCode()) {
      case TOO_LARGE_FOR_COLUMN, OUT_OF_RANGE -> Kind.OUT_OF_RANGE;
      default -> super.classify(failure);
    };
  }

  @Override
  public String describe(SQLException failure) {
    return super.describe(failure).replaceFirst("^(\\(conn=\\d+\\)|Data truncation:) ", "");
  }

  @Override
  public String randomText() {
    return "UUID()";
  }

  @Override
  public String asText(String key) {
    return "CAST(" + key + " AS CHAR)";
  }

  @Override
  public boolean isValueType(String typeName, Semiring.Domain domain) {
    return !isNumericFlag(typeName) && super.isValueType(typeName, domain);
  }

  @Override
  public boolean isNumericFlag(String typeName) {
    return typeName.matches("(?i)boolean|bit|tinyint");
  }

  @Override
  public boolean isDenied(SQLException failure) {
    return failure.getErrorCode() == DATABASE_ACCESS_DENIED || super.isDenied(failure);
  }

  @Override
  public boolean isCheckViolation(SQLException failure) {
    return failure.getErrorCode() == CONSTRAINT_FAILED || super.isCheckViolation(failure);
  }

  @Override
  public List<String> overwrite(TableName target, TableName source, List<String> key) {
    return List.of(new Dml(this).replace(target, source));
  }

  /** Only this form of the statement turns a subquery into a join. */
  @Override
  public String deleteFrom(TableName table) {
    return "DELETE " + quote(table) + " FROM " + quote(table);
  }

  @Override
  public Optional<TriggerSyntax> triggers() {
    return Optional.of(new MariaDbTriggers(this));
  }

  @Override
  public QuerySyntax queries() {
    return new MariaDbQueries(this);
  }
}
