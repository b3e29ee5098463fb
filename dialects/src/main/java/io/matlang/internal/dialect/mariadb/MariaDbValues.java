package io.matlang.internal.dialect.mariadb;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.ValueSyntax;
import io.matlang.internal.types.Values;
import io.matlang.semiring.Semiring;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.GregorianCalendar;
import java.util.HexFormat;
import java.util.Locale;
import java.util.TimeZone;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Literals and types in MariaDB. */
public class MariaDbValues extends ValueSyntax {

  public MariaDbValues(Dialect dialect) {
    super(dialect);
  }

  /**
   * Hexadecimal means the same with and without {@code NO_BACKSLASH_ESCAPES} or {@code
   * EMPTY_STRING_IS_NULL}.
   */
  @Override
  public String textLiteral(String text) {
    return text.isEmpty() || text.chars().anyMatch(c -> c == '\\' || (c < ' ' && c != '\n'))
        ? "_utf8mb4 X'" + HexFormat.of().formatHex(text.getBytes(UTF_8)) + "'"
        : super.textLiteral(text);
  }

  /** A driver may move a date and time that this time zone skips, but never a text. */
  @Override
  public void bind(PreparedStatement statement, int index, @Nullable Object value)
      throws SQLException {
    boolean asText = value instanceof UUID || value instanceof LocalDateTime;
    super.bind(statement, index, value != null && asText ? Values.text(value) : value);
  }

  @Override
  public @Nullable Object read(ResultSet row, int column) throws SQLException {
    if (row.getMetaData().getColumnType(column) == Types.TIME) {
      // A TIME is a duration, which may be negative or longer than a day.
      String text = row.getString(column);
      if (text == null || !text.matches("([01]\\d|2[0-3]):.*")) {
        return text;
      }
    }
    Object cell = row.getObject(column);
    if (cell instanceof Timestamp) {
      return inOldClassIfExact(dateTime(row, column));
    } else if (cell instanceof Boolean) {
      // Drivers take TINYINT(1) for a truth value.
      long number = row.getLong(column);
      return number == 0 || number == 1 ? cell : (Object) number;

    } else if (cell instanceof java.sql.Date
        && row.getMetaData().getColumnTypeName(column).equals("YEAR")) {
      return row.getLong(column);
    }
    return super.read(row, column);
  }

  /** MariaDB's driver passes even a {@link LocalDateTime} through the JVM's time zone. */
  private static LocalDateTime dateTime(ResultSet row, int column) throws SQLException {
    GregorianCalendar utc =
        new GregorianCalendar(TimeZone.getTimeZone(ZoneOffset.UTC), Locale.ROOT);
    utc.setGregorianChange(java.util.Date.from(Instant.ofEpochMilli(Long.MIN_VALUE)));
    return LocalDateTime.ofInstant(row.getTimestamp(column, utc).toInstant(), ZoneOffset.UTC);
  }

  @Override
  public String valueType(Semiring.Domain domain) {
    return domain == Semiring.Domain.DOUBLE ? "DOUBLE" : super.valueType(domain);
  }

  /** Two such labels fill InnoDB's longest key. */
  @Override
  public String labelType() {
    return "VARCHAR(384) COLLATE " + exactCollation();
  }

  @Override
  public String textType() {
    return "LONGTEXT COLLATE " + exactCollation();
  }

  public String exactCollation() {
    return "utf8mb4_nopad_bin";
  }

  @Override
  public String randomText() {
    return "UUID()";
  }

  @Override
  public String asText(String key) {
    return "CAST(" + key + " AS CHAR)";
  }

  @Override
  public String bytesAsText(String key) {
    return "LOWER(HEX(" + key + "))";
  }
}
