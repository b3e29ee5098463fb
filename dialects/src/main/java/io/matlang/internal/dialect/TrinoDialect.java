package io.matlang.internal.dialect;

import io.matlang.error.MatlangException.Kind;
import io.matlang.internal.algebra.Primitive;
import io.matlang.internal.types.KeyType;
import io.matlang.internal.types.TableName;
import io.matlang.semiring.Semiring;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.Date;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.apache.calcite.sql.SqlDialect;
import org.jspecify.annotations.Nullable;

/** Trino, which has no keys and no temporary tables, and changes rows only on some connectors. */
public final class TrinoDialect extends Dialect {
  private static final int USER_CANCELED = 3;
  private static final int INVALID_FUNCTION_ARGUMENT = 7;
  private static final int DIVISION_BY_ZERO = 8;
  private static final int INVALID_CAST_ARGUMENT = 9;
  private static final int NOT_SUPPORTED = 13;
  private static final int NUMERIC_VALUE_OUT_OF_RANGE = 19;

  public TrinoDialect() {
    super(
        "trino",
        LetterCase.LOWER,
        Capability.TRANSACTIONS,
        Capability.SAVEPOINTS,
        Capability.TRANSACTIONAL_DDL,
        Capability.CONSTRAINTS,
        Capability.ROW_CHANGES,
        Capability.TEMPORARY_TABLES,
        Capability.FREE_PREPARATION,
        // A cancel just as the result opens stops the driver's fetcher before it can say so.
        Capability.WAKING_CANCEL,
        Capability.TEMPORARY_KEYS,
        Capability.REVERSE_INDEX,
        Capability.CASE_SENSITIVE_QUOTES);
  }

  /** Even a quoted name is stored in lower case. */
  @Override
  public SqlDialect calciteDialect(DatabaseMetaData metaData) {
    return SqlDialect.DatabaseProduct.TRINO.getDialect();
  }

  @Override
  public String fold(String written) {
    return written.toLowerCase(Locale.ROOT);
  }

  @Override
  public String literal(Object value) {
    String type =
        value instanceof UUID
            ? "UUID "
            : value instanceof Date ? "DATE " : value instanceof Timestamp ? "TIMESTAMP " : "";
    return type + super.literal(value);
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

  @Override
  public String isFinite(String value) {
    return "IS_FINITE(" + value + ")";
  }

  @Override
  public List<String> createTemporary(Table table, Lifetime lifetime) {
    return createTable(table);
  }

  @Override
  public Materialization createTemporaryAs(
      TableName table, ResultLayout layout, String select, Lifetime lifetime) {
    return Materialization.of("CREATE TABLE " + quote(table) + " AS\n" + select);
  }

  @Override
  public RowWriter bulkLoad(
      Connection connection, TableName table, List<String> columns, boolean temporary)
      throws SQLException {
    return new ValuesWriter(this, connection, table, columns);
  }

  @Override
  public Kind classify(SQLException failure) {
    return switch (failure.getErrorCode()) {
      case USER_CANCELED -> Kind.CANCELLED;
      case NOT_SUPPORTED -> Kind.UNSUPPORTED;
      case INVALID_FUNCTION_ARGUMENT,
          DIVISION_BY_ZERO,
          INVALID_CAST_ARGUMENT,
          NUMERIC_VALUE_OUT_OF_RANGE ->
          Kind.OUT_OF_RANGE;
      default -> Kind.DATABASE;
    };
  }

  @Override
  public String describe(SQLException failure) {
    return super.describe(failure).replaceFirst("^Query failed \\(#\\w+\\): ", "");
  }

  /** Trino converts no text to another type unasked. */
  @Override
  public String isKey(String column, KeyType keys) {
    return keys == KeyType.UUID || keys == KeyType.OTHER
        ? asText(column) + " = " + asText("?")
        : super.isKey(column, keys);
  }

  @Override
  public QuerySyntax queries() {
    return new QuerySyntax(this) {
      @Override
      @Nullable String spell(Primitive primitive) {
        return switch (primitive) {
          case REAL_LITERAL, INTEGER_TOTAL -> "{0}";
          case UUID_PARAMETER -> "CAST({0} AS UUID)";
          case FAIL -> "fail({0})";
          default -> super.spell(primitive);
        };
      }

      @Override
      String series(long count, String column) {
        return "SELECT sequential_number AS "
            + column
            + " FROM TABLE(sequence(start => 1, stop => "
            + count
            + "))";
      }

      @Override
      public String fenceSuffix() {
        return "\n" + limit(Integer.MAX_VALUE * 1_000_000L);
      }

      /** Each step takes a few stages, of which a query may have 150. */
      @Override
      public int stepsPerStatement() {
        return 16;
      }
    };
  }
}
