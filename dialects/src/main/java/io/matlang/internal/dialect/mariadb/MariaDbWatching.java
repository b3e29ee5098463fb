package io.matlang.internal.dialect.mariadb;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Probes;
import io.matlang.internal.dialect.WatchedTables;
import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** The tables that views can follow in MariaDB. */
final class MariaDbWatching extends WatchedTables {
  MariaDbWatching(Dialect dialect) {
    super(dialect);
  }

  @Override
  public Optional<String> unseenChanges() {
    return Optional.of("TRUNCATE or the actions of a foreign key");
  }

  @Override
  public Optional<String> obstacle(Connection connection, TableName table, List<String> keys)
      throws SQLException {
    Optional<String> elsewhere = elsewhere(table, connection.getCatalog());
    String transactional =
        "SELECT 1 FROM information_schema.tables WHERE table_schema = DATABASE() AND table_name = ?"
            + " AND table_type <> 'TEMPORARY' AND engine = 'InnoDB'";
    return elsewhere.isEmpty()
            && Probes.column(connection, transactional, table.simpleName()).isEmpty()
        ? Optional.of("is no InnoDB table")
        : elsewhere;
  }

  @Override
  public Optional<String> blindSpot(Connection connection, TableName table) throws SQLException {
    String cascading =
        "SELECT constraint_name FROM information_schema.referential_constraints"
            + " WHERE constraint_schema = DATABASE() AND table_name = ?"
            + " AND (delete_rule IN ('CASCADE', 'SET NULL') OR update_rule IN ('CASCADE', 'SET NULL'))";
    return Probes.column(connection, cascading, table.simpleName()).stream()
        .findFirst()
        .map(key -> "the actions of the foreign key " + dialect.names().quote(key));
  }
}
