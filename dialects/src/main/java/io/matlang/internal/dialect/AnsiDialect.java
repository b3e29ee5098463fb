package io.matlang.internal.dialect;

import io.matlang.error.MatlangException;
import io.matlang.internal.algebra.Primitive;
import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Standard SQL, for a database that has no dialect of its own. It is tested on HSQLDB. */
public final class AnsiDialect extends MergingDialect {
  public AnsiDialect() {
    this(LetterCase.UPPER);
  }

  private AnsiDialect(LetterCase letterCase) {
    super("ansi", letterCase, Capability.TRANSACTIONAL_DDL);
  }

  @Override
  protected Dialect configuredFor(DatabaseMetaData metaData) throws SQLException {
    return new AnsiDialect(LetterCase.of(metaData));
  }

  @Override
  protected String jooqName() {
    return "HSQLDB";
  }

  @Override
  public String labelType() {
    return "VARCHAR(1000)";
  }

  @Override
  public String textType() {
    return "VARCHAR(2000000)";
  }

  @Override
  public TableName temporaryName(String exact) {
    return TableName.of(fold("session"), exact);
  }

  @Override
  public List<String> createTemporary(Table table, Lifetime lifetime) {
    Table unchecked = new Table(table.name(), table.columns(), table.key(), List.of(), List.of());
    return List.of(declare(table.name(), elements(unchecked)));
  }

  @Override
  public Materialization createTemporaryAs(
      TableName table, ResultLayout layout, String select, Lifetime lifetime) {
    // HSQLDB's WITH DATA takes no parameter, and hides what went wrong.
    return new Materialization(
        List.of(declare(table, "AS (\n" + select + "\n) WITH NO DATA")),
        "INSERT INTO " + quote(table) + "\n" + select,
        List.of());
  }

  private String declare(TableName table, String contents) {
    return "DECLARE LOCAL TEMPORARY TABLE %s %s ON COMMIT PRESERVE ROWS"
        .formatted(quote(table), contents);
  }

  @Override
  public String randomText() {
    return asText("CURRENT_TIMESTAMP");
  }

  /** Many warehouses take a key as a hint and never check it. */
  @Override
  public Constraints constraints(Connection connection, Location table) throws SQLException {
    return connection.getMetaData().supportsIntegrityEnhancementFacility()
        ? super.constraints(connection, table)
        : Constraints.NONE;
  }

  /** HSQLDB reports any failure to compute a merged row as a cardinality violation. */
  @Override
  public boolean isCheckViolation(SQLException failure) {
    return "21000".equals(failure.getSQLState()) || super.isCheckViolation(failure);
  }

  /** Some drivers take a brace for a JDBC escape even in a comment. */
  @Override
  public String comment(String text) {
    return super.comment(text.replace('{', '(').replace('}', ')'));
  }

  @Override
  public QuerySyntax queries() {
    return new QuerySyntax(this) {

      @Override
      @Nullable String spell(Primitive primitive) {
        return switch (primitive) {
          // HSQLDB computes a constant cast ahead of time, also in a branch that is never taken.
          case FAIL ->
              "CAST({0} || ': ' || "
                  + asText("{1}")
                  + " || SUBSTRING(CURRENT_USER FROM 1 FOR 0) AS BIGINT)";
          // It also fails on a union of a bare count with a product.
          case COUNTED -> super.spell(Primitive.INTEGER_TOTAL);
          case UNSIGN_ZERO -> "({0} + 0)";
          case IS_NOT_FINITE, REAL_OVERFLOWED ->
              "ABS({0}) NOT BETWEEN -1 AND " + literal(Double.MAX_VALUE);
          // Arithmetic may move on to a decimal type.
          case INTEGER_OVERFLOWED -> "{0} NOT BETWEEN " + Long.MIN_VALUE + " AND " + Long.MAX_VALUE;
          default -> super.spell(primitive);
        };
      }

      @Override
      public String oneRow() {
        return "(VALUES (1))";
      }

      @Override
      public String limit(long count) {
        return "FETCH FIRST " + count + " ROWS ONLY";
      }

      @Override
      public boolean hasWindowFunctions() {
        return false;
      }

      @Override
      public int stepsPerStatement() {
        return 1;
      }
    };
  }

  @Override
  public String textParameter() {
    return "CAST(? AS " + textType() + ")";
  }

  @Override
  public String describe(SQLException failure) {
    return super.describe(failure).replaceFirst("(?s) in statement \\[.*", "");
  }

  /** HSQLDB stores a view's names without doubling their quotes, and then reads them as SQL. */
  @Override
  void requireFitForView(String select) {
    if (select.contains("\"\"")) {
      throw new MatlangException(
          MatlangException.Kind.UNSUPPORTED,
          "in the ansi dialect a view cannot read a name that holds a double quote");
    }
  }

  /** A query raises its own errors by a cast that fails, of which HSQLDB does not show the text. */
  @Override
  public MatlangException.Kind classify(SQLException failure) {
    boolean invalidCast = "22018".equals(failure.getSQLState());
    return invalidCast ? MatlangException.Kind.OUT_OF_RANGE : super.classify(failure);
  }
}
