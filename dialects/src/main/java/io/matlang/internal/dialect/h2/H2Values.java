package io.matlang.internal.dialect.h2;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.ValueSyntax;
import java.util.Optional;

/** Literals and types in H2. */
final class H2Values extends ValueSyntax {

  H2Values(Dialect dialect) {
    super(dialect);
  }

  @Override
  public String isFinite(String value) {
    return "ABS(" + value + ") < CAST('Infinity' AS DOUBLE PRECISION)";
  }

  @Override
  public String randomText() {
    return asText("RANDOM_UUID()");
  }

  @Override
  public Optional<String> asPlainText(String column, String type) {
    return type.startsWith("ENUM") ? Optional.of(asText(column)) : Optional.empty();
  }
}
