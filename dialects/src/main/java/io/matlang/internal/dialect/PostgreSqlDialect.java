package io.matlang.internal.dialect;

import static java.util.Objects.requireNonNull;

import io.matlang.internal.algebra.Primitive;
import io.matlang.internal.algebra.Target;
import io.matlang.internal.syntax.Lexicon;
import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** PostgreSQL, where any error aborts the transaction. */
public final class PostgreSqlDialect extends Dialect {
  private static final String CONNECTION = "org.postgresql.core.BaseConnection";

  public PostgreSqlDialect() {
    super(
        "postgresql",
        LetterCase.LOWER,
        Capability.STATEMENT_ROLLBACK,
        Capability.AUTO_COMMIT_STREAMING);
  }

  @Override
  protected String jooqName() {
    return "POSTGRES";
  }

  @Override
  public Lexicon lexicon() {
    return Lexicon.of(
        Lexicon.Feature.DOLLAR_QUOTES,
        Lexicon.Feature.ESCAPE_STRINGS,
        Lexicon.Feature.NESTED_COMMENTS,
        Lexicon.Feature.DOUBLED_QUESTION_MARK);
  }

  @Override
  public int maxNameLength() {
    return 63;
  }

  /** An escape string means the same whatever {@code standard_conforming_strings} is. */
  @Override
  public String textLiteral(String text) {
    return text.contains("\\")
        ? "E" + super.textLiteral(text.replace("\\", "\\\\"))
        : super.textLiteral(text);
  }

  /** A text is sent with no type, as a literal is, so that it can be a date or an enum's label. */
  @Override
  public void bind(PreparedStatement statement, int index, @Nullable Object value)
      throws SQLException {
    if (value instanceof String) {
      statement.setObject(index, value, Types.OTHER);
    } else {
      super.bind(statement, index, value);
    }
  }

  @Override
  public String labelType() {
    return "TEXT";
  }

  @Override
  public String isFinite(String value) {
    return "ABS(" + value + ") < 'Infinity'";
  }

  @Override
  public Optional<String> analyze(TableName table) {
    return Optional.of("ANALYZE " + quote(table));
  }

  @Override
  public List<String> scriptPreamble() {
    return List.of("SET client_encoding = 'UTF8'");
  }

  /** This keeps the type and the collation, but not the length. */
  @Override
  String ofAnyLength(String column) {
    return "COALESCE(" + column + ", NULL)";
  }

  @Override
  public boolean prefersLateKey() {
    return true;
  }

  @Override
  public RowWriter bulkLoad(
      Connection connection, TableName table, List<String> columns, boolean temporary)
      throws SQLException {
    Optional<VendorObject> own = VendorObject.unwrap(connection, CONNECTION);
    return own.isPresent()
        ? new CopyWriter(own.get(), quote(table) + " (" + quote(columns) + ")")
        : super.bulkLoad(connection, table, columns, temporary);
  }

  @Override
  public boolean hasBegun(Connection connection) throws SQLException {
    Optional<VendorObject> own = VendorObject.unwrap(connection, CONNECTION);
    return own.isPresent()
        && !own.get().get("getTransactionState").target().toString().equals("IDLE");
  }

  @Override
  public Optional<String> tableProbe() {
    // Unlike to_regclass, this sees a table that was committed while the transaction waited.
    return Optional.of(
        "SELECT 1 FROM pg_catalog.pg_class c JOIN pg_catalog.pg_namespace n"
            + " ON n.oid = c.relnamespace"
            + " WHERE c.relname = ? AND n.nspname = ANY (current_schemas(true))");
  }

  @Override
  public String describe(SQLException failure) {
    return super.describe(failure).replaceAll("^ERROR: |\\n\\s*Position: \\d+", "");
  }

  @Override
  public String randomText() {
    return "MD5(RANDOM()::text)";
  }

  @Override
  public List<String> searchPath(Connection connection) throws SQLException {
    return Probes.column(connection, "SELECT unnest(current_schemas(true))");
  }

  /** JDBC also reports constraints that are deferred, not validated, or blind to child tables. */
  @Override
  public Constraints constraints(Connection connection, Location table) throws SQLException {
    String name = quote(TableName.of(requireNonNull(table.schema()), table.table()));
    String inherited =
        "SELECT 1 FROM pg_class WHERE oid = ?::regclass AND relhassubclass AND relkind <> 'p'";
    if (!Probes.column(connection, inherited, name).isEmpty()) {
      return Constraints.NONE;
    }
    String keys =
        """
        SELECT i.indexrelid, a.attname
        FROM pg_index i
        JOIN pg_attribute a
          ON a.attrelid = i.indrelid AND a.attnum = ANY (i.indkey[0 : i.indnkeyatts - 1])
        WHERE i.indrelid = ?::regclass AND i.indisunique AND i.indisvalid AND i.indimmediate
          AND i.indpred IS NULL AND i.indexprs IS NULL
        """;
    String unproved =
        "SELECT conname FROM pg_constraint WHERE conrelid = ?::regclass AND (condeferrable OR NOT convalidated)";
    return new Constraints(
        Constraints.queriedKeys(connection, keys, name),
        Constraints.reportedReferences(
            connection.getMetaData(),
            table,
            Set.copyOf(Probes.column(connection, unproved, name))));
  }

  /** {@code NOT IN} is quadratic once the keys outgrow {@code work_mem}. */
  @Override
  public String isAmong(String value, TableName table, String key) {
    return "EXISTS (SELECT 1 FROM %s k WHERE %s = %s)".formatted(quote(table), key, value);
  }

  /** The server loses a cancel while it loads its JIT, and the statement would send only one. */
  @Override
  public void cancel(java.sql.Statement running) throws SQLException {
    Optional<VendorObject> own = VendorObject.unwrap(running.getConnection(), CONNECTION);
    if (own.isPresent()) {
      own.get().call(own.get().method("cancelQuery"));
    } else {
      super.cancel(running);
    }
  }

  @Override
  public Optional<TriggerSyntax> triggers() {
    return Optional.of(new PostgreSqlTriggers(this, new Queries(this, true)));
  }

  @Override
  public QuerySyntax queries() {
    return new Queries(this, false);
  }

  /**
   * PostgreSQL alone fails on underflow. The careful form gives zero, at several times the cost.
   */
  private static final class Queries extends QuerySyntax {
    private final boolean careful;

    Queries(Dialect dialect, boolean careful) {
      super(dialect);
      this.careful = careful;
    }

    @Override
    @Nullable String spell(Primitive primitive) {
      return switch (primitive) {
        case IN_CODE_ORDER -> "CAST({0} AS TEXT) COLLATE \"C\"";
        case REAL_OVERFLOWED -> null;
        // As part of an index scan, it would keep that scan's rows from being reused.
        case AFTER_JOIN -> "({0}) IS TRUE";
        // A cast from text is never precomputed, because CONCAT is not immutable.
        case FAIL -> "CAST(CONCAT({0}) AS BIGINT)";
        case CAREFUL_TIMES -> unlessTiny("l = 0 OR r = 0", "LN(ABS(l)) + LN(ABS(r))", "l * r");
        case CAREFUL_DIVIDE -> unlessTiny("l = 0 OR r = 0", "LN(ABS(l)) - LN(ABS(r))", "l / r");
        case CAREFUL_POWER -> unlessTiny("l = 0", "r * LN(ABS(l))", "POWER(l, r)");
        default -> super.spell(primitive);
      };
    }

    private @Nullable String unlessTiny(String trivial, String logarithm, String result) {
      return careful
          ? "(SELECT CASE WHEN %s THEN %s WHEN %s < -745.13 THEN 0 ELSE %2$s END FROM (VALUES ({0}, {1})) AS operands (l, r))"
              .formatted(trivial, result, logarithm)
          : null;
    }

    @Override
    public boolean estimatesGroups() {
      return false;
    }

    @Override
    public Target.Addition addition() {
      return Target.Addition.FULL_JOIN;
    }

    @Override
    String series(long count, String column) {
      return "SELECT generate_series(1, CAST(" + count + " AS BIGINT)) AS " + column;
    }

    @Override
    public String fenceKeyword() {
      return "MATERIALIZED ";
    }

    @Override
    public Optional<QuerySyntax> afterUnderflow(SQLException failure) {
      boolean underflow = "22003".equals(failure.getSQLState()) && !careful;
      return underflow ? Optional.of(new Queries(dialect, true)) : Optional.empty();
    }
  }
}
