package io.matlang.internal.dialect.mariadb;

import io.matlang.internal.dialect.DecimalSyntax;
import io.matlang.internal.dialect.Dialect;
import java.util.Optional;
import java.util.OptionalInt;

/** Decimals in MariaDB and MySQL, which clamp what is too large as quietly as they round. */
final class MariaDbDecimals extends DecimalSyntax {
  private static final int WHOLE_DIGITS = 35;

  MariaDbDecimals(Dialect dialect) {
    super(dialect);
  }

  @Override
  protected OptionalInt wholeDigits() {
    return OptionalInt.of(WHOLE_DIGITS);
  }

  /** The further digits are room for sums. */
  @Override
  public String type() {
    return "DECIMAL(65, " + SCALE + ")";
  }

  @Override
  public String total() {
    return "{0}";
  }

  /** A quotient has more digits than its type says, and a bare comparison would round them away. */
  @Override
  public Optional<String> isInexact(String number) {
    return Optional.of(
        "(CAST(%1$s AS DECIMAL(65, 30)) <> %2$s OR (%2$s = 0 AND %1$s <> 0) OR ABS(%1$s) >= 1%3$s)"
            .formatted(number, cast(number), "0".repeat(WHOLE_DIGITS)));
  }
}
