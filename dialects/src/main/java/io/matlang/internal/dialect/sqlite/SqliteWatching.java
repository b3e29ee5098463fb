package io.matlang.internal.dialect.sqlite;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Location;
import io.matlang.internal.dialect.Probes;
import io.matlang.internal.dialect.WatchedTables;
import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The tables that views can follow in SQLite. */
final class SqliteWatching extends WatchedTables {
  SqliteWatching(Dialect dialect) {
    super(dialect);
  }

  /** An index on an expression is listed with the column {@code null}. */
  @Override
  public List<Set<String>> displacingKeys(Connection connection, TableName table)
      throws SQLException {
    List<Set<String>> keys =
        new ArrayList<>(
            dialect
                .inspection()
                .constraints(connection, new Location(null, null, table.simpleName()))
                .uniqueKeys());
    String hiddenRowid =
        """
      SELECT 1 FROM pragma_table_list(?1) WHERE NOT wr
        AND NOT EXISTS (SELECT 1 FROM pragma_table_info(?1) WHERE lower(name) = '_rowid_')""";
    if (!Probes.column(connection, hiddenRowid, table.simpleName()).isEmpty()) {
      keys.add(Set.of("_rowid_"));
    }
    return keys.stream().filter(key -> !key.contains("null")).distinct().toList();
  }

  @Override
  public Optional<Set<String>> triggers(Connection connection, TableName table)
      throws SQLException {
    String select =
        "SELECT name FROM main.sqlite_master WHERE type = 'trigger' AND tbl_name = ? COLLATE NOCASE";
    return Optional.of(Set.copyOf(Probes.column(connection, select, table.simpleName())));
  }

  @Override
  public Optional<String> obstacle(Connection connection, TableName table, List<String> keys)
      throws SQLException {
    for (String key : keys) {
      String spellings =
          "SELECT COUNT(*) FROM (SELECT %s FROM %s WHERE 0 UNION VALUES ('a'), ('A'), ('a '))";
      if (Probes.number(
              connection,
              spellings.formatted(dialect.names().quote(key), dialect.names().quote(table)))
          < 3) {
        return Optional.of(
            "has a collation on "
                + dialect.names().quote(key)
                + " that the view's tables would lack");
      }
    }
    String ordinary = "SELECT 1 FROM pragma_table_list(?) WHERE schema = 'main' AND type = 'table'";
    return Probes.column(connection, ordinary, table.simpleName()).isEmpty()
        ? Optional.of("is no ordinary table of the main database")
        : elsewhere(table, "main");
  }
}
