package io.matlang.internal.dialect.mariadb;

import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.Ddl;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.MaintenanceSyntax;
import io.matlang.internal.dialect.ProcedureSyntax;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.types.TableName;
import java.util.ArrayList;
import java.util.List;

/**
 * Stored procedures, which run with their caller's rights. Outside a transaction they take one at
 * {@code READ COMMITTED}, where copying a table locks none of its rows.
 */
final class MariaDbProcedures extends ProcedureSyntax {
  private static final int TRANSACTION_IN_PROGRESS = 1568;

  MariaDbProcedures(Dialect dialect) {
    super(dialect);
  }

  @Override
  public boolean keepsWorkTables() {
    return !dialect.supports(Capability.TEMPORARY_REREADS);
  }

  /** {@code TRUNCATE} would commit. */
  @Override
  public List<String> refill(Table table, String select) {
    return List.of("DELETE FROM " + names.quote(table.name()), insert(table, select));
  }

  @Override
  public String assign(String variable, String value) {
    return "SET " + variable + " = " + value;
  }

  @Override
  public String leaveIf(String label, String condition) {
    return "IF " + condition + " THEN LEAVE " + label + "; END IF";
  }

  @Override
  public String loop(String label, List<String> body) {
    return label + ": LOOP\n" + MaintenanceSyntax.block(body) + "\nEND LOOP";
  }

  @Override
  public List<String> raise(boolean fatal, List<String> parts) {
    return List.of(
        assign("matlang_message", "LEFT(CONCAT(" + String.join(", ", parts) + "), 128)"),
        "SIGNAL SQLSTATE '%s' SET MESSAGE_TEXT = matlang_message"
            .formatted(fatal ? "45000" : "01000"));
  }

  @Override
  public List<String> create(
      TableName name, TableName view, List<String> variables, List<Table> work, List<String> body) {
    List<String> end = new ArrayList<>(List.of("SET SESSION sql_safe_updates = matlang_safe"));
    work.forEach(table -> end.add(dialect.temporaries().dropTemporary(table.name())));
    List<String> undo =
        new ArrayList<>(
            List.of(
                branch(
                    "matlang_own",
                    List.of("ROLLBACK"),
                    List.of("ROLLBACK TO SAVEPOINT matlang_refresh"))));
    undo.addAll(end);
    undo.add("RESIGNAL");
    List<String> statements =
        new ArrayList<>(
            List.of(
                "DECLARE matlang_own BOOLEAN DEFAULT TRUE",
                "DECLARE matlang_safe BOOLEAN DEFAULT @@sql_safe_updates",
                "DECLARE matlang_message TEXT"));
    variables.forEach(variable -> statements.add("DECLARE " + variable));
    statements.add(
        "DECLARE CONTINUE HANDLER FOR " + TRANSACTION_IN_PROGRESS + " SET matlang_own = FALSE");
    statements.add(
        "DECLARE EXIT HANDLER FOR SQLEXCEPTION BEGIN\n" + MaintenanceSyntax.block(undo) + "\nEND");
    statements.addAll(
        List.of(
            "SET TRANSACTION ISOLATION LEVEL READ COMMITTED",
            "IF matlang_own THEN START TRANSACTION; END IF",
            "SAVEPOINT matlang_refresh",
            "SET SESSION sql_safe_updates = OFF"));
    work.forEach(table -> statements.add(temporary(table)));
    statements.addAll(body);
    statements.addAll(end);
    statements.add("IF matlang_own THEN COMMIT; END IF");
    String quoted = names.quote(name);
    return List.of(
        "DROP PROCEDURE IF EXISTS " + quoted,
        "CREATE PROCEDURE %s() SQL SECURITY INVOKER\nBEGIN\n%s\nEND"
            .formatted(quoted, MaintenanceSyntax.block(statements)));
  }

  /** It is one statement, because {@code ALTER TABLE} would commit. */
  private String temporary(Table table) {
    List<String> elements = new ArrayList<>();
    for (Table.Column column : table.columns()) {
      if (column instanceof Table.Typed typed) {
        elements.add(names.quote(typed.name()) + " " + typed.type());
      }
    }
    elements.add("PRIMARY KEY (" + names.quote(table.key()) + ")");
    table.indexes().forEach(index -> elements.add("INDEX (" + names.quote(index) + ")"));
    return "CREATE TEMPORARY TABLE %s (%s)%s"
        .formatted(
            names.quote(table.name()),
            String.join(", ", elements),
            table.copiesTypes() ? "\n" + new Ddl(dialect).template(table) : "");
  }
}
