package io.matlang.internal.dialect.mysql;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.MaintenanceSyntax;
import io.matlang.internal.dialect.mariadb.MariaDbStatements;
import io.matlang.internal.dialect.mariadb.MariaDbTriggers;

/**
 * In a trigger MySQL overlooks {@code SKIP LOCKED}, so a writer whose turn it is to fold may wait.
 */
final class MySqlTriggers extends MariaDbTriggers {
  MySqlTriggers(Dialect dialect) {
    super(dialect);
  }

  @Override
  protected String isolation() {
    return "@@transaction_isolation";
  }

  @Override
  protected String ofCommitted() {
    return "";
  }

  @Override
  public MaintenanceSyntax statements() {
    return new MariaDbStatements(dialect) {
      /** With several columns, MySQL 8.4 may compare only the first. */
      @Override
      public boolean hashesNotIn() {
        return false;
      }
    };
  }
}
