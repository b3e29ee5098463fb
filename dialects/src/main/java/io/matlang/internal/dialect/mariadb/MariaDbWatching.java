package io.matlang.internal.dialect.mariadb;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Probes;
import io.matlang.internal.dialect.WatchedTables;
import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The tables that views can follow in MariaDB. */
final class MariaDbWatching extends WatchedTables {
  private static final int LOCK_WAIT_TIMEOUT = 1205;

  private final String isolation;

  MariaDbWatching(Dialect dialect, String isolation) {
    super(dialect);
    this.isolation = isolation;
  }

  /** An account that may not see triggers does not see those on matlang's own tables either. */
  @Override
  public Optional<Set<String>> triggers(Connection connection, TableName table)
      throws SQLException {
    String select =
        "SELECT trigger_name FROM information_schema.triggers WHERE event_object_schema = DATABASE() AND event_object_table ";
    List<String> found = Probes.column(connection, select + "= ?", table.simpleName());
    return found.isEmpty() && Probes.column(connection, select + "LIKE 'matlang_v%'").isEmpty()
        ? Optional.empty()
        : Optional.of(Set.copyOf(found));
  }

  @Override
  public Optional<String> neverFolds(Connection connection) throws SQLException {
    String select =
        "SELECT 'at SERIALIZABLE' FROM DUAL WHERE %1$s = 'SERIALIZABLE' UNION ALL SELECT 'at REPEATABLE READ while binlog_format is not ROW' FROM DUAL WHERE %2$s";
    return Probes.column(connection, select.formatted(isolation, MariaDbTriggers.READS_LOCK))
        .stream()
        .findFirst();
  }

  @Override
  public List<String> limitWaits(Connection connection) throws SQLException {
    long before = Probes.number(connection, "SELECT @@lock_wait_timeout");
    try (java.sql.Statement statement = connection.createStatement()) {
      statement.execute("SET SESSION lock_wait_timeout = 1");
    }
    return List.of("SET SESSION lock_wait_timeout = " + before);
  }

  @Override
  public boolean gaveUp(SQLException failure) {
    return failure.getErrorCode() == LOCK_WAIT_TIMEOUT || dialect.errors().isConflict(failure);
  }

  @Override
  public Optional<String> unseenChanges() {
    return Optional.of("TRUNCATE, a change of partitions or the actions of a foreign key");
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
    String partitions =
        "SELECT 1 FROM information_schema.partitions WHERE table_schema = DATABASE() AND table_name = ? AND partition_name IS NOT NULL";
    return Stream.concat(
            Probes.column(connection, cascading, table.simpleName()).stream()
                .map(key -> "the actions of the foreign key " + names.quote(key)),
            Probes.column(connection, partitions, table.simpleName()).stream()
                .map(unused -> "dropping, truncating or exchanging a partition"))
        .findFirst();
  }
}
