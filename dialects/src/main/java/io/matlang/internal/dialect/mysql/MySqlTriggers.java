package io.matlang.internal.dialect.mysql;

import io.matlang.internal.dialect.Dialect;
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
}
