package io.matlang.internal.dialect.sqlite;

import static java.util.stream.Collectors.joining;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Lifetime;
import io.matlang.internal.dialect.Materialization;
import io.matlang.internal.dialect.ResultLayout;
import io.matlang.internal.dialect.TemporarySyntax;
import io.matlang.internal.types.TableName;
import java.util.List;

/** Temporary tables in SQLite. */
final class SqliteTemporaries extends TemporarySyntax {

  SqliteTemporaries(Dialect dialect) {
    super(dialect);
  }

  /** A key with no declared type could not be looked up by an integer column. */
  @Override
  public Materialization createTemporaryAs(
      TableName table, ResultLayout layout, String select, Lifetime lifetime) {
    if (layout.key().isEmpty()) {
      return super.createTemporaryAs(table, layout, select, lifetime);
    }
    String columns =
        layout.columns().stream()
            .map(
                column ->
                    names.quote(column) + (layout.integers().contains(column) ? " INTEGER" : ""))
            .collect(joining(", "));
    boolean rowId = layout.hasOneIntegerKey();
    String create =
        "CREATE TEMPORARY TABLE %s (%s, PRIMARY KEY (%s))%s"
            .formatted(
                names.quote(table),
                columns,
                names.quote(layout.key()),
                rowId ? "" : " WITHOUT ROWID");
    return new Materialization(
        List.of(create), "INSERT INTO " + names.quote(table) + "\n" + select, List.of());
  }

  /** Told that a table is tiny, SQLite would scan it in place of its key, also after it grew. */
  @Override
  public boolean needsStatistics(ResultLayout layout) {
    return layout.key().isEmpty();
  }

  /** A rollback may have taken the table, and its name must not then find a user's. */
  @Override
  public String dropTemporary(TableName table) {
    return "DROP TABLE IF EXISTS temp." + names.quote(table.simpleName());
  }
}
