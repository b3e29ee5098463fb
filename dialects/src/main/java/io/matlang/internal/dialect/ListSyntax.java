package io.matlang.internal.dialect;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.UUID;

/** Writes rows out as a query, so that SQL can read them where no table can be made. */
public class ListSyntax extends DialectPart {
  private static final DateTimeFormatter DATE_AND_TIME =
      new DateTimeFormatterBuilder()
          .append(DateTimeFormatter.ISO_LOCAL_DATE)
          .appendLiteral(' ')
          .append(DateTimeFormatter.ISO_LOCAL_TIME)
          .toFormatter(Locale.ROOT);

  protected final ValueSyntax values;

  public ListSyntax(Dialect dialect) {
    super(dialect);
    this.values = dialect.values();
  }

  /** Returns the number of rows beyond which a temporary table serves better. */
  public int comfortableRows() {
    return 5_000;
  }

  /**
   * Returns a query for the most bytes that a statement may have, where more end the connection.
   */
  public Optional<String> longestStatement() {
    return Optional.empty();
  }

  /**
   * Returns a query of some rows.
   *
   * @param noRows a query with the right columns, whose types and collations the rows take on
   */
  public String select(String noRows, List<String> columns, List<List<Object>> rows) {
    StringJoiner tuples = new StringJoiner(",\n", noRows + "\nUNION ALL VALUES\n", "");
    for (List<Object> row : rows) {
      tuples.add(tuple(row.stream().map(this::cell).collect(joining(", "))));
    }
    return tuples.toString();
  }

  protected String tuple(String cells) {
    return "(" + cells + ")";
  }

  /**
   * Returns a literal that has a type of its own, for a value as {@link ValueSyntax#read} gives it.
   */
  protected String cell(Object value) {
    Object modern = inJavaTime(value);
    if (modern instanceof LocalDate date) {
      return "DATE '" + date + "'";
    } else if (modern instanceof LocalTime time) {
      return "TIME '" + DateTimeFormatter.ISO_LOCAL_TIME.format(time) + "'";
    } else if (modern instanceof LocalDateTime moment) {
      return "TIMESTAMP '" + DATE_AND_TIME.format(moment) + "'";
    } else if (modern instanceof OffsetDateTime moment) {
      return "TIMESTAMP '" + withOffset(moment) + "'";
    } else if (value instanceof UUID) {
      return "CAST('" + value + "' AS UUID)";
    } else if (value instanceof byte[] bytes) {
      return "X'" + HexFormat.of().formatHex(bytes) + "'";
    } else if (value instanceof BigDecimal decimal) {
      return decimal.toPlainString();
    } else if (value instanceof Double || value instanceof Float) {
      return real(values.literal(((Number) value).doubleValue()));
    }
    return values.literal(value);
  }

  /** Returns a number with an exponent as a double, which the standard says that it is. */
  protected String real(String literal) {
    return literal;
  }

  protected static String withOffset(OffsetDateTime moment) {
    return DATE_AND_TIME.format(moment)
        + DateTimeFormatter.ofPattern("xxxxx", Locale.ROOT).format(moment);
  }

  private static Object inJavaTime(Object value) {
    if (value instanceof Timestamp moment) {
      return moment.toLocalDateTime();
    } else if (value instanceof java.sql.Date date) {
      return date.toLocalDate();
    }
    return value instanceof Time time ? time.toLocalTime() : value;
  }
}
