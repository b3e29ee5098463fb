package io.matlang.internal.dialect;

import io.matlang.internal.types.TableName;
import java.util.List;

/**
 * The procedural SQL in which a materialized view refreshes itself. No statement ends in a
 * semicolon.
 */
public abstract class ProcedureSyntax extends DialectPart {
  protected ProcedureSyntax(Dialect dialect) {
    super(dialect);
  }

  /**
   * Whether the tables that hold a program's matrices are made with the view, and not by each call.
   */
  public boolean keepsWorkTables() {
    return false;
  }

  /** Returns the name of a table that holds one of a program's matrices. */
  public TableName workName(TableName name) {
    return name;
  }

  /** Returns the statements that replace the rows of such a table. */
  public abstract List<String> refill(Table table, String select);

  public abstract String assign(String variable, String value);

  public abstract String leaveIf(String label, String condition);

  public abstract String loop(String label, List<String> body);

  /** Returns the statements that raise an error or a warning, whose parts are given as SQL. */
  public abstract List<String> raise(boolean fatal, List<String> parts);

  /**
   * Returns the statements that create or replace the procedure, which does all or nothing.
   *
   * @param variables each with its type
   * @param work the tables that each call makes, and drops again
   */
  public abstract List<String> create(
      TableName name, TableName view, List<String> variables, List<Table> work, List<String> body);

  public final String call(TableName name) {
    return "CALL " + names.quote(name) + "()";
  }

  public static String branch(String condition, List<String> then, List<String> otherwise) {
    if (then.isEmpty()) {
      return branch("NOT " + condition, otherwise, List.of());
    }
    return "IF %s THEN\n%s\n%sEND IF"
        .formatted(
            condition,
            MaintenanceSyntax.block(then),
            otherwise.isEmpty() ? "" : "ELSE\n" + MaintenanceSyntax.block(otherwise) + "\n");
  }

  protected final String insert(Table table, String select) {
    return new Dml(dialect).insertFrom(table.name(), table.columnNames(), select);
  }
}
