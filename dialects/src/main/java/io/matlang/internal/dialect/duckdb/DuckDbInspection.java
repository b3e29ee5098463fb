package io.matlang.internal.dialect.duckdb;

import io.matlang.internal.dialect.Constraints;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Inspection;
import io.matlang.internal.dialect.Location;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import java.util.Set;

/** Users' tables in DuckDB. */
final class DuckDbInspection extends Inspection {

  DuckDbInspection(Dialect dialect) {
    super(dialect);
  }

  @Override
  public Optional<String> tableProbe() {
    return Optional.of(
        "SELECT 1 FROM information_schema.tables WHERE lower(table_name) = lower(?) AND (table_catalog"
            + " = 'temp' OR (table_catalog = current_database() AND table_schema = current_schema()))");
  }

  /** JDBC does not report {@code UNIQUE}. */
  @Override
  public Constraints constraints(Connection connection, Location table) throws SQLException {
    String keys =
        """
        SELECT constraint_index, unnest(constraint_column_names) FROM duckdb_constraints()
        WHERE constraint_type IN ('PRIMARY KEY', 'UNIQUE')
          AND database_name = ? AND schema_name = ? AND table_name = ?
        """;
    return new Constraints(
        Constraints.queriedKeys(connection, keys, table.catalog(), table.schema(), table.table()),
        Constraints.reportedReferences(connection.getMetaData(), table, Set.of()));
  }
}
