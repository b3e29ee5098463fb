package io.matlang.internal.dialect.sqlite;

import io.matlang.internal.dialect.Constraints;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Inspection;
import io.matlang.internal.dialect.Location;
import io.matlang.internal.types.KeyType;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** Users' tables in SQLite. */
final class SqliteInspection extends Inspection {

  SqliteInspection(Dialect dialect) {
    super(dialect);
  }

  @Override
  public Optional<String> tableProbe() {
    return Optional.of("SELECT 1 FROM pragma_table_info(?) LIMIT 1");
  }

  /** JDBC also reports partial indexes, and foreign keys, which each connection may ignore. */
  @Override
  public Constraints constraints(Connection connection, Location table) throws SQLException {
    String keys =
        """
        SELECT '', name FROM pragma_table_info(?) WHERE pk > 0
        UNION ALL
        SELECT i.name, c.name FROM pragma_index_list(?) i, pragma_index_info(i.name) c
        WHERE i."unique" AND NOT i.partial
        """;
    return new Constraints(
        Constraints.queriedKeys(connection, keys, table.table(), table.table()), List.of());
  }

  /** A column with no type does not take a text for the number that it spells. */
  @Override
  public String isKey(String column, KeyType keys) {
    return keys == KeyType.OTHER
        ? dialect.values().asText(column) + " = " + dialect.values().asText("?")
        : super.isKey(column, keys);
  }
}
