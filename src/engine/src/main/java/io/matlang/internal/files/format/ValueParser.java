package io.matlang.internal.files.format;

import com.fasterxml.jackson.core.io.NumberInput;
import io.matlang.error.MatlangException;
import io.matlang.error.MatlangException.Kind;
import io.matlang.internal.files.text.DecimalMark;
import io.matlang.internal.files.text.Delimiter;
import io.matlang.internal.files.text.Numerals;
import io.matlang.internal.files.text.Option;
import io.matlang.internal.files.text.Place;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.internal.types.Values;
import io.matlang.semiring.Semiring;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the text of a value into the Java value of a semiring. */
public final class ValueParser {
  /** A value that cannot be read, before it is known where it stands. */
  static final class BadValue extends Exception {
    private static final long serialVersionUID = 1L;

    private final Kind kind;

    private BadValue(Kind kind, String message) {
      super(message);
      this.kind = kind;
    }

    MatlangException at(Place place) {
      return place.error(kind, String.valueOf(getMessage()));
    }
  }

  /** A long holds any number of this many digits. */
  private static final int LONG_DIGITS = 18;

  private static final String IGNORE_VALUES =
      "\nhelp: to read only where the entries are, add " + Option.VAL.hint("none");

  private final Semiring semiring;
  private final Object zero;
  private final Object one;
  private final boolean allowsMissing;
  private final boolean doubtsPoint;
  private @Nullable DecimalMark mark;

  private ValueParser(
      Semiring semiring, @Nullable DecimalMark mark, boolean allowsMissing, boolean doubtsPoint) {
    this.semiring = semiring;
    this.mark = mark;
    this.allowsMissing = allowsMissing;
    this.doubtsPoint = doubtsPoint;
    this.one = semiring.oneValue();
    this.zero = zeroOf(semiring);
  }

  /** For formats that prescribe a decimal point and have no missing values. */
  public static ValueParser strict(Semiring semiring) {
    return new ValueParser(semiring, DecimalMark.POINT, false, false);
  }

  /** For tables, whose decimal mark is given, or else shown by the first value that can. */
  public static ValueParser lenient(
      Semiring semiring, ReadOptions options, Delimiter delimiter, Stream<String> sample) {
    Optional<DecimalMark> mark =
        options
            .get(Option.DECIMAL)
            .map(name -> name.matches("(?i)comma|,") ? DecimalMark.COMMA : DecimalMark.POINT)
            .or(() -> sample.flatMap(text -> DecimalMark.shownBy(text).stream()).findFirst());
    // Spreadsheets write semicolons in just those countries where 1.234 is over a thousand.
    return new ValueParser(
        semiring, mark.orElse(null), true, delimiter.equals(Delimiter.SEMICOLON));
  }

  public static Object zeroOf(Semiring semiring) {
    return switch (semiring.domain()) {
      case DOUBLE -> Double.valueOf(semiring.zero());
      case BIGINT -> Long.valueOf(0);
      case BOOLEAN -> false;
    };
  }

  Object zero() {
    return zero;
  }

  public Object one() {
    return one;
  }

  public boolean isZero(Object value) {
    return semiring.isZero(value);
  }

  Object parse(String text) throws BadValue {
    String pointed = mark == DecimalMark.COMMA ? text.replace(',', '.') : text;
    if (Numerals.isPlain(pointed) && (mark == DecimalMark.POINT || text.indexOf('.') < 0)) {
      return number(pointed, text);
    }
    String word = text.strip();
    if (allowsMissing && Numerals.isMissing(word)) {
      return zero;
    }
    if (Numerals.isTruth(word)) {
      return Boolean.parseBoolean(word) ? one : zero;
    }
    if (Numerals.isInfinity(word)) {
      return infinity(word);
    }
    return number(plain(word), text);
  }

  private String plain(String text) throws BadValue {
    if (!(allowsMissing ? DecimalMark.isNumber(text) : isFortran(text))) {
      throw new BadValue(Kind.DATA, Place.quote(text) + " is not a number" + IGNORE_VALUES);
    }
    if (mark == null) {
      mark = DecimalMark.shownBy(text).orElse(null);
    }
    if (mark == null && (text.contains(",") || (doubtsPoint && text.contains(".")))) {
      throw new BadValue(
          Kind.DATA,
          Place.quote(text)
              + " may be a fraction or a number of thousands"
              + "\nhelp: name the decimal mark, point or comma: "
              + Option.DECIMAL.hint("comma"));
    }
    DecimalMark used = mark == null ? DecimalMark.POINT : mark;
    Optional<String> plain = used.read(text);
    if (plain.isEmpty()) {
      throw new BadValue(
          Kind.DATA,
          Place.quote(text) + " is not a number in a file with a decimal " + used.word());
    }
    return plain.get();
  }

  private static boolean isFortran(String text) {
    return Numerals.isPlain(text.replace('d', 'e').replace('D', 'e'));
  }

  private Object infinity(String text) throws BadValue {
    double value = text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    if (value == semiring.zero()) {
      return zero;
    }
    throw outOfRange(semiring + " has no value " + Place.quote(text) + IGNORE_VALUES);
  }

  private Object number(String plain, String written) throws BadValue {
    if (semiring.domain() == Semiring.Domain.BIGINT) {
      long value = integer(plain, written);
      checkSign(value < 0, written);
      return value;
    }
    // Jackson's parser rounds as the JDK's does, and is several times faster.
    double value = NumberInput.parseDouble(plain, true);
    if (semiring.domain() == Semiring.Domain.BOOLEAN) {
      return value != 0;
    }
    if (Double.isInfinite(value)) {
      throw outOfRange(Place.quote(written) + " is too large for a double");
    }
    checkSign(value < 0, written);
    // Adding zero turns a negative zero into the plain one.
    return value + 0.0;
  }

  private long integer(String plain, String written) throws BadValue {
    if (plain.length() <= LONG_DIGITS && Numerals.isInteger(plain)) {
      return Long.parseLong(plain);
    }
    OptionalLong value = Values.integer(plain);
    if (value.isEmpty()) {
      throw outOfRange(
          Place.quote(written) + " is not a 64-bit integer, as " + semiring + " needs");
    }
    return value.getAsLong();
  }

  private void checkSign(boolean negative, String written) throws BadValue {
    if (negative && !semiring.signed()) {
      throw outOfRange(semiring + " has no negative value such as " + Place.quote(written));
    }
  }

  /** Returns the value across the diagonal of a skew-symmetric matrix. */
  Object negate(Object value) throws BadValue {
    if (isZero(value) || value instanceof Boolean) {
      return value;
    }
    if (!semiring.signed() || value.equals(Long.MIN_VALUE)) {
      throw outOfRange(
          "the file is skew-symmetric, but "
              + semiring
              + " has no negative of "
              + Numerals.format(value));
    }
    if (value instanceof Long integer) {
      return -integer;
    }
    return 0.0 - (Double) value;
  }

  private static BadValue outOfRange(String message) {
    return new BadValue(Kind.OUT_OF_RANGE, message);
  }
}
