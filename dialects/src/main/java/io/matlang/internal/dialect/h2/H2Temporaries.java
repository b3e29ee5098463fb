package io.matlang.internal.dialect.h2;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Lifetime;
import io.matlang.internal.dialect.Materialization;
import io.matlang.internal.dialect.ResultLayout;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.dialect.TemporarySyntax;
import io.matlang.internal.types.TableName;
import java.util.List;

/** Temporary tables in H2. */
final class H2Temporaries extends TemporarySyntax {

  H2Temporaries(Dialect dialect) {
    super(dialect);
  }

  @Override
  public List<String> createTemporary(Table table, Lifetime lifetime) {
    // CREATE INDEX would commit, and a unique constraint brings an index too.
    return List.of(create(table.name(), dialect.tables().elements(table, "UNIQUE"), lifetime));
  }

  @Override
  public Materialization createTemporaryAs(
      TableName table, ResultLayout layout, String select, Lifetime lifetime) {
    String primaryKey =
        layout.key().isEmpty() ? "" : ", PRIMARY KEY (" + names.quote(layout.key()) + ")";
    return Materialization.of(
        create(table, "(" + names.quote(layout.columns()) + primaryKey + ")", lifetime)
            + " AS\n"
            + select);
  }

  private String create(TableName table, String elements, Lifetime lifetime) {
    return "CREATE LOCAL TEMPORARY TABLE "
        + names.quote(table)
        + " "
        + elements
        + (lifetime == Lifetime.TRANSACTION ? " ON COMMIT DROP" : "")
        + " TRANSACTIONAL";
  }
}
