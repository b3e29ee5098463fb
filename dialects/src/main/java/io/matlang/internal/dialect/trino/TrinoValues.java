package io.matlang.internal.dialect.trino;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.ValueSyntax;
import io.matlang.semiring.Semiring;
import java.sql.Date;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Literals and types in Trino. */
final class TrinoValues extends ValueSyntax {

  TrinoValues(Dialect dialect) {
    super(dialect);
  }

  @Override
  public String literal(Object value) {
    String type =
        value instanceof UUID
            ? "UUID "
            : value instanceof Date ? "DATE " : value instanceof Timestamp ? "TIMESTAMP " : "";
    return type + super.literal(value);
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

  @Override
  public String isFinite(String value) {
    return "IS_FINITE(" + value + ")";
  }
}
