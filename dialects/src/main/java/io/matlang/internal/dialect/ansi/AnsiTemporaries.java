package io.matlang.internal.dialect.ansi;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Lifetime;
import io.matlang.internal.dialect.Materialization;
import io.matlang.internal.dialect.ResultLayout;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.dialect.TemporarySyntax;
import io.matlang.internal.types.TableName;
import java.util.List;

/** Temporary tables in standard SQL. */
final class AnsiTemporaries extends TemporarySyntax {

  AnsiTemporaries(Dialect dialect) {
    super(dialect);
  }

  @Override
  public TableName temporaryName(String exact) {
    return TableName.of(names.fold("session"), exact);
  }

  @Override
  public List<String> createTemporary(Table table, Lifetime lifetime) {
    Table unchecked = new Table(table.name(), table.columns(), table.key(), List.of(), List.of());
    return List.of(declare(table.name(), dialect.tables().elements(unchecked)));
  }

  @Override
  public Materialization createTemporaryAs(
      TableName table, ResultLayout layout, String select, Lifetime lifetime) {
    // HSQLDB's WITH DATA takes no parameter, and hides what went wrong.
    return new Materialization(
        List.of(declare(table, "AS (\n" + select + "\n) WITH NO DATA")),
        "INSERT INTO " + names.quote(table) + "\n" + select,
        List.of());
  }

  private String declare(TableName table, String contents) {
    return "DECLARE LOCAL TEMPORARY TABLE %s %s ON COMMIT PRESERVE ROWS"
        .formatted(names.quote(table), contents);
  }
}
