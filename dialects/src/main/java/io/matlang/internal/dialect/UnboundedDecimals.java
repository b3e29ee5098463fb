package io.matlang.internal.dialect;

import java.util.Optional;
import java.util.OptionalInt;

/** Decimals of a type that grows with its values, and so never rounds a sum or a product. */
public class UnboundedDecimals extends DecimalSyntax {
  private final String type;

  public UnboundedDecimals(Dialect dialect, String type) {
    super(dialect);
    this.type = type;
  }

  @Override
  protected OptionalInt wholeDigits() {
    return OptionalInt.empty();
  }

  @Override
  public String type() {
    return type;
  }

  @Override
  public Optional<String> isInexact(String number) {
    return Optional.empty();
  }

  @Override
  public Optional<String> isNotFinite(String value) {
    return Optional.of("NOT (ABS(%s) < %s)".formatted(value, cast("'Infinity'")));
  }
}
