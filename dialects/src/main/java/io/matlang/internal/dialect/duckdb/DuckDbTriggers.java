package io.matlang.internal.dialect.duckdb;

import io.matlang.internal.dialect.Addition;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Maintenance;
import io.matlang.internal.dialect.MaintenanceSyntax;
import io.matlang.internal.dialect.StoredStatements;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.dialect.ViewNames;
import io.matlang.internal.dialect.WatchedTables;
import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * DuckDB refuses {@code MERGE} and upserts on a table with triggers that see its changes, so {@code
 * ALTER MATRIX} does their work.
 */
final class DuckDbTriggers extends StoredStatements {
  DuckDbTriggers(Dialect dialect) {
    super(dialect);
  }

  /** Its joins use no index. */
  @Override
  protected Addition create(Table table) {
    return super.create(Table.heap(table.name(), table.columns()));
  }

  @Override
  protected List<Addition> routines(Maintenance view) {
    Map<String, List<String>> routines = new HashMap<>();
    List<Addition> additions = new ArrayList<>();
    for (Maintenance.Watch watch : view.watches()) {
      TableName name = view.names().of("log" + watch.number());
      String log = dialect.names().quote(name);
      List<String> statements =
          new ArrayList<>(
              watch.statements(
                  new Maintenance.Changed("t", Optional.of(log + " AS t"), "t.matlang_copies")));
      statements.add("DELETE FROM " + log);
      routines.put(name.simpleName(), locked(statements));
      String create =
          "CREATE TABLE %s AS SELECT 0 AS matlang_copies, * FROM %s WITH NO DATA"
              .formatted(log, dialect.names().quote(watch.table()));
      additions.add(new Addition(Addition.Type.LOG, name, watch.table(), List.of(create)));
    }
    additions.add(code(view, routines));
    return additions;
  }

  @Override
  public List<String> drain(Connection connection, ViewNames view, TableName log)
      throws SQLException {
    return routine(connection, view, log.simpleName());
  }

  @Override
  public MaintenanceSyntax statements() {
    return new DuckDbStatements(dialect);
  }

  @Override
  public WatchedTables watching() {
    return new DuckDbWatching(dialect);
  }
}
