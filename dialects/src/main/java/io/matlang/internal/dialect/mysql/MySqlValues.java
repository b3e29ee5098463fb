package io.matlang.internal.dialect.mysql;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.mariadb.MariaDbValues;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/** Literals and types in MySQL. */
final class MySqlValues extends MariaDbValues {

  MySqlValues(Dialect dialect) {
    super(dialect);
  }

  @Override
  public String exactCollation() {
    return "utf8mb4_0900_bin";
  }

  /** Connector/J refuses to make a {@link Timestamp} of a time that this time zone skips. */
  @Override
  public @Nullable Object read(ResultSet row, int column) throws SQLException {
    try {
      return super.read(row, column);
    } catch (SQLException e) {
      if (row.getMetaData().getColumnType(column) != Types.TIMESTAMP) {
        throw e;
      }
      return row.getObject(column, LocalDateTime.class);
    }
  }
}
