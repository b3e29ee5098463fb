package io.matlang.internal.dialect.mariadb;

import io.matlang.internal.dialect.Addition;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.MaintenanceSyntax;
import io.matlang.internal.dialect.RowTriggers;
import io.matlang.internal.dialect.WatchedTables;
import io.matlang.internal.types.TableName;
import java.util.List;

/** MariaDB lets a writer read an old snapshot, so every query in a trigger locks what it reads. */
final class MariaDbTriggers extends RowTriggers {
  MariaDbTriggers(Dialect dialect) {
    super(dialect);
  }

  /** A trigger stands in for a procedure, which a dump would leave out by default. */
  @Override
  protected Addition procedure(TableName name, List<String> statements) {
    String quoted = dialect.names().quote(name);
    return Addition.of(
        Addition.Type.TABLE,
        name,
        "CREATE TABLE " + quoted + " (run INTEGER PRIMARY KEY)",
        "CREATE TRIGGER %1$s AFTER INSERT ON %1$s FOR EACH ROW\nBEGIN\n%2$s\nEND"
            .formatted(quoted, MaintenanceSyntax.block(statements)));
  }

  @Override
  protected String call(String procedure) {
    return "REPLACE INTO " + procedure + " VALUES (1)";
  }

  @Override
  public String inScript(String statement) {
    return statement.endsWith("\nEND")
        ? "DELIMITER //\n" + statement + "//\nDELIMITER ;"
        : super.inScript(statement);
  }

  @Override
  public MaintenanceSyntax statements() {
    return new MariaDbStatements(dialect);
  }

  @Override
  public WatchedTables watching() {
    return new MariaDbWatching(dialect);
  }
}
