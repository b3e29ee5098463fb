package io.matlang.internal.dialect.mariadb;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.MaintenanceSyntax;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.dialect.ViewNames;
import io.matlang.internal.types.TableName;
import java.util.function.BinaryOperator;

/** The statements in the triggers of MariaDB. */
public class MariaDbStatements extends MaintenanceSyntax {
  protected MariaDbStatements(Dialect dialect) {
    super(dialect);
  }

  @Override
  public String toInteger(String number) {
    return "CAST(" + number + " AS SIGNED)";
  }

  @Override
  protected String image(String value) {
    return "MD5(" + value + ")";
  }

  /** A writer's temporary table can take any name, but can have no partition. */
  @Override
  public String reference(TableName table) {
    return names.quote(table) + (ViewNames.isCurrent(table) ? " PARTITION (p0)" : "");
  }

  /** Three such labels and a number fit in InnoDB's longest key. */
  @Override
  public String labelType() {
    return dialect.values().labelType().replaceFirst("\\d+", "255");
  }

  /** In a trigger, merging a query with a subquery into its reader also loses the outer columns. */
  @Override
  public String once(String select) {
    return select + dialect.queries().fenceSuffix();
  }

  @Override
  public String latest(String select) {
    return "(" + select + "\nLOCK IN SHARE MODE)";
  }

  @Override
  public String join(String relation, String alias, String condition) {
    return "STRAIGHT_JOIN "
        + relation
        + " AS "
        + alias
        + (condition.isEmpty() ? "" : " ON " + condition);
  }

  @Override
  public boolean numbersDeltas() {
    return true;
  }

  @Override
  public String upsert(Table table, String rows, String condition, BinaryOperator<String> merged) {
    String name = dialect.names().quote(table.name());
    return "INSERT INTO %s (%s)\nSELECT %s FROM %s AS d WHERE %s\nON DUPLICATE KEY UPDATE %s"
        .formatted(
            reference(table.name()),
            dialect.names().quote(table.columnNames()),
            columnsOf("d", table.columnNames()),
            rows,
            condition,
            assignments(
                table, name + ".", counter -> merged.apply(name + "." + counter, "d." + counter)));
  }

  @Override
  public String delete(Table table, String rows, String condition) {
    return "DELETE s FROM %s AS d\n%s\nWHERE %s"
        .formatted(rows, join(reference(table.name()), "s", sameKey(table)), condition);
  }
}
