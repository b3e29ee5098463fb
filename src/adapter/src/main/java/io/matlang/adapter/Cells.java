package io.matlang.adapter;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.Calendar;
import java.util.Locale;
import java.util.TimeZone;
import java.util.UUID;
import java.util.function.Function;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** Converts between JDBC's values and Calcite's, which holds dates and times as numbers. */
final class Cells {
  private final Calendar utc =
      Calendar.getInstance(TimeZone.getTimeZone(ZoneOffset.UTC), Locale.ROOT);

  /** Reads a column as the type that Calcite expects, whichever the host chose for it. */
  @Nullable Object read(ResultSet row, int column, SqlTypeName type) throws SQLException {
    Object value =
        switch (type) {
          case BOOLEAN -> row.getBoolean(column);
          case TINYINT -> row.getByte(column);
          case SMALLINT -> row.getShort(column);
          case INTEGER -> row.getInt(column);
          case BIGINT -> row.getLong(column);
          case REAL -> row.getFloat(column);
          case FLOAT, DOUBLE -> row.getDouble(column);
          case DECIMAL -> row.getBigDecimal(column);
          case CHAR, VARCHAR -> row.getString(column);
          case UUID -> map(row.getString(column), UUID::fromString);
          case BINARY, VARBINARY -> map(row.getBytes(column), ByteString::new);
          case DATE -> map(row.getDate(column), date -> (int) date.toLocalDate().toEpochDay());
          case TIME ->
              map(
                  row.getObject(column, LocalTime.class),
                  time -> time.get(ChronoField.MILLI_OF_DAY));
          case TIMESTAMP, TIMESTAMP_TZ, TIMESTAMP_WITH_LOCAL_TIME_ZONE ->
              map(row.getTimestamp(column, utc), Timestamp::getTime);
          default -> row.getObject(column);
        };
    return value == null || row.wasNull() ? null : value;
  }

  private static <T> @Nullable Object map(@Nullable T value, Function<T, Object> conversion) {
    return value == null ? null : conversion.apply(value);
  }

  /** Returns a value of Calcite's as the host's driver takes it. */
  static @Nullable Object forHost(@Nullable Object value, SqlTypeName type) {
    if (value instanceof Number number) {
      return switch (type) {
        case DATE -> LocalDate.ofEpochDay(number.longValue());
        case TIME -> LocalTime.MIDNIGHT.plus(Duration.ofMillis(number.longValue()));
        case TIMESTAMP ->
            LocalDateTime.ofInstant(Instant.ofEpochMilli(number.longValue()), ZoneOffset.UTC);
        default -> number;
      };
    }
    return value instanceof ByteString bytes ? bytes.getBytes() : value;
  }
}
