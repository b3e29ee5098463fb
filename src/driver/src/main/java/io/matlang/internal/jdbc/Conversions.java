package io.matlang.internal.jdbc;

import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.types.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoField;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;

/** Converts a key or a value to the type that a getter asks for, and never wraps around. */
final class Conversions {
  private static final Map<Class<?>, Function<Object, ?>> CONVERTERS =
      Map.ofEntries(
          Map.entry(String.class, Conversions::text),
          Map.entry(Boolean.class, value -> decimal(value).signum() != 0),
          Map.entry(Byte.class, value -> whole(value).byteValueExact()),
          Map.entry(Short.class, value -> whole(value).shortValueExact()),
          Map.entry(Integer.class, Conversions::integer),
          Map.entry(Long.class, value -> whole(value).longValueExact()),
          Map.entry(BigInteger.class, Conversions::whole),
          Map.entry(Float.class, Conversions::single),
          Map.entry(Double.class, value -> number(value).doubleValue()),
          Map.entry(BigDecimal.class, Conversions::decimal),
          Map.entry(UUID.class, value -> UUID.fromString(value.toString())),
          Map.entry(LocalDate.class, value -> dateTime(value).toLocalDate()),
          Map.entry(LocalTime.class, value -> LocalTime.parse(value.toString())),
          Map.entry(LocalDateTime.class, Conversions::dateTime),
          Map.entry(
              java.sql.Date.class, value -> java.sql.Date.valueOf(dateTime(value).toLocalDate())),
          Map.entry(Time.class, value -> Time.valueOf(LocalTime.parse(value.toString()))),
          Map.entry(Timestamp.class, value -> Timestamp.valueOf(dateTime(value))));

  private Conversions() {}

  static <T> T convert(Object value, Class<T> type) throws SQLException {
    if (type.isInstance(value)) {
      return type.cast(value);
    }
    Function<Object, ?> converter = CONVERTERS.get(type);
    if (converter == null) {
      throw failure(value, type, "22018");
    }
    try {
      return type.cast(converter.apply(value));
    } catch (ArithmeticException e) {
      throw failure(value, type, "22003");
    } catch (IllegalArgumentException | DateTimeException e) {
      throw failure(value, type, "22018");
    }
  }

  private static SQLException failure(Object value, Class<?> type, String state) {
    return new SQLDataException(
        "cannot read '%s' as %s".formatted(Diagnostic.abbreviate(value.toString()), type.getName()),
        state);
  }

  /** A date and time reads alike in either class that may hold it. */
  private static String text(Object value) {
    return value instanceof LocalDateTime time
        ? Values.text(time) + (time.get(ChronoField.NANO_OF_SECOND) == 0 ? ".0" : "")
        : value.toString();
  }

  private static Number number(Object value) {
    return value instanceof Number number ? number : decimal(value);
  }

  private static int integer(Object value) {
    return value instanceof Long key ? Math.toIntExact(key) : whole(value).intValueExact();
  }

  private static float single(Object value) {
    float single = number(value).floatValue();
    if (Float.isInfinite(single)) {
      throw new ArithmeticException();
    }
    return single;
  }

  private static BigInteger whole(Object value) {
    BigDecimal decimal = decimal(value);
    // A text key such as 1e999999999 would take minutes to write out.
    if (Math.abs((long) decimal.scale()) > 1_100) {
      throw new ArithmeticException();
    }
    return decimal.toBigInteger();
  }

  private static BigDecimal decimal(Object value) {
    if (value instanceof Boolean truth) {
      return truth ? BigDecimal.ONE : BigDecimal.ZERO;
    }
    return new BigDecimal(value.toString().strip());
  }

  private static LocalDateTime dateTime(Object value) {
    String text = value.toString().replace(' ', 'T');
    return text.contains("T") ? LocalDateTime.parse(text) : LocalDate.parse(text).atStartOfDay();
  }
}
