package io.matlang.internal.dialect.postgresql;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Maintenance;
import io.matlang.internal.dialect.MaintenanceSyntax;
import io.matlang.internal.dialect.QuerySyntax;
import io.matlang.internal.dialect.Table;
import java.util.List;

/** The statements in the triggers of PostgreSQL. */
final class PostgreSqlStatements extends MaintenanceSyntax {
  PostgreSqlStatements(Dialect dialect) {
    super(dialect);
  }

  @Override
  public QuerySyntax queries() {
    return new PostgreSqlQueries(dialect, true);
  }

  @Override
  public String once(String select) {
    return select + "\nOFFSET 0";
  }

  /** A function keeps its plans, also those that were made while the table was empty. */
  @Override
  public String lookUp(String table, String alias, String condition) {
    return condition.isEmpty()
        ? join(table, alias, condition)
        : "CROSS JOIN LATERAL (SELECT *, ctid FROM %1$s AS %2$s WHERE %3$s OFFSET 0) AS %2$s"
            .formatted(table, alias, condition);
  }

  @Override
  public String read(Maintenance.Delta delta) {
    return "unnest(" + delta.role() + ")";
  }

  @Override
  public String write(Maintenance.Delta delta, String select) {
    return "%s := ARRAY(SELECT CAST(ROW(d.*) AS %s) FROM (\n%s\n) AS d)"
        .formatted(delta.role(), rowType(delta), indent(select));
  }

  String rowType(Maintenance.Delta delta) {
    return dialect.names().quote(delta.twin().orElse(delta.table().name()));
  }

  @Override
  public List<String> clear(Maintenance.Delta delta) {
    return List.of();
  }

  @Override
  public String delete(Table table, String rows, String condition) {
    String name = dialect.names().quote(table.name());
    return "DELETE FROM %s WHERE ctid = ANY (ARRAY(\n  SELECT s.ctid FROM %s AS d\n  %s\n  WHERE %s\n))"
        .formatted(name, rows, lookUp(name, "s", sameKey(table)), condition);
  }
}
