package io.matlang.internal.dialect.sqlite;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.MaintenanceSyntax;
import io.matlang.internal.dialect.Table;

/** The statements in the triggers of SQLite. */
final class SqliteStatements extends MaintenanceSyntax {
  SqliteStatements(Dialect dialect) {
    super(dialect);
  }

  @Override
  public boolean defers() {
    return false;
  }

  /** The planner keeps the order of a cross join. */
  @Override
  public String join(String relation, String alias, String condition) {
    return "CROSS JOIN "
        + relation
        + " AS "
        + alias
        + (condition.isEmpty() ? "" : " ON " + condition);
  }

  @Override
  public String delete(Table table, String rows, String condition) {
    String name = dialect.names().quote(table.name());
    return "DELETE FROM %s WHERE rowid IN (\n  SELECT s.rowid FROM %s AS d\n  %s\n  WHERE %s\n)"
        .formatted(name, rows, join(name, "s", sameKey(table)), condition);
  }
}
