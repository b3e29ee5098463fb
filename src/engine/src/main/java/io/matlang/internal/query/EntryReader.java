package io.matlang.internal.query;

import io.matlang.Entry;
import io.matlang.internal.database.Database;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Size;
import io.matlang.semiring.Semiring;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.UUID;

/** Reads {@code row, col, val} as the Java values of a shape and a semiring. */
record EntryReader(Shape shape, Semiring semiring) implements Database.RowReader<Entry> {
  @Override
  public Entry read(ResultSet row) throws SQLException {
    Object value =
        switch (semiring.domain()) {
          case DOUBLE -> Double.valueOf(row.getDouble(3));
          case BIGINT -> Long.valueOf(row.getLong(3));
          case BOOLEAN -> true;
        };
    return new Entry(key(row, 1, shape.rows()), key(row, 2, shape.cols()), value);
  }

  private static Object key(ResultSet row, int column, Size size) throws SQLException {
    if (size.isUnit()) {
      return 1L;
    }
    return switch (size.keyType()) {
      case INTEGER -> Long.valueOf(row.getLong(column));
      case TEXT -> row.getString(column);
      case UUID -> UUID.fromString(row.getString(column));
      case OTHER -> row.getObject(column);
    };
  }
}
