package io.matlang.internal.dialect.postgresql;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Probes;
import io.matlang.internal.dialect.WatchedTables;
import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** The tables that views can follow in PostgreSQL. */
final class PostgreSqlWatching extends WatchedTables {
  PostgreSqlWatching(Dialect dialect) {
    super(dialect);
  }

  @Override
  public Optional<String> obstacle(Connection connection, TableName table, List<String> keys)
      throws SQLException {
    String select =
        """
        SELECT CASE
          WHEN relkind NOT IN ('r', 'p') OR relpersistence <> 'p' THEN 'is no permanent, logged table'
          ELSE 'is partitioned or inherited, and a statement fires only the triggers of the table that it names'
        END
        FROM pg_class c
        WHERE oid = ?::regclass AND (relkind <> 'r' OR relpersistence <> 'p'
          OR EXISTS (SELECT FROM pg_inherits WHERE c.oid IN (inhrelid, inhparent)))
        """;
    return Probes.column(connection, select, dialect.names().quote(table)).stream().findFirst();
  }
}
