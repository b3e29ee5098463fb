package io.matlang.internal.dialect;

import io.matlang.error.MatlangException.Kind;
import io.matlang.internal.algebra.Primitive;
import io.matlang.internal.algebra.Target;
import io.matlang.internal.syntax.Lexicon;
import io.matlang.internal.types.KeyType;
import io.matlang.internal.types.TableName;
import io.matlang.semiring.Semiring;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.BinaryOperator;
import org.apache.calcite.sql.SqlDialect;
import org.jspecify.annotations.Nullable;

/** DuckDB, which scans instead of seeking and reports its errors by message alone. */
public final class DuckDbDialect extends Dialect {
  private static final String NO_REASON = "Invalid result set";

  private final boolean recursesByKey;

  public DuckDbDialect() {
    this(true);
  }

  private DuckDbDialect(boolean recursesByKey) {
    super(
        "duckdb",
        LetterCase.LOWER,
        Capability.SAVEPOINTS,
        Capability.STATEMENT_ROLLBACK,
        Capability.TEMPORARY_KEYS,
        Capability.FREE_PREPARATION,
        Capability.REVERSE_INDEX,
        Capability.CASE_SENSITIVE_QUOTES);
    this.recursesByKey = recursesByKey;
  }

  /** Keyed recursion is tested on version 2 alone. */
  @Override
  protected Dialect configuredFor(DatabaseMetaData metaData) throws SQLException {
    boolean old = metaData.getDatabaseProductVersion().matches("v?[01]\\..*");
    return old ? new DuckDbDialect(false) : this;
  }

  @Override
  protected Map<String, String> streamingProperties(String url) {
    return url.startsWith("jdbc:duckdb:") ? Map.of("jdbc_stream_results", "true") : Map.of();
  }

  @Override
  public SqlDialect calciteDialect(DatabaseMetaData metaData) {
    return SqlDialect.DatabaseProduct.DUCKDB.getDialect();
  }

  @Override
  public Lexicon lexicon() {
    return Lexicon.of(
        Lexicon.Feature.DOLLAR_QUOTES,
        Lexicon.Feature.ESCAPE_STRINGS,
        Lexicon.Feature.NESTED_COMMENTS);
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
  public Optional<String> keyType(KeyType keys) {
    return switch (keys) {
      case TEXT -> Optional.of(labelType());
      case UUID -> Optional.of("UUID");
      case INTEGER, OTHER -> super.keyType(keys);
    };
  }

  @Override
  public String isFinite(String value) {
    return "ISFINITE(" + value + ")";
  }

  @Override
  public boolean prefersLateKey() {
    return true;
  }

  @Override
  public RowWriter bulkLoad(
      Connection connection, TableName table, List<String> columns, boolean temporary)
      throws SQLException {
    Optional<VendorObject> own = VendorObject.unwrap(connection, "org.duckdb.DuckDBConnection");
    if (own.isEmpty()) {
      return new ValuesWriter(this, connection, table, columns);
    }
    String catalog = temporary ? "temp" : connection.getCatalog();
    String schema = temporary ? "main" : connection.getSchema();
    return new AppenderWriter(own.get().get("createAppender", catalog, schema, table.simpleName()));
  }

  /** Outside a transaction every statement has an identifier of its own. */
  @Override
  public boolean hasBegun(Connection connection) throws SQLException {
    long first = Probes.number(connection, "SELECT txid_current()");
    return first == Probes.number(connection, "SELECT txid_current()");
  }

  @Override
  public Optional<String> tableProbe() {
    return Optional.of(
        "SELECT 1 FROM information_schema.tables WHERE lower(table_name) = lower(?) AND (table_catalog"
            + " = 'temp' OR (table_catalog = current_database() AND table_schema = current_schema()))");
  }

  @Override
  public Kind classify(SQLException failure) {
    String message = describe(failure);
    if (message.startsWith("INTERRUPT")) {
      return Kind.CANCELLED;
    }
    return message.startsWith("Out of Range") || message.contains("is out of range")
        ? Kind.OUT_OF_RANGE
        : Kind.DATABASE;
  }

  @Override
  public String describe(SQLException failure) {
    return super.describe(failure)
        .replaceFirst("(?s)\\s*\\nLINE \\d+:.*", "")
        .replace(
            NO_REASON,
            "the query failed; DuckDB says why outside a transaction, or with jdbc_stream_results=false");
  }

  /** A streamed result that fails before its first rows is only reported as invalid. */
  @Override
  public Optional<String> askWhy(SQLException failure, String query) {
    return super.describe(failure).endsWith(NO_REASON)
        ? Optional.of(
            "CREATE TEMPORARY TABLE matlang_why AS SELECT MIN(t::VARCHAR) FROM (\n"
                + query.replaceFirst(";\\s*$", "")
                + "\n) AS t HAVING error('the error did not recur')")
        : Optional.empty();
  }

  @Override
  public boolean isConstraintViolation(SQLException failure) {
    return describe(failure).contains("Constraint Error");
  }

  /** An upsert of a key that another transaction has just inserted reports a duplicate. */
  @Override
  public boolean isConflict(SQLException failure) {
    return describe(failure)
        .matches("(?is).*(TransactionContext Error.*(conflict|commit)|Duplicate key).*");
  }

  /** JDBC does not report {@code UNIQUE}. */
  @Override
  public Constraints constraints(Connection connection, Location table) throws SQLException {
    String keys =
        """
        SELECT constraint_index, unnest(constraint_column_names) FROM duckdb_constraints()
        WHERE constraint_type IN ('PRIMARY KEY', 'UNIQUE')
          AND database_name = ? AND schema_name = ? AND table_name = ?
        """;
    return new Constraints(
        Constraints.queriedKeys(connection, keys, table.catalog(), table.schema(), table.table()),
        Constraints.reportedReferences(connection.getMetaData(), table, Set.of()));
  }

  /** A check cannot be added to a table that exists. */
  @Override
  public boolean enforcesChecks(Table table) {
    return !table.copiesTypes();
  }

  /** The sum is checked here too, because not every table has its checks. */
  @Override
  public String upsert(
      TableName table,
      Semiring.Domain domain,
      BinaryOperator<String> merged,
      @Nullable BinaryOperator<String> guard) {
    BinaryOperator<String> finite =
        (stored, given) ->
            "IF(ISINF(%1$s), ERROR('the sum is out of range'), %1$s)"
                .formatted(merged.apply(stored, given));
    return super.upsert(table, domain, domain == Semiring.Domain.DOUBLE ? finite : merged, guard);
  }

  /** After a failed commit the driver takes the transaction for open, so it gets one to end. */
  @Override
  public void commit(Connection connection) throws SQLException {
    try {
      connection.commit();
    } catch (SQLException failure) {
      try (PreparedStatement begin = connection.prepareStatement("BEGIN")) {
        begin.execute();
      } catch (SQLException e) {
        failure.addSuppressed(e);
      }
      throw failure;
    }
  }

  @Override
  public List<String> overwrite(TableName target, TableName source, List<String> key) {
    return List.of(new Dml(this).merge(target, source, key));
  }

  @Override
  public Optional<TriggerSyntax> triggers() {
    return Optional.of(new DuckDbTriggers(this));
  }

  @Override
  public QuerySyntax queries() {
    return new QuerySyntax(this) {
      @Override
      @Nullable String spell(Primitive primitive) {
        return switch (primitive) {
          case REAL_LITERAL -> "{0}";
          case IS_NOT_FINITE, REAL_OVERFLOWED -> "NOT isfinite({0})";
          case FAIL -> "error({0})";
          default -> super.spell(primitive);
        };
      }

      @Override
      public Target.Addition addition() {
        return Target.Addition.FULL_JOIN;
      }

      @Override
      public boolean recursesByKey() {
        return recursesByKey;
      }

      @Override
      String series(long count, String column) {
        return "SELECT i AS " + column + " FROM generate_series(1, " + count + ") AS numbers (i)";
      }

      @Override
      public String fenceKeyword() {
        return "MATERIALIZED ";
      }
    };
  }
}
