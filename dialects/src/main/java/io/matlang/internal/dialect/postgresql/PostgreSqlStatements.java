package io.matlang.internal.dialect.postgresql;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Maintenance;
import io.matlang.internal.dialect.MaintenanceSyntax;
import io.matlang.internal.dialect.QuerySyntax;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.dialect.ViewNames;
import io.matlang.internal.types.TableName;
import java.util.List;
import java.util.Optional;

/** The statements in the routines of PostgreSQL. A delta is an array, which leaves no dead rows. */
final class PostgreSqlStatements extends MaintenanceSyntax {
  /** Stands for the schema of the view, in a character that no name or text can hold. */
  static final String HOME = "\0";

  PostgreSqlStatements(Dialect dialect) {
    super(dialect);
  }

  @Override
  public QuerySyntax queries() {
    return new PostgreSqlQueries(dialect, true);
  }

  @Override
  public String reference(TableName table) {
    return (table.parts().size() == 1 ? HOME : "") + names.quote(table);
  }

  /**
   * Returns a join that gives one column for each live row of a log. It reads only the rows of the
   * transactions that the last fold did not see the end of, so dead rows cost nothing however late
   * the vacuum is. On another server, such as after a restore, their numbers mean nothing.
   */
  String unfolded(String fold, String log, String column) {
    return """
      (SELECT * FROM %s WHERE id = 1) AS fold
        CROSS JOIN unnest(CASE WHEN server = pg_postmaster_start_time() THEN unfolded ELSE '{"[0,9223372036854775807)"}' END) AS span
        CROSS JOIN LATERAL (
          SELECT %s FROM %s AS matlang_log WHERE matlang_writer >= lower(span.span) AND matlang_writer < upper(span.span) OFFSET 0
        ) AS found"""
        .formatted(fold, column, log);
  }

  @Override
  public String pending(ViewNames view, Maintenance.Log log) {
    return "(SELECT (entry).* FROM "
        + unfolded(view.quoted(ViewNames.FOLD), names.quote(log.name()), "matlang_log AS entry")
        + ")";
  }

  /** Expressions may read types such as {@code json}, which have no equality but do have bytes. */
  @Override
  public Maintenance.Changed net(Maintenance.Log log, String rows) {
    if (!log.computed() || log.columns().isEmpty()) {
      return super.net(log, rows);
    }
    String columns = columnsOf("l", log.columns());
    String select =
        """
        SELECT * FROM (
          SELECT DISTINCT ON (%1$s) SUM(l.%2$s) OVER (PARTITION BY %1$s) AS %2$s, %3$s
          FROM %4$s AS l
        ) AS l WHERE l.%2$s <> 0 OFFSET 0"""
            .formatted("record_send(ROW(" + columns + "))", Maintenance.COPIES, columns, rows);
    return Maintenance.Changed.of("(\n" + indent(select) + "\n)");
  }

  @Override
  public Optional<String> isUnwatched(ViewNames view, Maintenance.Log log) {
    return Optional.of(
        """
      5 > (SELECT COUNT(*) FROM pg_catalog.pg_depend
        WHERE refclassid = 'pg_catalog.pg_proc'::regclass AND refobjid = CAST(%s::regproc AS oid) AND (
          SELECT tgenabled IN ('O', 'A') AND NOT pg_catalog.row_security_active(tgrelid) FROM pg_catalog.pg_trigger WHERE oid = objid))"""
            .formatted(dialect.values().textLiteral(view.quoted("record" + log.number()))));
  }

  /** The planner takes an array for ten rows, whatever a log held when it was last analysed. */
  @Override
  public String few(Maintenance.Delta delta, String select) {
    return "SELECT * FROM unnest(" + array(names.quote(rowType(delta)), select) + ")";
  }

  @Override
  public String lookUpIfAny(String table, String alias, String condition, int most) {
    return "LEFT JOIN LATERAL (SELECT * FROM %1$s AS %2$s WHERE %3$s LIMIT %4$d) AS %2$s ON TRUE"
        .formatted(table, alias, condition, most);
  }

  @Override
  public String once(String select) {
    return select + "\nOFFSET 0";
  }

  @Override
  public boolean sharesSteps() {
    return true;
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
    return delta.role() + " := " + array(reference(rowType(delta)), select);
  }

  private static String array(String type, String select) {
    return "ARRAY(SELECT CAST(ROW(d.*) AS %s) FROM (\n%s\n) AS d)".formatted(type, indent(select));
  }

  static TableName rowType(Maintenance.Delta delta) {
    return delta.twin().orElse(delta.table().name());
  }

  @Override
  public List<String> clear(Maintenance.Delta delta) {
    return List.of();
  }

  @Override
  public String delete(Table table, String rows, String condition) {
    String name = reference(table.name());
    return "DELETE FROM %s WHERE ctid = ANY (ARRAY(\n  SELECT s.ctid FROM %s AS d\n  %s\n  WHERE %s\n))"
        .formatted(name, rows, lookUp(name, "s", sameKey(table)), condition);
  }
}
