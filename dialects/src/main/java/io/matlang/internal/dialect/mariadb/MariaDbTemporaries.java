package io.matlang.internal.dialect.mariadb;

import static java.util.stream.Collectors.joining;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Lifetime;
import io.matlang.internal.dialect.Materialization;
import io.matlang.internal.dialect.ResultLayout;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.dialect.TemporarySyntax;
import io.matlang.internal.types.TableName;
import java.util.List;
import java.util.Optional;

/** Temporary tables in MariaDB. */
public class MariaDbTemporaries extends TemporarySyntax {

  /** So many entries fit the 16 MB that a table in memory may have by default. */
  private static final int MEMORY_ROWS = 150_000;

  public MariaDbTemporaries(Dialect dialect) {
    super(dialect);
  }

  @Override
  public List<String> createTemporary(Table table, Lifetime lifetime) {
    // CREATE INDEX would commit.
    return List.of(
        "CREATE TEMPORARY TABLE "
            + names.quote(table.name())
            + " "
            + dialect.tables().elements(table, "INDEX"));
  }

  @Override
  public Materialization createTemporaryAs(
      TableName table, ResultLayout layout, String select, Lifetime lifetime) {
    String primaryKey =
        layout.key().isEmpty() ? keyless() : " (PRIMARY KEY (" + names.quote(layout.key()) + "))";

    return Materialization.of(
        "CREATE TEMPORARY TABLE "
            + names.quote(table)
            + primaryKey
            + (fitsMemory(layout) ? " ENGINE = MEMORY" : "")
            + " AS\n"
            + select);
  }

  static boolean fitsMemory(ResultLayout layout) {
    return layout.hasOneIntegerKey() && layout.maxRows() <= MEMORY_ROWS;
  }

  /** Returns what is declared for a result that has no key. */
  protected String keyless() {
    return "";
  }

  /** {@code INSERT ... SELECT} would lock the latest rows, where a cursor reads the snapshot. */
  @Override
  public Optional<String> fillWithoutLocks(TableName table, ResultLayout layout, String select) {
    String fields =
        layout.columns().stream()
            .map(column -> "matlang_row." + names.quote(column))
            .collect(joining(", "));
    return Optional.of(
        "BEGIN NOT ATOMIC FOR matlang_row IN (\n%s\n) DO INSERT INTO %s (%s) VALUES (%s); END FOR; END"
            .formatted(select, names.quote(table), names.quote(layout.columns()), fields));
  }

  @Override
  public String dropTemporary(TableName table) {
    return "DROP TEMPORARY TABLE IF EXISTS " + names.quote(table);
  }
}
