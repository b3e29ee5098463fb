package io.matlang.internal.dialect.duckdb;

import io.matlang.internal.dialect.DecimalSyntax;
import io.matlang.internal.dialect.Dialect;
import java.util.Optional;
import java.util.OptionalInt;

/** DuckDB's decimals of 38 digits. */
final class DuckDbDecimals extends DecimalSyntax {
  DuckDbDecimals(Dialect dialect) {
    super(dialect);
  }

  @Override
  protected OptionalInt wholeDigits() {
    return OptionalInt.of(38 - SCALE);
  }

  @Override
  public String total() {
    return "{0}";
  }

  /** Only by way of its text does a double give its shortest decimal. */
  @Override
  public String conversion() {
    return unless(isInexact("{0}").orElseThrow(), cast("CAST({0} AS VARCHAR)"));
  }

  /** The text has too long a fraction, or an exponent that makes it so. */
  @Override
  public Optional<String> isInexact(String number) {
    String text = "CAST(" + number + " AS VARCHAR)";
    return Optional.of(
        "(regexp_matches(%1$s, '^[^e]*[.][0-9]{%2$d,}[1-9]0*$') OR CAST(CAST(TRY_%3$s AS VARCHAR) AS DOUBLE) IS DISTINCT FROM CAST(%1$s AS DOUBLE))"
            .formatted(text, SCALE, cast(text)));
  }

  @Override
  public String times() {
    return timesInParts("trunc");
  }
}
