package io.matlang.internal.dialect.mariadb;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Inspection;
import io.matlang.semiring.Semiring;

/** Users' tables in MariaDB. */
public class MariaDbInspection extends Inspection {

  public MariaDbInspection(Dialect dialect) {
    super(dialect);
  }

  @Override
  public boolean isValueType(String typeName, Semiring.Domain domain) {
    return !isNumericFlag(typeName) && super.isValueType(typeName, domain);
  }

  @Override
  public boolean isNumericFlag(String typeName) {
    return typeName.matches("(?i)boolean|bit|tinyint");
  }
}
