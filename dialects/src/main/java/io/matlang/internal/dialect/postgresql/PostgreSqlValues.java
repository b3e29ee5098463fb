package io.matlang.internal.dialect.postgresql;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.ValueSyntax;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Literals and types in PostgreSQL. */
final class PostgreSqlValues extends ValueSyntax {

  PostgreSqlValues(Dialect dialect) {
    super(dialect);
  }

  /** An escape string means the same whatever {@code standard_conforming_strings} is. */
  @Override
  public String textLiteral(String text) {
    return text.contains("\\")
        ? "E" + super.textLiteral(text.replace("\\", "\\\\"))
        : super.textLiteral(text);
  }

  /** A text is sent with no type, as a literal is, so that it can be a date or an enum's label. */
  @Override
  public void bind(PreparedStatement statement, int index, @Nullable Object value)
      throws SQLException {
    if (value instanceof String) {
      statement.setObject(index, value, Types.OTHER);
    } else {
      super.bind(statement, index, value);
    }
  }

  /** The driver gives the types with a zone in the same classes as those without. */
  @Override
  public @Nullable Object read(ResultSet row, int column) throws SQLException {
    Object cell = row.getObject(column);
    if (cell instanceof Timestamp old && isOfType(row, column, "timestamptz")) {
      // In the hour that comes twice, two instants would print alike.
      OffsetDateTime exact = row.getObject(column, OffsetDateTime.class);
      boolean plain =
          ZoneId.systemDefault().getRules().getValidOffsets(old.toLocalDateTime()).size() == 1;
      return plain && old.toInstant().equals(exact.toInstant()) ? old : exact;
    }
    return cell instanceof Time && isOfType(row, column, "timetz")
        ? row.getObject(column, OffsetTime.class)
        : super.read(row, column);
  }

  private static boolean isOfType(ResultSet row, int column, String type) throws SQLException {
    return row.getMetaData().getColumnTypeName(column).equals(type);
  }

  @Override
  public String labelType() {
    return "TEXT";
  }

  /** A cast would add a mask to an address, and so differ from what is printed. */
  @Override
  public Optional<String> asPlainText(String column, String type) {
    return type.matches("text|varchar|bpchar|name|(.*\\.)?\"?citext\"?")
        ? Optional.empty()
        : Optional.of("CASE WHEN %1$s IS NOT NULL THEN concat(%1$s) END".formatted(column));
  }

  @Override
  public String isFinite(String value) {
    return "ABS(" + value + ") < 'Infinity'";
  }

  @Override
  public String randomText() {
    return "MD5(RANDOM()::text)";
  }
}
