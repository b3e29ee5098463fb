package io.matlang.internal.dialect.h2;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Probes;
import io.matlang.internal.dialect.WatchedTables;
import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The tables that views can follow in H2. */
final class H2Watching extends WatchedTables {
  H2Watching(Dialect dialect) {
    super(dialect);
  }

  @Override
  public Optional<String> unseenChanges() {
    return Optional.of("TRUNCATE");
  }

  @Override
  public Optional<Set<String>> triggers(Connection connection, TableName table)
      throws SQLException {
    String select =
        "SELECT TRIGGER_NAME FROM INFORMATION_SCHEMA.TRIGGERS WHERE EVENT_OBJECT_SCHEMA = CURRENT_SCHEMA AND EVENT_OBJECT_TABLE = ?";
    return Optional.of(Set.copyOf(Probes.column(connection, select, table.simpleName())));
  }

  @Override
  public Optional<String> neverFolds(Connection connection) throws SQLException {
    return connection.getTransactionIsolation() > Connection.TRANSACTION_READ_COMMITTED
        ? Optional.of("above READ COMMITTED")
        : Optional.empty();
  }

  @Override
  public Optional<String> obstacle(Connection connection, TableName table, List<String> keys)
      throws SQLException {
    Optional<String> elsewhere = elsewhere(table, connection.getSchema());
    String ordinary =
        "SELECT 1 FROM INFORMATION_SCHEMA.TABLES WHERE TABLE_SCHEMA = CURRENT_SCHEMA AND TABLE_NAME = ?"
            + " AND TABLE_TYPE = 'BASE TABLE' AND STORAGE_TYPE IN ('CACHED', 'MEMORY')";
    return elsewhere.isEmpty() && Probes.column(connection, ordinary, table.simpleName()).isEmpty()
        ? Optional.of("is no ordinary table")
        : elsewhere;
  }
}
