package io.matlang.internal.dialect.duckdb;

import io.matlang.internal.dialect.Addition;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Maintenance;
import io.matlang.internal.dialect.MaintenanceSyntax;
import io.matlang.internal.dialect.StoredStatements;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.dialect.TriggerSyntax;
import io.matlang.internal.dialect.ViewNames;
import io.matlang.internal.dialect.WatchedTables;
import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * DuckDB refuses {@code MERGE} and upserts on a table with triggers that see its changes, so {@code
 * ALTER MATRIX} does their work.
 */
final class DuckDbTriggers extends TriggerSyntax {
  DuckDbTriggers(Dialect dialect) {
    super(dialect);
  }

  /** Its joins use no index. */
  @Override
  protected Addition create(Table table) {
    return super.create(Table.heap(table.name(), table.columns()));
  }

  @Override
  protected List<Addition> ledgers(Maintenance view) {
    String fold = view.names().quoted(ViewNames.FOLD);
    return List.of(
        Addition.of(
            Addition.Type.TABLE,
            view.names().of(ViewNames.FOLD),
            "CREATE TABLE " + fold + " AS SELECT 1 AS id, CAST(0 AS BIGINT) AS turn"));
  }

  /** Of two transactions that change one view, the second then fails and can try again. */
  private List<String> inTurn(Maintenance view, List<String> statements) {
    return Stream.concat(Stream.of(catchUp(view.names())), statements.stream()).toList();
  }

  @Override
  protected List<Addition> routines(Maintenance view) {
    Map<String, List<String>> routines = new HashMap<>();
    List<Addition> additions = new ArrayList<>();
    for (Maintenance.Watch watch : view.watches()) {
      TableName name = watch.log().name();
      String log = dialect.names().quote(name);
      List<String> statements = new ArrayList<>(watch.statements(Maintenance.Changed.of(log)));
      statements.add("DELETE FROM " + log);
      routines.put(name.simpleName(), inTurn(view, statements));
      String create =
          "CREATE TABLE %s AS SELECT 0 AS matlang_copies, * FROM %s WITH NO DATA"
              .formatted(log, dialect.names().quote(watch.table()));
      additions.add(new Addition(Addition.Type.LOG, name, watch.table(), List.of(create)));
    }
    routines.put(StoredStatements.REFRESH, fill(view));
    additions.add(new StoredStatements(dialect).table(view.names(), routines));
    return additions;
  }

  @Override
  public List<String> fill(Maintenance view) {
    return inTurn(view, rebuild(view));
  }

  @Override
  public List<String> refresh(Connection connection, ViewNames view) throws SQLException {
    return new StoredStatements(dialect)
        .read(connection, view.of(ViewNames.CODE), StoredStatements.REFRESH);
  }

  @Override
  public List<String> drain(Connection connection, TableName log) throws SQLException {
    return new StoredStatements(dialect)
        .read(connection, ViewNames.sibling(log, ViewNames.CODE), log.simpleName());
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
