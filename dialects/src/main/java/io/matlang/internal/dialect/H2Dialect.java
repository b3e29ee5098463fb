package io.matlang.internal.dialect;

import io.matlang.error.MatlangException;
import io.matlang.internal.algebra.Primitive;
import io.matlang.internal.algebra.Target;
import io.matlang.internal.syntax.Lexicon;
import io.matlang.internal.types.TableName;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** H2, where all DDL commits except the creation of a {@code TRANSACTIONAL} temporary table. */
public final class H2Dialect extends MergingDialect {
  public H2Dialect() {
    this(LetterCase.UPPER);
  }

  private H2Dialect(LetterCase letterCase) {
    super("h2", letterCase, Capability.TRANSACTIONAL_DDL, Capability.TRANSACTIONAL_TEMPORARY_DROP);
  }

  @Override
  protected Dialect configuredFor(DatabaseMetaData metaData) throws SQLException {
    return metaData.storesUpperCaseIdentifiers() ? this : new H2Dialect(LetterCase.of(metaData));
  }

  @Override
  public Lexicon lexicon() {
    return Lexicon.of(
        Lexicon.Feature.DOLLAR_QUOTES,
        Lexicon.Feature.NESTED_COMMENTS,
        Lexicon.Feature.SLASH_COMMENTS);
  }

  @Override
  public int maxNameLength() {
    return 256;
  }

  @Override
  public String isFinite(String value) {
    return "ABS(" + value + ") < CAST('Infinity' AS DOUBLE PRECISION)";
  }

  @Override
  public List<String> createTemporary(Table table, Lifetime lifetime) {
    // CREATE INDEX would commit, and a unique constraint brings an index too.
    return List.of(create(table.name(), elements(table, "UNIQUE"), lifetime));
  }

  @Override
  public Materialization createTemporaryAs(
      TableName table, ResultLayout layout, String select, Lifetime lifetime) {
    String primaryKey = layout.key().isEmpty() ? "" : ", PRIMARY KEY (" + quote(layout.key()) + ")";
    return Materialization.of(
        create(table, "(" + quote(layout.columns()) + primaryKey + ")", lifetime)
            + " AS\n"
            + select);
  }

  private String create(TableName table, String elements, Lifetime lifetime) {
    return "CREATE LOCAL TEMPORARY TABLE "
        + quote(table)
        + " "
        + elements
        + (lifetime == Lifetime.TRANSACTION ? " ON COMMIT DROP" : "")
        + " TRANSACTIONAL";
  }

  @Override
  public String describe(SQLException failure) {
    return super.describe(failure).replaceFirst("(?s)(; SQL statement:.*| \\[\\d+-\\d+])$", "");
  }

  @Override
  public boolean isConflict(SQLException failure) {
    boolean lockTimeout = "HYT00".equals(failure.getSQLState());
    return lockTimeout || super.isConflict(failure);
  }

  @Override
  public String randomText() {
    return asText("RANDOM_UUID()");
  }

  @Override
  public MatlangException.Kind classify(SQLException failure) {
    boolean tooLargeForColumn = "22004".equals(failure.getSQLState());
    return tooLargeForColumn ? MatlangException.Kind.OUT_OF_RANGE : super.classify(failure);
  }

  @Override
  public Optional<TriggerSyntax> triggers() {
    return Optional.of(new H2Triggers(this));
  }

  @Override
  public QuerySyntax queries() {
    return new QuerySyntax(this) {
      @Override
      @Nullable String spell(Primitive primitive) {
        return switch (primitive) {
          case REAL_TOTAL -> super.spell(Primitive.TO_REAL);
          case FAIL -> "SIGNAL('22003', {0})";
          default -> super.spell(primitive);
        };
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
        return "SELECT \"X\" AS " + column + " FROM SYSTEM_RANGE(1, " + count + ")";
      }

      /** H2 runs a derived table again for each row that it is joined with. */
      @Override
      public int stepsPerStatement() {
        return 1;
      }
    };
  }
}
