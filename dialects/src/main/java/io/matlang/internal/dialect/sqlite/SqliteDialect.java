package io.matlang.internal.dialect.sqlite;

import io.matlang.internal.dialect.ArraySyntax;
import io.matlang.internal.dialect.BindingSyntax;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.ChangeSyntax;
import io.matlang.internal.dialect.DecimalSyntax;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.ErrorCodes;
import io.matlang.internal.dialect.Inspection;
import io.matlang.internal.dialect.LetterCase;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.QuerySyntax;
import io.matlang.internal.dialect.TableSyntax;
import io.matlang.internal.dialect.TemporarySyntax;
import io.matlang.internal.dialect.TransactionControl;
import io.matlang.internal.dialect.TriggerSyntax;
import io.matlang.internal.dialect.ValueSyntax;
import io.matlang.internal.syntax.Lexicon;
import java.sql.DatabaseMetaData;
import java.util.Optional;
import org.apache.calcite.config.NullCollation;
import org.apache.calcite.sql.SqlDialect;
import org.apache.calcite.sql.SqlDialects;
import org.apache.calcite.sql.dialect.SqliteSqlDialect;

/** SQLite, where any column takes any value and integers overflow into doubles. */
public final class SqliteDialect extends Dialect {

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

  /** For SQLite jOOQ would quote names again. The statements that it builds here are the same. */
  @Override
  protected String jooqName() {
    return "POSTGRES";
  }

  @Override
  public Optional<TriggerSyntax> triggers() {
    return Optional.of(new SqliteTriggers(this));
  }

  @Override
  public QuerySyntax queries() {
    return new SqliteQueries(this);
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

  @Override
  public NameSyntax names() {
    return new SqliteNames(this, letterCase);
  }

  @Override
  public ValueSyntax values() {
    return new SqliteValues(this);
  }

  @Override
  public BindingSyntax bindings() {
    return new SqliteBindings(this);
  }

  @Override
  public ArraySyntax arrays() {
    return new SqliteArrays(this);
  }

  @Override
  public DecimalSyntax decimals() {
    return new SqliteDecimals(this);
  }

  @Override
  public TableSyntax tables() {
    return new SqliteTables(this);
  }

  @Override
  public TemporarySyntax temporaries() {
    return new SqliteTemporaries(this);
  }

  @Override
  public ChangeSyntax changes() {
    return new SqliteChanges(this);
  }

  @Override
  public Inspection inspection() {
    return new SqliteInspection(this);
  }

  @Override
  public TransactionControl transactions() {
    return new SqliteTransactions(this);
  }

  @Override
  public ErrorCodes errors() {
    return new SqliteErrors(this);
  }
}
