package io.matlang.internal.dialect.duckdb;

import io.matlang.internal.dialect.ArraySyntax;
import io.matlang.internal.dialect.BindingSyntax;
import io.matlang.internal.dialect.BulkTransfer;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.ChangeSyntax;
import io.matlang.internal.dialect.DecimalSyntax;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.ErrorCodes;
import io.matlang.internal.dialect.Inspection;
import io.matlang.internal.dialect.LetterCase;
import io.matlang.internal.dialect.ListSyntax;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.QuerySyntax;
import io.matlang.internal.dialect.TableSyntax;
import io.matlang.internal.dialect.TemporarySyntax;
import io.matlang.internal.dialect.TransactionControl;
import io.matlang.internal.dialect.TriggerSyntax;
import io.matlang.internal.dialect.ValueSyntax;
import io.matlang.internal.syntax.Lexicon;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import org.apache.calcite.sql.SqlDialect;

/** DuckDB, which scans instead of seeking and reports its errors by message alone. */
public final class DuckDbDialect extends Dialect {

  private final boolean recursesByKey;

  public DuckDbDialect() {
    this(true);
  }

  private DuckDbDialect(boolean recursesByKey) {
    super(
        "duckdb",
        LetterCase.LOWER,
        Capability.SAVEPOINTS,
        Capability.STREAMING_PAST_COMMIT,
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
  protected Map<String, String> connectionProperties(String url) {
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
  public Optional<TriggerSyntax> triggers() {
    return Optional.of(new DuckDbTriggers(this));
  }

  @Override
  public QuerySyntax queries() {
    return new DuckDbQueries(this, recursesByKey);
  }

  @Override
  public NameSyntax names() {
    return new DuckDbNames(this, letterCase);
  }

  @Override
  public ValueSyntax values() {
    return new DuckDbValues(this);
  }

  @Override
  public ListSyntax lists() {
    return new DuckDbLists(this);
  }

  @Override
  public ArraySyntax arrays() {
    return new DuckDbArrays(this);
  }

  @Override
  public BindingSyntax bindings() {
    return new DuckDbBindings(this);
  }

  @Override
  public DecimalSyntax decimals() {
    return new DuckDbDecimals(this);
  }

  @Override
  public TableSyntax tables() {
    return new DuckDbTables(this);
  }

  @Override
  public TemporarySyntax temporaries() {
    return new DuckDbTemporaries(this);
  }

  @Override
  public ChangeSyntax changes() {
    return new DuckDbChanges(this);
  }

  @Override
  public BulkTransfer transfer() {
    return new DuckDbTransfer(this);
  }

  @Override
  public Inspection inspection() {
    return new DuckDbInspection(this);
  }

  @Override
  public TransactionControl transactions() {
    return new DuckDbTransactions(this);
  }

  @Override
  public ErrorCodes errors() {
    return new DuckDbErrors(this);
  }
}
