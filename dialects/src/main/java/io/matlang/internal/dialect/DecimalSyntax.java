package io.matlang.internal.dialect;

import static java.util.stream.Collectors.joining;

import io.matlang.error.MatlangException;
import io.matlang.internal.algebra.Primitive;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.types.Values;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Exact decimals. Where their type has a fixed scale, SQL would round in silence, so each
 * conversion and each product is tested. The templates are those of a {@link Primitive}.
 */
public class DecimalSyntax extends DialectPart {
  /** The product of two such fractions has as many digits as every database can hold. */
  public static final int SCALE = 15;

  public DecimalSyntax(Dialect dialect) {
    super(dialect);
  }

  /** Returns the digits before the point, unless there is no limit on either side. */
  protected OptionalInt wholeDigits() {
    return OptionalInt.of(19);
  }

  /** Returns the type of a column, or throws if the database has no exact decimals. */
  public String type() {
    return "DECIMAL(%d, %d)".formatted(wholeDigits().orElseThrow() + SCALE, SCALE);
  }

  /**
   * Whether each value of a decimal or integer column fits the type. A precision of 0 is unknown.
   */
  public final boolean holds(int precision, int scale) {
    return wholeDigits().isEmpty()
        || (precision > 0 && scale <= SCALE && precision - scale <= wholeDigits().getAsInt());
  }

  /** Returns a value as it is, or throws if it is a decimal that the type would round. */
  public final Object require(Object value) {
    if (value instanceof BigDecimal decimal
        && !holds(Values.plain(decimal).precision(), Values.plain(decimal).scale())) {
      throw new MatlangException(
          MatlangException.Kind.OUT_OF_RANGE,
          "%s does not fit a decimal on %s, which has %d digits before the point and %d after it"
              .formatted(
                  Diagnostic.abbreviate(decimal.toPlainString()),
                  dialect,
                  wholeDigits().orElseThrow(),
                  SCALE));
    }
    return value;
  }

  public final String cast(String number) {
    return "CAST(" + number + " AS " + type() + ")";
  }

  public String total() {
    return cast("{0}");
  }

  public String conversion() {
    return exactly("{0}");
  }

  public String parameter() {
    return conversion();
  }

  public String times() {
    return exactly("({0} * {1})");
  }

  /** Returns the condition that a number would be rounded, if one can be. */
  public Optional<String> isInexact(String number) {
    return Optional.of("%1$s <> ROUND(%1$s, %2$d)".formatted(number, SCALE));
  }

  /** Returns the condition that a value of the type is infinite or NaN, if one can be. */
  public Optional<String> isNotFinite(String value) {
    return Optional.empty();
  }

  protected final String exactly(String number) {
    return isInexact(number).map(inexact -> unless(inexact, cast(number))).orElse(cast(number));
  }

  protected final String unless(String inexact, String value) {
    String message =
        "a decimal needs more than %d digits before the point or %d after it, and is not rounded"
            .formatted(wholeDigits().orElseThrow(), SCALE);
    return "CASE WHEN %s THEN %s ELSE %s END"
        .formatted(inexact, dialect.queries().failure(message + Primitive.FAILURE_END, "1"), value);
  }

  /**
   * Multiplies the whole parts and the fractions separately, for a database in which 38 digits must
   * hold the unrounded product.
   */
  protected final String timesInParts(String truncate) {
    UnaryOperator<String> whole =
        operand ->
            "CAST(%s(%s) AS DECIMAL(%d, 0))"
                .formatted(truncate, operand, wholeDigits().orElseThrow());
    UnaryOperator<String> fraction =
        operand -> "CAST(%s %% 1 AS DECIMAL(%d, %<d))".formatted(operand, SCALE);
    String small = fraction.apply("{0}") + " * " + fraction.apply("{1}");
    String sum =
        Stream.of(
                whole.apply("{0}") + " * " + whole.apply("{1}"),
                whole.apply("{0}") + " * " + fraction.apply("{1}"),
                fraction.apply("{0}") + " * " + whole.apply("{1}"),
                small)
            .map(this::cast)
            .collect(joining(" + "));
    return unless(
        "%s %% %s <> 0"
            .formatted(small, dialect.values().literal(BigDecimal.ONE.movePointLeft(SCALE))),
        cast(sum));
  }
}
