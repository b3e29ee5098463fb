package io.matlang.internal.dialect.mariadb;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.ValueSyntax;
import io.matlang.semiring.Semiring;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Literals and types in MariaDB. */
public class MariaDbValues extends ValueSyntax {

  public MariaDbValues(Dialect dialect) {
    super(dialect);
  }

  /** Hexadecimal means the same with and without {@code NO_BACKSLASH_ESCAPES}. */
  @Override
  public String textLiteral(String text) {
    return text.chars().anyMatch(c -> c == '\\' || (c < ' ' && c != '\n'))
        ? "_utf8mb4 X'" + HexFormat.of().formatHex(text.getBytes(UTF_8)) + "'"
        : super.textLiteral(text);
  }

  @Override
  public void bind(PreparedStatement statement, int index, @Nullable Object value)
      throws SQLException {
    super.bind(statement, index, value instanceof UUID ? value.toString() : value);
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
}
