package io.matlang.internal.query;

import static java.util.Objects.requireNonNull;

import io.matlang.Entry;
import io.matlang.error.MatlangException;
import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.ValueSyntax;
import io.matlang.internal.types.KeyType;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Values;
import io.matlang.semiring.Semiring;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Reads {@code row, col, val} as the Java values of a shape and a semiring. */
public final class EntryDecoder implements Database.RowReader<Entry> {
  private final ValueSyntax values;
  private final double zero;
  private final Semiring.Domain domain;
  private final @Nullable KeyType rows;
  private final @Nullable KeyType cols;

  EntryDecoder(Dialect dialect, Shape shape, Semiring semiring) {
    this.values = dialect.values();
    this.zero = semiring.zero();
    this.domain = semiring.domain();
    this.rows = shape.rows().isUnit() ? null : shape.rows().keyType();
    this.cols = shape.cols().isUnit() ? null : shape.cols().keyType();
  }

  @Override
  public Entry read(ResultSet row) throws SQLException {
    Object value =
        switch (domain) {
          case DOUBLE -> Double.valueOf(real(row, 3));
          case BIGINT -> Long.valueOf(row.getLong(3));
          case BOOLEAN -> true;
          case DECIMAL -> Values.plain(row.getBigDecimal(3));
        };
    return new Entry(key(values, row, 1, rows), key(values, row, 2, cols), value);
  }

  /** SQLite has NULL in place of NaN. */
  public static double real(ResultSet row, int column) throws SQLException {
    double value = row.getDouble(column);
    if (!Double.isFinite(value) || (value == 0 && row.wasNull())) {
      throw new MatlangException(MatlangException.Kind.OUT_OF_RANGE, "double overflow");
    }
    return value;
  }

  /** Tells an entry from a zero, which a query without its last test lets through. */
  boolean isEntry(Entry row) {
    return !(row.value() instanceof Double real && real == zero);
  }

  /** A unit dimension has no type, and is not read. */
  public static Object key(ValueSyntax values, ResultSet row, int column, @Nullable KeyType type)
      throws SQLException {
    if (type == null) {
      return 1L;
    }
    return switch (type) {
      case INTEGER -> Long.valueOf(row.getLong(column));
      case TEXT -> row.getString(column);
      case UUID -> UUID.fromString(row.getString(column));
      case OTHER -> requireNonNull(values.read(row, column));
    };
  }
}
