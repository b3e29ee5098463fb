package io.matlang.internal.types;

import io.matlang.error.MatlangException;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Span;
import io.matlang.semiring.Semiring;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Date;
import java.util.HexFormat;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Turns what users write or bind into the Java value of a key or of a semiring. */
public final class Values {
  /** Parsing a decimal is quadratic, and no double needs this many characters. */
  private static final int MAX_LENGTH = 2_000;

  private Values() {}

  /**
   * Returns a {@link Long} for integer keys, a {@link UUID} for those, and else the text.
   *
   * @param written a number, a text or any object bound to a parameter
   */
  public static Object key(@Nullable Object written, Size size, Span place) {
    if (written == null) {
      throw invalid("a key cannot be NULL", place);
    }
    String text = written.toString();
    return switch (size.keyType()) {
      case INTEGER -> index(text, size, place);
      case TEXT -> text;
      case UUID -> uuid(text, size, place);
      case OTHER -> written;
    };
  }

  /** Returns a key as SQL spells it, which is the same for each Java class that can hold it. */
  public static String text(Object key) {
    if (key instanceof Date) {
      // JDBC's timestamp prints a fraction even if it has none.
      return key.toString().replaceFirst("\\.0$", "");
    } else if (key instanceof LocalDateTime time) {
      return time.toLocalDate() + " " + text(time.toLocalTime());
    } else if (key instanceof LocalTime time) {
      return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
    }
    return key instanceof BigDecimal decimal
        ? decimal.toPlainString()
        : key instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : key.toString();
  }

  private static long index(String text, Size size, Span place) {
    OptionalLong index = integer(text);
    if (index.isEmpty()) {
      throw invalid(quoted(text) + " is no key of " + size + ", whose keys are integers", place);
    }
    OptionalLong count = size.knownCount();
    if (count.isPresent() && (index.getAsLong() < 1 || index.getAsLong() > count.getAsLong())) {
      throw outOfRange(
          "index " + text + " is outside the size " + size + ", which is 1.." + count.getAsLong(),
          place);
    }
    return index.getAsLong();
  }

  private static UUID uuid(String text, Size size, Span place) {
    if (!text.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}")) {
      throw invalid(quoted(text) + " is no key of " + size + ", whose keys are UUIDs", place);
    }
    return UUID.fromString(text);
  }

  /**
   * Returns a {@link Double}, a {@link Long}, a {@link BigDecimal} or a {@link Boolean}, which may
   * be the zero.
   */
  public static Object value(@Nullable Object written, Semiring semiring, Span place) {
    if (written == null) {
      throw invalid("a value cannot be NULL", place);
    }
    String text = written.toString();
    boolean truth = text.equalsIgnoreCase("true");
    if (truth || text.equalsIgnoreCase("false")) {
      if (semiring.domain() != Semiring.Domain.BOOLEAN) {
        throw invalid(text + " is no value of " + semiring, place);
      }
      return truth;
    }
    BigDecimal number =
        decimal(text).orElseThrow(() -> invalid(quoted(text) + " is not a finite number", place));
    if (number.signum() < 0 && !semiring.signed()) {
      throw outOfRange(semiring + " has no negative value such as " + quoted(text), place);
    }
    return switch (semiring.domain()) {
      case DOUBLE -> finite(number, text, place);
      case DECIMAL -> {
        if (Math.abs((long) number.scale()) > MAX_LENGTH) {
          throw outOfRange(quoted(text) + " has too many digits for a decimal", place);
        }
        yield plain(number);
      }
      case BIGINT ->
          integer(text)
              .orElseThrow(() -> outOfRange(quoted(text) + " is not a 64-bit integer", place));
      case BOOLEAN -> {
        if (number.signum() != 0 && number.compareTo(BigDecimal.ONE) != 0) {
          throw outOfRange("bool has true and false, or 1 and 0, but not " + quoted(text), place);
        }
        yield number.signum() != 0;
      }
    };
  }

  private static double finite(BigDecimal number, String text, Span place) {
    double value = number.doubleValue();
    if (Double.isInfinite(value)) {
      throw outOfRange(quoted(text) + " is too large for a double", place);
    }
    return value;
  }

  /** Reads a whole number in any spelling, such as {@code 1e6}, if it fits 64 bits. */
  public static OptionalLong integer(String text) {
    try {
      return decimal(text).stream().mapToLong(BigDecimal::longValueExact).findFirst();
    } catch (ArithmeticException e) {
      return OptionalLong.empty();
    }
  }

  /**
   * Returns a decimal without trailing zeros in its fraction, so that equal values are equal
   * objects.
   */
  public static BigDecimal plain(BigDecimal number) {
    BigDecimal stripped = number.stripTrailingZeros();
    return stripped.scale() < 0 ? stripped.setScale(0) : stripped;
  }

  private static Optional<BigDecimal> decimal(String text) {
    try {
      return text.length() > MAX_LENGTH ? Optional.empty() : Optional.of(new BigDecimal(text));
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  private static String quoted(String text) {
    return "'" + Diagnostic.abbreviate(text) + "'";
  }

  private static MatlangException invalid(String message, Span place) {
    return Diagnostic.of(MatlangException.Kind.DATA, message).at(place).error();
  }

  private static MatlangException outOfRange(String message, Span place) {
    return Diagnostic.of(MatlangException.Kind.OUT_OF_RANGE, message).at(place).error();
  }
}
