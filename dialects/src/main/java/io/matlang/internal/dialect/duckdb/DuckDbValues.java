package io.matlang.internal.dialect.duckdb;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.ValueSyntax;
import io.matlang.internal.types.KeyType;
import io.matlang.semiring.Semiring;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Literals and types in DuckDB. */
final class DuckDbValues extends ValueSyntax {

  DuckDbValues(Dialect dialect) {
    super(dialect);
  }

  @Override
  public String valueType(Semiring.Domain domain) {
    return domain == Semiring.Domain.DOUBLE ? "DOUBLE" : super.valueType(domain);
  }

  @Override
  public Optional<String> keyType(KeyType keys) {
    return switch (keys) {
      case TEXT -> Optional.of(labelType());
      case UUID -> Optional.of("UUID");
      case INTEGER, OTHER -> super.keyType(keys);
    };
  }

  @Override
  public String isFinite(String value) {
    return "ISFINITE(" + value + ")";
  }

  /**
   * The driver gives the hour that comes twice its first offset, but the microseconds are right.
   */
  @Override
  public @Nullable Object read(ResultSet row, int column) throws SQLException {
    return row.getObject(column) instanceof OffsetDateTime
        ? Instant.EPOCH
            .plus(row.getLong(column), ChronoUnit.MICROS)
            .atZone(ZoneId.systemDefault())
            .toOffsetDateTime()
        : super.read(row, column);
  }
}
