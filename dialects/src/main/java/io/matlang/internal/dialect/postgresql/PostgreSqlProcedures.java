package io.matlang.internal.dialect.postgresql;

import io.matlang.internal.dialect.Ddl;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.MaintenanceSyntax;
import io.matlang.internal.dialect.ProcedureSyntax;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.types.TableName;
import java.util.ArrayList;
import java.util.List;

/** Procedures in PL/pgSQL. They run with their caller's rights, in the caller's transaction. */
final class PostgreSqlProcedures extends ProcedureSyntax {
  PostgreSqlProcedures(Dialect dialect) {
    super(dialect);
  }

  @Override
  public TableName workName(TableName name) {
    return TableName.of("pg_temp", name.simpleName());
  }

  @Override
  public List<String> refill(Table table, String select) {
    String name = names.quote(table.name());
    return List.of("TRUNCATE " + name, insert(table, select), "ANALYZE " + name);
  }

  @Override
  public String assign(String variable, String value) {
    return variable + " := " + value;
  }

  @Override
  public String leaveIf(String label, String condition) {
    return "EXIT " + label + " WHEN " + condition;
  }

  @Override
  public String loop(String label, List<String> body) {
    return "<<" + label + ">> LOOP\n" + MaintenanceSyntax.block(body) + "\nEND LOOP";
  }

  @Override
  public List<String> raise(boolean fatal, List<String> parts) {
    return List.of(
        "RAISE %s '%%', concat(%s)"
            .formatted(fatal ? "EXCEPTION" : "WARNING", String.join(", ", parts)));
  }

  /**
   * The parameter's default follows the view, so that it tells the schema whatever that is called
   * now.
   */
  @Override
  public List<String> create(
      TableName name, TableName view, List<String> variables, List<Table> work, List<String> body) {
    List<String> statements = new ArrayList<>();
    statements.add(
        "PERFORM set_config('search_path', relnamespace::regnamespace || ', ' || current_setting('search_path') || ', pg_temp', true)\nFROM pg_catalog.pg_class WHERE oid = matlang_view");
    work.forEach(
        table ->
            statements.add(
                "CREATE TEMPORARY TABLE "
                    + names.quote(table.name())
                    + " AS "
                    + new Ddl(dialect).template(table)));
    statements.addAll(body);
    work.forEach(table -> statements.add("DROP TABLE " + names.quote(table.name())));
    String text =
        (variables.isEmpty() ? "" : "DECLARE\n" + MaintenanceSyntax.block(variables) + "\n")
            + "BEGIN\n"
            + MaintenanceSyntax.block(statements)
            + "\nEND";
    return List.of(
        "CREATE OR REPLACE PROCEDURE %s(matlang_view regclass DEFAULT %s)\nLANGUAGE plpgsql SET search_path FROM CURRENT SET jit = off AS %s"
            .formatted(
                names.quote(name),
                dialect.values().textLiteral(names.quote(view)),
                Plpgsql.quoted(text)));
  }
}
