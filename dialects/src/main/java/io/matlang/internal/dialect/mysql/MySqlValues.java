package io.matlang.internal.dialect.mysql;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.mariadb.MariaDbValues;

/** Literals and types in MySQL. */
final class MySqlValues extends MariaDbValues {

  MySqlValues(Dialect dialect) {
    super(dialect);
  }

  @Override
  public String exactCollation() {
    return "utf8mb4_0900_bin";
  }
}
