package io.matlang.internal.dialect;

import static java.util.stream.Collectors.joining;

import io.matlang.error.MatlangException.Kind;
import io.matlang.internal.algebra.Primitive;
import io.matlang.internal.algebra.Target;
import io.matlang.internal.syntax.Lexicon;
import io.matlang.internal.types.KeyType;
import io.matlang.internal.types.TableName;
import io.matlang.semiring.Semiring;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.calcite.config.NullCollation;
import org.apache.calcite.sql.SqlDialect;
import org.apache.calcite.sql.SqlDialects;
import org.apache.calcite.sql.dialect.SqliteSqlDialect;
import org.jspecify.annotations.Nullable;

/** SQLite, where any column takes any value and integers overflow into doubles. */
public final class SqliteDialect extends Dialect {
  private static final int BUSY = 5;
  private static final int LOCKED = 6;
  private static final int INTERRUPT = 9;
  private static final int CONSTRAINT = 19;

  public SqliteDialect() {
    super("sqlite", LetterCase.LOWER, Capability.STRICT_TYPES, Capability.CASE_SENSITIVE_QUOTES);
  }

  @Override
  public SqlDialect calciteDialect(DatabaseMetaData metaData) {
    return ForCalcite.of(metaData);
  }

  @Override
  public Lexicon lexicon() {
    return Lexicon.of(Lexicon.Feature.BRACKET_NAMES);
  }

  @Override
  public int maxNameLength() {
    return 1_000;
  }

  @Override
  public String valueType(Semiring.Domain domain) {
    return domain == Semiring.Domain.DOUBLE ? "DOUBLE" : super.valueType(domain);
  }

  @Override
  public String labelType() {
    return "TEXT";
  }

  /** A column declared {@code BLOB} converts nothing, so it holds any key as it is. */
  @Override
  public Optional<String> keyType(KeyType keys) {
    return switch (keys) {
      case INTEGER -> super.keyType(keys);
      case TEXT, UUID -> Optional.of(labelType());
      case OTHER -> Optional.of("BLOB");
    };
  }

  @Override
  public String isFinite(String value) {
    return "ABS(" + value + ") < 9E999";
  }

  @Override
  public List<String> entryChecks(String value, Semiring semiring) {
    List<String> checks = new ArrayList<>(super.entryChecks(value, semiring));
    checks.add(hasType(value, semiring.domain() == Semiring.Domain.DOUBLE ? "real" : "integer"));
    return checks;
  }

  @Override
  public String indexCheck(String index, long count) {
    return super.indexCheck(index, count) + (count == 1 ? "" : " AND " + hasType(index, "integer"));
  }

  private static String hasType(String value, String type) {
    return "TYPEOF(" + value + ") = '" + type + "'";
  }

  /** With the value in it, the index spares a look-up for each entry. */
  @Override
  public List<String> reverseIndex(boolean integerKeys) {
    return List.of(colColumn(), rowColumn(), valueColumn());
  }

  /** A matrix is stored in the order of its key, and not beside an index of it. */
  @Override
  public List<String> createTable(Table table) {
    List<String> statements = super.createTable(table);
    boolean matrix = !table.key().isEmpty() && table.columnNames().equals(entryColumns());
    return matrix ? List.of(statements.get(0) + " WITHOUT ROWID") : statements;
  }

  /** A key with no declared type could not be looked up by an integer column. */
  @Override
  public Materialization createTemporaryAs(
      TableName table, ResultLayout layout, String select, Lifetime lifetime) {
    if (layout.key().isEmpty()) {
      return super.createTemporaryAs(table, layout, select, lifetime);
    }
    String columns =
        layout.columns().stream()
            .map(column -> quote(column) + (layout.integers().contains(column) ? " INTEGER" : ""))
            .collect(joining(", "));
    boolean rowId = layout.hasOneIntegerKey();
    String create =
        "CREATE TEMPORARY TABLE %s (%s, PRIMARY KEY (%s))%s"
            .formatted(quote(table), columns, quote(layout.key()), rowId ? "" : " WITHOUT ROWID");
    return new Materialization(
        List.of(create), "INSERT INTO " + quote(table) + "\n" + select, List.of());
  }

  /** Told that a table is tiny, SQLite would scan it in place of its key, also after it grew. */
  @Override
  public boolean needsStatistics(ResultLayout layout) {
    return layout.key().isEmpty();
  }

  @Override
  public Optional<String> analyze(TableName table) {
    return Optional.of("ANALYZE " + quote(table));
  }

  @Override
  public String extreme(boolean least, String left, String right) {
    return (least ? "MIN(" : "MAX(") + left + ", " + right + ")";
  }

  /** The driver does not tell, but a second {@code BEGIN} fails and does no harm. */
  @Override
  public boolean hasBegun(Connection connection) throws SQLException {
    try (java.sql.Statement statement = connection.createStatement()) {
      statement.executeUpdate("BEGIN; COMMIT");
      return false;
    } catch (SQLException e) {
      if (describe(e).contains("within a transaction")) {
        return true;
      }
      throw e;
    }
  }

  @Override
  public Optional<String> tableProbe() {
    return Optional.of("SELECT 1 FROM pragma_table_info(?) LIMIT 1");
  }

  @Override
  public Kind classify(SQLException failure) {
    if (failure.getErrorCode() == INTERRUPT) {
      return Kind.CANCELLED;
    }
    return describe(failure).contains("integer overflow") ? Kind.OUT_OF_RANGE : Kind.DATABASE;
  }

  @Override
  public String describe(SQLException failure) {
    return super.describe(failure).replaceFirst("(?s)^\\[SQLITE_\\w+] .*? \\((.*)\\)$", "$1");
  }

  @Override
  public boolean isConstraintViolation(SQLException failure) {
    return failure.getErrorCode() == CONSTRAINT;
  }

  @Override
  public boolean isConflict(SQLException failure) {
    return failure.getErrorCode() == BUSY || failure.getErrorCode() == LOCKED;
  }

  @Override
  public String randomText() {
    return "HEX(RANDOMBLOB(16))";
  }

  /** JDBC also reports partial indexes, and foreign keys, which each connection may ignore. */
  @Override
  public Constraints constraints(Connection connection, Location table) throws SQLException {
    String keys =
        """
        SELECT '', name FROM pragma_table_info(?) WHERE pk > 0
        UNION ALL
        SELECT i.name, c.name FROM pragma_index_list(?) i, pragma_index_info(i.name) c
        WHERE i."unique" AND NOT i.partial
        """;
    return new Constraints(
        Constraints.queriedKeys(connection, keys, table.table(), table.table()), List.of());
  }

  /** A column with no type does not take a text for the number that it spells. */
  @Override
  public String isKey(String column, KeyType keys) {
    return keys == KeyType.OTHER ? asText(column) + " = " + asText("?") : super.isKey(column, keys);
  }

  /** For SQLite jOOQ would quote names again. The statements that it builds here are the same. */
  @Override
  protected String jooqName() {
    return "POSTGRES";
  }

  @Override
  public List<String> overwrite(TableName target, TableName source, List<String> key) {
    return List.of(new Dml(this).replace(target, source));
  }

  @Override
  public Optional<TriggerSyntax> triggers() {
    return Optional.of(new SqliteTriggers(this));
  }

  @Override
  public QuerySyntax queries() {
    return new QuerySyntax(this) {
      @Override
      @Nullable String spell(Primitive primitive) {
        return switch (primitive) {
          case REAL_LITERAL, WIDEN, BOOLEAN_PARAMETER, INTEGER_TOTAL -> "{0}";
          case TO_REAL -> "CAST({0} AS REAL)";
          // A cast clamps, and an overflow gives a real, an infinity or, in place of NaN, NULL.
          case TO_INTEGER ->
              "CASE WHEN CAST({0} AS INTEGER) = {0} THEN CAST({0} AS INTEGER) ELSE "
                  + failure("integer overflow")
                  + " END";
          case NOT_NAN -> "COALESCE({0}, " + failure("double overflow") + ")";
          case IS_NOT_FINITE, REAL_OVERFLOWED -> "COALESCE(ABS({0}) = 9e999, TRUE)";
          case INTEGER_OVERFLOWED -> "TYPEOF({0}) = 'real'";
          case IN_CODE_ORDER -> "{0} COLLATE BINARY";
          // Only a trigger can raise an error, but a bad path is quoted in one.
          case FAIL -> "JSON_EXTRACT('[]', {0})";
          default -> super.spell(primitive);
        };
      }

      @Override
      public Optional<String> orderedJoin() {
        return Optional.of("CROSS JOIN");
      }

      @Override
      public boolean findsFaster(ResultLayout layout) {
        return layout.hasOneIntegerKey();
      }

      @Override
      public Target.Addition addition() {
        return Target.Addition.LOOK_UPS;
      }

      @Override
      String series(long count, String column) {
        return "WITH RECURSIVE numbers (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM numbers WHERE i < "
            + count
            + ")\nSELECT CAST(i AS INTEGER) AS "
            + column
            + " FROM numbers";
      }

      @Override
      public String fenceKeyword() {
        return "MATERIALIZED ";
      }
    };
  }

  /**
   * Told no version, Calcite sends no join. This class keeps Calcite from loading with the outer.
   */
  private static final class ForCalcite {
    static SqlDialect of(DatabaseMetaData metaData) {
      // The driver claims that NULL sorts high.
      return new SqliteSqlDialect(
          SqlDialects.createContext(metaData).withNullCollation(NullCollation.LOW));
    }
  }
}
