package io.matlang.internal.dialect.mysql;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.mariadb.MariaDbLists;

/** Rows as a query in MySQL. */
final class MySqlLists extends MariaDbLists {
  MySqlLists(Dialect dialect) {
    super(dialect);
  }

  @Override
  protected String tuple(String cells) {
    return "ROW" + super.tuple(cells);
  }
}
