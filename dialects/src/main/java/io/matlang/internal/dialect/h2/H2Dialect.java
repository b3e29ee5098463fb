package io.matlang.internal.dialect.h2;

import io.matlang.internal.dialect.ArraySyntax;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.ChangeSyntax;
import io.matlang.internal.dialect.DecimalSyntax;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.ErrorCodes;
import io.matlang.internal.dialect.Inspection;
import io.matlang.internal.dialect.LetterCase;
import io.matlang.internal.dialect.ListSyntax;
import io.matlang.internal.dialect.MergingChanges;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.QuerySyntax;
import io.matlang.internal.dialect.TemporarySyntax;
import io.matlang.internal.dialect.TransactionControl;
import io.matlang.internal.dialect.TriggerSyntax;
import io.matlang.internal.dialect.UnboundedDecimals;
import io.matlang.internal.dialect.ValueSyntax;
import io.matlang.internal.syntax.Lexicon;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.Optional;

/** H2, where all DDL commits except the creation of a {@code TRANSACTIONAL} temporary table. */
public final class H2Dialect extends Dialect {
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
  public Optional<TriggerSyntax> triggers() {
    return Optional.of(new H2Triggers(this));
  }

  @Override
  public QuerySyntax queries() {
    return new H2Queries(this);
  }

  @Override
  public NameSyntax names() {
    return new H2Names(this, letterCase);
  }

  @Override
  public Inspection inspection() {
    return new H2Inspection(this);
  }

  @Override
  public ValueSyntax values() {
    return new H2Values(this);
  }

  @Override
  public ListSyntax lists() {
    return new H2Lists(this);
  }

  @Override
  public ArraySyntax arrays() {
    return new H2Arrays(this);
  }

  @Override
  public DecimalSyntax decimals() {
    return new UnboundedDecimals(this, "DECFLOAT");
  }

  @Override
  public TemporarySyntax temporaries() {
    return new H2Temporaries(this);
  }

  @Override
  public TransactionControl transactions() {
    return new H2Transactions(this);
  }

  @Override
  public ErrorCodes errors() {
    return new H2Errors(this);
  }

  @Override
  public ChangeSyntax changes() {
    return new MergingChanges(this);
  }
}
