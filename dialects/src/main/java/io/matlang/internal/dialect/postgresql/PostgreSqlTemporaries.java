package io.matlang.internal.dialect.postgresql;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Luggage;
import io.matlang.internal.dialect.Probes;
import io.matlang.internal.dialect.TemporarySyntax;
import io.matlang.internal.dialect.VendorObject;
import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;

/** Temporary tables in PostgreSQL. */
final class PostgreSqlTemporaries extends TemporarySyntax {
  PostgreSqlTemporaries(Dialect dialect) {
    super(dialect);
  }

  @Override
  public boolean mayCreate(Connection connection) throws SQLException {
    return Probes.number(
            connection,
            "SELECT COUNT(*) WHERE has_database_privilege(current_database(), 'TEMPORARY')"
                + " AND current_setting('transaction_read_only') = 'off'")
        > 0;
  }

  /** A pooler greets its clients with a process number of its own making. */
  @Override
  public Optional<Luggage> luggage(Connection connection) throws SQLException {
    Optional<VendorObject> own = PgConnection.of(connection);
    if (own.isEmpty()
        || ((Number) own.get().get("getBackendPID").target()).longValue()
            == Probes.number(connection, "SELECT pg_catalog.pg_backend_pid()")) {
      return Optional.empty();
    }
    return Optional.of(new CopyLuggage(connection, own.get().get("getCopyAPI"), names));
  }

  /** A rollback may have taken the table, and its name must not then find a user's. */
  @Override
  public String dropTemporary(TableName table) {
    return "DROP TABLE IF EXISTS pg_temp." + names.quote(table.simpleName());
  }
}
