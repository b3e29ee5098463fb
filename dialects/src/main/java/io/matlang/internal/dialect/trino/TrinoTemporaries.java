package io.matlang.internal.dialect.trino;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Lifetime;
import io.matlang.internal.dialect.Materialization;
import io.matlang.internal.dialect.ResultLayout;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.dialect.TemporarySyntax;
import io.matlang.internal.types.TableName;
import java.util.List;

/** Temporary tables in Trino. */
final class TrinoTemporaries extends TemporarySyntax {

  TrinoTemporaries(Dialect dialect) {
    super(dialect);
  }

  @Override
  public List<String> createTemporary(Table table, Lifetime lifetime) {
    return dialect.tables().createTable(table);
  }

  @Override
  public Materialization createTemporaryAs(
      TableName table, ResultLayout layout, String select, Lifetime lifetime) {
    return Materialization.of("CREATE TABLE " + names.quote(table) + " AS\n" + select);
  }
}
