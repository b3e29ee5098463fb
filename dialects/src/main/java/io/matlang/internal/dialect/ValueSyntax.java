package io.matlang.internal.dialect;

import io.matlang.internal.types.KeyType;
import io.matlang.internal.types.Values;
import io.matlang.semiring.Semiring;
import java.sql.Blob;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Literals, parameters and column types. */
public class ValueSyntax extends DialectPart {
  public ValueSyntax(Dialect dialect) {
    super(dialect);
  }

  public String textLiteral(String text) {
    return "'" + text.replace("'", "''") + "'";
  }

  /** Returns a key or a semiring's value as SQL. */
  public String literal(Object value) {
    if (value instanceof Double number) {
      // Without an exponent the standard reads a decimal.
      String digits = number.toString();
      return digits.contains("E") ? digits : digits + "E0";
    } else if (value instanceof Boolean truth) {
      return truth ? "TRUE" : "FALSE";
    }
    return value instanceof Number ? Values.text(value) : textLiteral(value.toString());
  }

  /** Returns a comment of one line, without its line end, that no text can break out of. */
  public String comment(String text) {
    return "-- " + text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ").replace("*/", "* /").strip();
  }

  /** Returns SQL for a short text that is different each time. */
  public String randomText() {
    return asText("UUID()");
  }

  /** Returns SQL for the text of a key. */
  public String asText(String key) {
    return "CAST(" + key + " AS " + labelType() + ")";
  }

  /**
   * Returns SQL for a column as the driver would print it, unless the operators for texts take it
   * as it is.
   *
   * @param type the driver's name for the column's type
   */
  public Optional<String> asPlainText(String column, String type) {
    return Optional.empty();
  }

  /** Returns SQL for a text that tells strings of bytes apart. */
  public String bytesAsText(String key) {
    return asText(key);
  }

  /** Returns the marker for a text, where nothing around it tells its type. */
  public String textParameter() {
    return "?";
  }

  public void bind(PreparedStatement statement, int index, @Nullable Object value)
      throws SQLException {
    statement.setObject(index, value);
  }

  /**
   * Reads a key, or any other cell, so that binding it gives the same value. A date or a time comes
   * in JDBC's old class where that holds it exactly in this time zone, and else in {@code
   * java.time}'s.
   */
  public @Nullable Object read(ResultSet row, int column) throws SQLException {
    Object cell = row.getObject(column);
    if (cell instanceof Timestamp) {
      return inOldClassIfExact(row.getObject(column, LocalDateTime.class));
    } else if (cell instanceof java.sql.Date old) {
      LocalDate exact = row.getObject(column, LocalDate.class);
      return old.toLocalDate().equals(exact) ? old : exact;
    } else if (cell instanceof Time old) {
      LocalTime exact = row.getObject(column, LocalTime.class);
      return old.toLocalTime().equals(exact) ? old : exact;
    }
    // A handle would not outlive its row.
    return cell instanceof Blob ? row.getBytes(column) : cell;
  }

  protected static Object inOldClassIfExact(LocalDateTime exact) {
    Timestamp old = Timestamp.valueOf(exact);
    return old.toLocalDateTime().equals(exact) ? old : exact;
  }

  /** Returns the column type for a semiring's values. */
  public String valueType(Semiring.Domain domain) {
    return switch (domain) {
      case DOUBLE -> "DOUBLE PRECISION";
      case BIGINT -> "BIGINT";
      case BOOLEAN -> "BOOLEAN";
      case DECIMAL -> dialect.decimals().type();
    };
  }

  /** Returns the column type for the indices of a numbered size. */
  public final String indexType() {
    return valueType(Semiring.Domain.BIGINT);
  }

  /** Returns a column type for keys in which case and trailing spaces count. */
  public String labelType() {
    return "VARCHAR";
  }

  /** Returns a column type for text of any length. */
  public String textType() {
    return labelType();
  }

  /** Returns a type that joins with every column of such keys, if there is one. */
  public Optional<String> keyType(KeyType keys) {
    return keys == KeyType.INTEGER ? Optional.of(indexType()) : Optional.empty();
  }

  /** Returns the condition that a double is neither infinite nor NaN. */
  public String isFinite(String value) {
    return "ABS(" + value + ") <= " + literal(Double.MAX_VALUE);
  }

  /** Returns the conditions under which a column holds an entry of a semiring. */
  public List<String> entryChecks(String value, Semiring semiring) {
    if (semiring.domain() == Semiring.Domain.BOOLEAN) {
      return List.of(value + " = TRUE");
    }
    List<String> checks = new ArrayList<>();
    if (semiring.zero() == 0) {
      checks.add(value + (semiring.signed() ? " <> 0" : " > 0"));
    } else if (!semiring.signed()) {
      checks.add(value + " >= 0");
    }
    if (semiring.domain() == Semiring.Domain.DOUBLE) {
      checks.add(isFinite(value));
    } else if (semiring.domain() == Semiring.Domain.DECIMAL) {
      dialect.decimals().isNotFinite(value).ifPresent(broken -> checks.add("NOT (" + broken + ")"));
    }
    return checks;
  }

  /** Returns the condition that a column holds an index of a numbered size. */
  public String indexCheck(String index, long count) {
    return count == 1 ? index + " = 1" : index + " BETWEEN 1 AND " + count;
  }

  /** Returns the lesser or the greater of two values that are not NULL. */
  public String extreme(boolean least, String left, String right) {
    return (least ? "LEAST(" : "GREATEST(") + left + ", " + right + ")";
  }
}
