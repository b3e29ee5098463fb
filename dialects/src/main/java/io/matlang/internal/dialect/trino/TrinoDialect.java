package io.matlang.internal.dialect.trino;

import io.matlang.internal.dialect.BulkTransfer;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.DecimalSyntax;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.ErrorCodes;
import io.matlang.internal.dialect.Inspection;
import io.matlang.internal.dialect.LetterCase;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.QuerySyntax;
import io.matlang.internal.dialect.TemporarySyntax;
import io.matlang.internal.dialect.ValueSyntax;
import java.sql.DatabaseMetaData;
import org.apache.calcite.sql.SqlDialect;

/** Trino, which has no keys and no temporary tables, and changes rows only on some connectors. */
public final class TrinoDialect extends Dialect {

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

  @Override
  public SqlDialect calciteDialect(DatabaseMetaData metaData) {
    return SqlDialect.DatabaseProduct.TRINO.getDialect();
  }

  @Override
  public QuerySyntax queries() {
    return new TrinoQueries(this);
  }

  @Override
  public NameSyntax names() {
    return new TrinoNames(this, letterCase);
  }

  @Override
  public ValueSyntax values() {
    return new TrinoValues(this);
  }

  @Override
  public DecimalSyntax decimals() {
    return new TrinoDecimals(this);
  }

  @Override
  public TemporarySyntax temporaries() {
    return new TrinoTemporaries(this);
  }

  @Override
  public BulkTransfer transfer() {
    return new TrinoTransfer(this);
  }

  @Override
  public Inspection inspection() {
    return new TrinoInspection(this);
  }

  @Override
  public ErrorCodes errors() {
    return new TrinoErrors(this);
  }
}
