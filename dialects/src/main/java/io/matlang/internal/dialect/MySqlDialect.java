package io.matlang.internal.dialect;

import java.sql.Connection;
import java.sql.SQLException;

/** MySQL 8, which differs little from MariaDB. */
public final class MySqlDialect extends MariaDbDialect {
  private static final int CHECK_VIOLATED = 3819;

  public MySqlDialect() {
    super("mysql");
  }

  @Override
  String exactCollation() {
    return "utf8mb4_0900_bin";
  }

  /** MySQL has no variable that tells. */
  @Override
  public boolean hasBegun(Connection connection) {
    return false;
  }

  @Override
  public boolean isConstraintViolation(SQLException failure) {
    return failure.getErrorCode() == CHECK_VIOLATED || super.isConstraintViolation(failure);
  }

  @Override
  boolean hasSequences() {
    return false;
  }
}
