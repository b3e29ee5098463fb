package io.matlang.internal.dialect.postgresql;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Inspection;
import io.matlang.internal.dialect.Probes;
import io.matlang.internal.dialect.TableSyntax;
import io.matlang.internal.dialect.ValueSyntax;
import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** Tables in PostgreSQL. */
final class PostgreSqlTables extends TableSyntax {

  PostgreSqlTables(Dialect dialect) {
    super(dialect);
  }

  @Override
  public Optional<String> analyze(TableName table) {
    return Optional.of("ANALYZE " + names.quote(table));
  }

  @Override
  public List<String> scriptPreamble() {
    return List.of("SET client_encoding = 'UTF8'");
  }

  /** This keeps the type and the collation, but not the length. */
  @Override
  public String ofAnyLength(String column) {
    return "COALESCE(" + column + ", NULL)";
  }

  @Override
  public boolean prefersLateKey() {
    return true;
  }

  /** A view's columns must keep their types, so the new query is cast to those that it has. */
  @Override
  public List<String> replaceView(TableName view, String select) {
    ValueSyntax values = dialect.values();
    String body =
        """
        DECLARE
          old regclass := to_regclass(%s);
          options text := (SELECT ' WITH (' || array_to_string(reloptions, ', ') || ')' FROM pg_class WHERE oid = old);
          casts text := (
            SELECT string_agg(format('CAST(%%I AS %%s) AS %%1$I', attname, format_type(atttypid, atttypmod)), ', ' ORDER BY attnum)
            FROM pg_attribute WHERE attrelid = old AND attnum > 0);
        BEGIN
          EXECUTE concat(%s, options, ' AS SELECT ', COALESCE(casts, '*'), ' FROM (', %s, ') AS entries');
        END"""
            .formatted(
                values.textLiteral(names.quote(view)),
                values.textLiteral("CREATE OR REPLACE VIEW " + names.quote(view)),
                values.textLiteral(select + "\n"));
    return List.of("DO " + Plpgsql.quoted(body));
  }

  /** Otherwise a view reads with the rights of its owner, who is exempt from the policies. */
  @Override
  public List<String> obeyRowSecurity(Connection connection, TableName view, List<TableName> read)
      throws SQLException {
    Inspection inspection = dialect.inspection();
    return inspection.definitions(connection, read).values().stream()
            .anyMatch(inspection::hasRowSecurity)
        ? List.of("ALTER VIEW " + names.quote(view) + " SET (security_invoker = true)")
        : List.of();
  }

  @Override
  public List<String> enter(Connection connection, List<String> qualifier) throws SQLException {
    String before =
        Probes.column(connection, "SELECT pg_catalog.current_setting('search_path')").get(0);
    Probes.column(
        connection,
        "SELECT pg_catalog.set_config('search_path', ?, true)",
        names.quote(qualifier) + ", pg_temp");
    return List.of(
        "SELECT pg_catalog.set_config('search_path', "
            + dialect.values().textLiteral(before)
            + ", true)");
  }

  @Override
  public List<String> seeLatestCommits(Connection connection) {
    return List.of("SET TRANSACTION ISOLATION LEVEL READ COMMITTED");
  }
}
