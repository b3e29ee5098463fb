package io.matlang.internal.dialect.postgresql;

import io.matlang.internal.dialect.VendorObject;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;

/** Finds the connection of PostgreSQL's own driver. */
final class PgConnection {
  private PgConnection() {}

  static Optional<VendorObject> of(Connection connection) throws SQLException {
    return VendorObject.unwrap(connection, "org.postgresql.core.BaseConnection");
  }
}
