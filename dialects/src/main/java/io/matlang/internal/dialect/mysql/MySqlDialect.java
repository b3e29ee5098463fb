package io.matlang.internal.dialect.mysql;

import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.ErrorCodes;
import io.matlang.internal.dialect.ListSyntax;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.QuerySyntax;
import io.matlang.internal.dialect.TemporarySyntax;
import io.matlang.internal.dialect.TransactionControl;
import io.matlang.internal.dialect.TriggerSyntax;
import io.matlang.internal.dialect.ValueSyntax;
import io.matlang.internal.dialect.mariadb.MariaDbDialect;
import java.util.Optional;

/** MySQL 8, which differs little from MariaDB. */
public final class MySqlDialect extends MariaDbDialect {

  public MySqlDialect() {
    super(
        "mysql",
        Capability.TRANSACTIONAL_DDL,
        Capability.LOCK_FREE_COPY,
        Capability.STREAMING_PAST_COMMIT,
        Capability.TEMPORARY_REREADS);
  }

  @Override
  public QuerySyntax queries() {
    return new MySqlQueries(this);
  }

  @Override
  public NameSyntax names() {
    return new MySqlNames(this, letterCase);
  }

  @Override
  public ValueSyntax values() {
    return new MySqlValues(this);
  }

  @Override
  public ListSyntax lists() {
    return new MySqlLists(this);
  }

  @Override
  public TemporarySyntax temporaries() {
    return new MySqlTemporaries(this);
  }

  @Override
  public TransactionControl transactions() {
    return new MySqlTransactions(this);
  }

  @Override
  public ErrorCodes errors() {
    return new MySqlErrors(this);
  }

  @Override
  public Optional<TriggerSyntax> triggers() {
    return Optional.of(new MySqlTriggers(this));
  }
}
