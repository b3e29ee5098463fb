package io.matlang.internal.dialect.postgresql;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.ValueSyntax;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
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

  @Override
  public String labelType() {
    return "TEXT";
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
