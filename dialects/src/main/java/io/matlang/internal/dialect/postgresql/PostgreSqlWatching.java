package io.matlang.internal.dialect.postgresql;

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

/** The tables that views can follow in PostgreSQL. */
final class PostgreSqlWatching extends WatchedTables {
  PostgreSqlWatching(Dialect dialect) {
    super(dialect);
  }

  @Override
  public Optional<String> obstacle(Connection connection, TableName table, List<String> keys)
      throws SQLException {
    String name = names.quote(table);
    String select =
        """
      SELECT * FROM (
        SELECT CASE
          WHEN relkind NOT IN ('r', 'p') OR relpersistence <> 'p' THEN 'is no permanent, logged table'
          WHEN relrowsecurity THEN 'has row-level security, and a view that is kept would show each role the sums of all rows'
          WHEN relkind = 'r' AND NOT relispartition AND EXISTS (SELECT FROM pg_inherits WHERE c.oid IN (inhrelid, inhparent))
            THEN 'is inherited, and a statement fires only the triggers of the table that it names'
          END AS reason
        FROM pg_class c WHERE oid = ?::regclass
      ) AS found WHERE reason IS NOT NULL""";
    String ofExtensions =
        """
      SELECT attname FROM pg_attribute JOIN pg_type t ON t.oid = atttypid JOIN pg_type base ON base.oid IN (t.oid, t.typbasetype)
      WHERE attrelid = ?::regclass AND base.typtype = 'b' AND base.typnamespace <> 'pg_catalog'::regnamespace""";
    return Stream.concat(
            Probes.column(connection, select, name).stream(),
            Probes.column(connection, ofExtensions, name).stream()
                .filter(keys::contains)
                .map(
                    key ->
                        "has the column "
                            + names.quote(key)
                            + ", whose type comes from an extension; the view's functions trust only the operators of pg_catalog"))
        .findFirst();
  }

  /** Those of every trigger, and those that hold the batches and the deltas. */
  @Override
  public boolean isVariable(String column) {
    return column.matches("found|new|old|tg_.*|(batch|drows|dtally)\\d+");
  }

  @Override
  public Optional<Set<String>> triggers(Connection connection, TableName table)
      throws SQLException {
    String select =
        "SELECT tgname FROM pg_catalog.pg_trigger WHERE tgrelid = (SELECT pg_catalog.to_regclass(?)) AND tgenabled IN ('O', 'A')";
    return Optional.of(Set.copyOf(Probes.column(connection, select, names.quote(table))));
  }

  @Override
  public Optional<String> blindSpot(Connection connection, TableName table) throws SQLException {
    String select = "SELECT 1 FROM pg_class WHERE oid = ?::regclass AND relkind = 'p'";
    return Probes.column(connection, select, names.quote(table)).stream()
        .findFirst()
        .map(unused -> "attaching, detaching, dropping or truncating a partition that has rows");
  }

  @Override
  public Optional<String> neverFolds(Connection connection) throws SQLException {
    return Probes.column(connection, "SHOW default_transaction_isolation").stream()
        .filter("serializable"::equals)
        .findFirst()
        .map(unused -> "at SERIALIZABLE");
  }

  /** That is less than the time after which a writer would be taken for a deadlock's victim. */
  @Override
  public List<String> limitWaits(Connection connection) throws SQLException {
    Probes.column(connection, "SELECT pg_catalog.set_config('lock_timeout', '200', true)");
    return List.of();
  }

  @Override
  public boolean gaveUp(SQLException failure) {
    return "55P03".equals(failure.getSQLState()) || "40P01".equals(failure.getSQLState());
  }
}
