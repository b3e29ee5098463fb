package io.matlang.internal.dialect;

import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;

/** MariaDB lets a writer read an old snapshot, so every query in a trigger locks what it reads. */
final class MariaDbTriggers extends RowTriggers {
  MariaDbTriggers(Dialect dialect) {
    super(dialect);
  }

  @Override
  public String toInteger(String number) {
    return "CAST(" + number + " AS SIGNED)";
  }

  /** Three such labels and a number fit in InnoDB's longest key. */
  @Override
  public String labelType() {
    return dialect.labelType().replaceFirst("\\d+", "255");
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
  boolean numbersDeltas() {
    return true;
  }

  @Override
  String upsert(Table table, String rows, String condition, BinaryOperator<String> merged) {
    String name = dialect.quote(table.name());
    return "INSERT INTO %s (%s)\nSELECT %s FROM %s AS d WHERE %s\nON DUPLICATE KEY UPDATE %s"
        .formatted(
            name,
            dialect.quote(table.columnNames()),
            columnsOf("d", table.columnNames()),
            rows,
            condition,
            assignments(
                table, name + ".", counter -> merged.apply(name + "." + counter, "d." + counter)));
  }

  @Override
  String delete(Table table, String rows, String condition) {
    return "DELETE s FROM %s AS d\n%s\nWHERE %s"
        .formatted(rows, join(dialect.quote(table.name()), "s", sameKey(table)), condition);
  }

  /** A trigger stands in for a procedure, which a dump would leave out by default. */
  @Override
  Addition procedure(TableName name, List<String> statements) {
    String quoted = dialect.quote(name);
    return Addition.of(
        Addition.Type.TABLE,
        name,
        "CREATE TABLE " + quoted + " (run INTEGER PRIMARY KEY)",
        "CREATE TRIGGER %1$s AFTER INSERT ON %1$s FOR EACH ROW\nBEGIN\n%2$s\nEND"
            .formatted(quoted, block(statements)));
  }

  @Override
  String call(String procedure) {
    return "REPLACE INTO " + procedure + " VALUES (1)";
  }

  @Override
  public Optional<String> unseenChanges() {
    return Optional.of("TRUNCATE or the actions of a foreign key");
  }

  @Override
  public String inScript(String statement) {
    return statement.endsWith("\nEND")
        ? "DELIMITER //\n" + statement + "//\nDELIMITER ;"
        : super.inScript(statement);
  }

  @Override
  public Optional<String> obstacle(Connection connection, TableName table, List<String> keys)
      throws SQLException {
    Optional<String> elsewhere = elsewhere(table, connection.getCatalog());
    String transactional =
        "SELECT 1 FROM information_schema.tables WHERE table_schema = DATABASE() AND table_name = ?"
            + " AND table_type <> 'TEMPORARY' AND engine = 'InnoDB'";
    return elsewhere.isEmpty()
            && Probes.column(connection, transactional, table.simpleName()).isEmpty()
        ? Optional.of("is no InnoDB table")
        : elsewhere;
  }

  @Override
  public Optional<String> blindSpot(Connection connection, TableName table) throws SQLException {
    String cascading =
        "SELECT constraint_name FROM information_schema.referential_constraints"
            + " WHERE constraint_schema = DATABASE() AND table_name = ?"
            + " AND (delete_rule IN ('CASCADE', 'SET NULL') OR update_rule IN ('CASCADE', 'SET NULL'))";
    return Probes.column(connection, cascading, table.simpleName()).stream()
        .findFirst()
        .map(key -> "the actions of the foreign key " + dialect.quote(key));
  }
}
