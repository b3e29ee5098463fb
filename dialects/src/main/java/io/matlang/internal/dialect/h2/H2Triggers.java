package io.matlang.internal.dialect.h2;

import static java.util.stream.Collectors.joining;

import io.matlang.internal.dialect.Addition;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Maintenance;
import io.matlang.internal.dialect.MaintenanceSyntax;
import io.matlang.internal.dialect.StoredStatements;
import io.matlang.internal.dialect.WatchedTables;
import io.matlang.internal.types.TableName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * H2's triggers are Java classes. The one that every view uses runs the view's stored statements.
 */
final class H2Triggers extends StoredStatements {
  /** Named by text, because only H2 itself may load it. */
  private static final String TRIGGER = "io.matlang.h2.ViewTrigger";

  H2Triggers(Dialect dialect) {
    super(dialect);
  }

  @Override
  protected List<Addition> routines(Maintenance view) {
    Map<String, List<String>> routines = new HashMap<>();
    List<Addition> additions = new ArrayList<>();
    for (Maintenance.Watch watch : view.watches()) {
      TableName name = view.names().of("change" + watch.number());
      routines.put(name.simpleName(), locked(watch.statements(changed(watch))));
      routines.put(name.simpleName() + " columns", watch.columns());
      String table = dialect.names().quote(watch.table());
      additions.add(
          new Addition(
              Addition.Type.TRIGGER,
              name,
              watch.table(),
              List.of(
                  "CREATE TRIGGER %s AFTER INSERT, UPDATE, DELETE ON %s FOR EACH ROW CALL '%s'"
                      .formatted(dialect.names().quote(name), table, TRIGGER),
                  dialect
                          .values()
                          .comment(
                              "This changes nothing, but waits for the transactions that have written to the table.")
                      + "\nALTER TABLE "
                      + table
                      + " ALTER COLUMN IF EXISTS matlang_no_such_column SET NOT NULL")));
    }
    additions.add(0, code(view, routines));
    return additions;
  }

  /**
   * The parameters are the old row and the new one, each after its copies, typed as the table is.
   */
  private Maintenance.Changed changed(Maintenance.Watch watch) {
    String row = " UNION ALL SELECT ?" + ", ?".repeat(watch.columns().size());
    String columns =
        watch.columns().stream()
            .map(column -> ", " + dialect.names().quote(column))
            .collect(joining());
    String from =
        "(SELECT 0 AS matlang_copies%s FROM %s WHERE FALSE%s%3$s) AS t"
            .formatted(columns, dialect.names().quote(watch.table()), row);
    return new Maintenance.Changed("t", Optional.of(from), "t.matlang_copies");
  }

  @Override
  public MaintenanceSyntax statements() {
    return new H2Statements(dialect);
  }

  @Override
  public WatchedTables watching() {
    return new H2Watching(dialect);
  }
}
