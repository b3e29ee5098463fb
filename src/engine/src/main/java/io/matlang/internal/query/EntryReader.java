package io.matlang.internal.query;

import io.matlang.Entry;
import io.matlang.internal.database.Database;
import io.matlang.internal.types.KeyType;
import io.matlang.internal.types.Shape;
import io.matlang.semiring.Semiring;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Reads {@code row, col, val} as the Java values of a shape and a semiring. */
final class EntryReader implements Database.RowReader<Entry> {
  private final Semiring.Domain domain;
  private final @Nullable KeyType rows;
  private final @Nullable KeyType cols;

  EntryReader(Shape shape, Semiring semiring) {
    this.domain = semiring.domain();
    this.rows = shape.rows().isUnit() ? null : shape.rows().keyType();
    this.cols = shape.cols().isUnit() ? null : shape.cols().keyType();
  }

  @Override
  public Entry read(ResultSet row) throws SQLException {
    Object value =
        switch (domain) {
          case DOUBLE -> Double.valueOf(row.getDouble(3));
          case BIGINT -> Long.valueOf(row.getLong(3));
          case BOOLEAN -> true;
        };
    return new Entry(key(row, 1, rows), key(row, 2, cols), value);
  }

  /** A unit dimension has no type, and is not read. */
  private static Object key(ResultSet row, int column, @Nullable KeyType type) throws SQLException {
    if (type == null) {
      return 1L;
    }
    return switch (type) {
      case INTEGER -> Long.valueOf(row.getLong(column));
      case TEXT -> row.getString(column);
      case UUID -> UUID.fromString(row.getString(column));
      case OTHER -> row.getObject(column);
    };
  }
}
