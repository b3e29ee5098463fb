package io.matlang.internal.dialect.ansi;

import io.matlang.internal.dialect.Constraints;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Inspection;
import io.matlang.internal.dialect.Location;
import java.sql.Connection;
import java.sql.SQLException;

/** Users' tables in standard SQL. */
final class AnsiInspection extends Inspection {

  AnsiInspection(Dialect dialect) {
    super(dialect);
  }

  /** Many warehouses take a key as a hint and never check it. */
  @Override
  public Constraints constraints(Connection connection, Location table) throws SQLException {
    return connection.getMetaData().supportsIntegrityEnhancementFacility()
        ? super.constraints(connection, table)
        : Constraints.NONE;
  }
}
