package io.matlang.internal.dialect.postgresql;

import io.matlang.internal.dialect.ArraySyntax;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.types.Binding;
import io.matlang.semiring.Semiring;
import java.util.List;
import java.util.Optional;

/** PostgreSQL's arrays, pgvector's types and JSON. */
final class PostgreSqlArrays extends ArraySyntax {
  PostgreSqlArrays(Dialect dialect) {
    super(dialect);
  }

  @Override
  public Optional<String> conversion(String typeName, Semiring.Domain domain) {
    // The driver qualifies a type that is not on the path.
    String type = typeName.replaceFirst("^\".*\"\\.\"(.*)\"$", "$1");
    return switch (type) {
      case "_int2", "_int4", "_int8", "_float4", "_float8", "_numeric" ->
          Optional.of(Binding.Field.AS_IT_IS);
      case "_money" -> Optional.of("CAST({0} AS NUMERIC[])");
      case "vector", "halfvec" -> Optional.of("CAST({0} AS REAL[])");
      case "json", "jsonb" -> Optional.of(blindConversion(domain));
      default -> Optional.empty();
    };
  }

  /** All of these types are written alike, but for their brackets. */
  @Override
  public String blindConversion(Semiring.Domain domain) {
    return "CAST(TRANSLATE(NULLIF(CAST({0} AS TEXT), 'null'), '[]', '{}') AS %s[])"
        .formatted(domain == Semiring.Domain.DOUBLE ? "DOUBLE PRECISION" : "NUMERIC");
  }

  @Override
  public String isMisshapen(String array, long length) {
    return "(%s OR ARRAY_NDIMS(%s) <> 1)".formatted(super.isMisshapen(array, length), array);
  }

  /** A slice starts at 1. It is also unpacked and converted once, and not for each subscript. */
  @Override
  public String settled(String rows, List<String> keys, String array) {
    return "SELECT %s, %s[:] AS %2$s FROM (%s) AS packed OFFSET 0"
        .formatted(String.join(", ", keys), array, rows);
  }
}
