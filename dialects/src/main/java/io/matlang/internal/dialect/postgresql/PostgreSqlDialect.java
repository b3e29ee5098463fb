package io.matlang.internal.dialect.postgresql;

import io.matlang.internal.dialect.ArraySyntax;
import io.matlang.internal.dialect.BindingSyntax;
import io.matlang.internal.dialect.BulkTransfer;
import io.matlang.internal.dialect.Capability;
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
import java.util.Map;
import java.util.Optional;

/** PostgreSQL, where any error aborts the transaction. */
public final class PostgreSqlDialect extends Dialect {

  public PostgreSqlDialect() {
    super(
        "postgresql",
        LetterCase.LOWER,
        Capability.STATEMENT_ROLLBACK,
        Capability.LOCK_FREE_DROP,
        Capability.STREAMING_PAST_COMMIT,
        Capability.AUTO_COMMIT_STREAMING);
  }

  @Override
  protected String jooqName() {
    return "POSTGRES";
  }

  /** A named statement stays on one server connection, which a pooler may swap. */
  @Override
  protected Map<String, String> connectionProperties(String url) {
    return url.startsWith("jdbc:postgresql:") ? Map.of("prepareThreshold", "0") : Map.of();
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
  public Optional<TriggerSyntax> triggers() {
    return Optional.of(new PostgreSqlTriggers(this));
  }

  @Override
  public QuerySyntax queries() {
    return new PostgreSqlQueries(this, false);
  }

  @Override
  public NameSyntax names() {
    return new PostgreSqlNames(this, letterCase);
  }

  @Override
  public ValueSyntax values() {
    return new PostgreSqlValues(this);
  }

  @Override
  public ListSyntax lists() {
    return new PostgreSqlLists(this);
  }

  @Override
  public ArraySyntax arrays() {
    return new PostgreSqlArrays(this);
  }

  @Override
  public BindingSyntax bindings() {
    return new PostgreSqlBindings(this);
  }

  @Override
  public DecimalSyntax decimals() {
    return new PostgreSqlDecimals(this);
  }

  @Override
  public TableSyntax tables() {
    return new PostgreSqlTables(this);
  }

  @Override
  public TemporarySyntax temporaries() {
    return new PostgreSqlTemporaries(this);
  }

  @Override
  public BulkTransfer transfer() {
    return new PostgreSqlTransfer(this);
  }

  @Override
  public Inspection inspection() {
    return new PostgreSqlInspection(this);
  }

  @Override
  public TransactionControl transactions() {
    return new PostgreSqlTransactions(this);
  }

  @Override
  public ErrorCodes errors() {
    return new PostgreSqlErrors(this);
  }
}
