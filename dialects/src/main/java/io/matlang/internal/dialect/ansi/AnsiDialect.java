package io.matlang.internal.dialect.ansi;

import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.ChangeSyntax;
import io.matlang.internal.dialect.DecimalSyntax;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.ErrorCodes;
import io.matlang.internal.dialect.Inspection;
import io.matlang.internal.dialect.LetterCase;
import io.matlang.internal.dialect.ListSyntax;
import io.matlang.internal.dialect.MergingChanges;
import io.matlang.internal.dialect.QuerySyntax;
import io.matlang.internal.dialect.TableSyntax;
import io.matlang.internal.dialect.TemporarySyntax;
import io.matlang.internal.dialect.ValueSyntax;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;

/** Standard SQL, for a database that has no dialect of its own. It is tested on HSQLDB. */
public final class AnsiDialect extends Dialect {
  public AnsiDialect() {
    this(LetterCase.UPPER);
  }

  private AnsiDialect(LetterCase letterCase) {
    super("ansi", letterCase, Capability.TRANSACTIONAL_DDL, Capability.STREAMING_PAST_COMMIT);
  }

  @Override
  protected Dialect configuredFor(DatabaseMetaData metaData) throws SQLException {
    return new AnsiDialect(LetterCase.of(metaData));
  }

  @Override
  protected boolean isFallback() {
    return true;
  }

  @Override
  protected String jooqName() {
    return "HSQLDB";
  }

  @Override
  public QuerySyntax queries() {
    return new AnsiQueries(this);
  }

  @Override
  public ValueSyntax values() {
    return new AnsiValues(this);
  }

  @Override
  public DecimalSyntax decimals() {
    return new AnsiDecimals(this);
  }

  @Override
  public ListSyntax lists() {
    return new AnsiLists(this);
  }

  @Override
  public TableSyntax tables() {
    return new AnsiTables(this);
  }

  @Override
  public TemporarySyntax temporaries() {
    return new AnsiTemporaries(this);
  }

  @Override
  public Inspection inspection() {
    return new AnsiInspection(this);
  }

  @Override
  public ErrorCodes errors() {
    return new AnsiErrors(this);
  }

  @Override
  public ChangeSyntax changes() {
    return new MergingChanges(this);
  }
}
