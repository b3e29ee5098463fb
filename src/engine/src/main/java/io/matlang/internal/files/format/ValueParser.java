package io.matlang.internal.files.format;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.io.NumberInput;
import io.matlang.error.MatlangException;
import io.matlang.error.MatlangException.Kind;
import io.matlang.internal.files.text.DecimalMark;
import io.matlang.internal.files.text.Delimiter;
import io.matlang.internal.files.text.Figure;
import io.matlang.internal.files.text.Numerals;
import io.matlang.internal.files.text.Option;
import io.matlang.internal.files.text.Place;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.internal.syntax.Span;
import io.matlang.internal.types.Values;
import io.matlang.semiring.Semiring;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the text of a value into the Java value of a semiring. */
public final class ValueParser {
  /** A value that cannot be read, before it is known where it stands. */
  static final class BadValue extends Exception {
    private static final long serialVersionUID = 1L;
    private final Kind kind;
    private final boolean noNumber;

    private BadValue(Kind kind, String message) {
      this(kind, message, false);
    }

    private BadValue(Kind kind, String message, boolean noNumber) {
      super(message);
      this.kind = kind;
      this.noNumber = noNumber;
    }

    /** Whether the text is no finite number at all, so that the help depends on where it stands. */
    boolean isNoNumber() {
      return noNumber;
    }

    MatlangException at(Place place, Optional<String> help) {
      return place.error(kind, getMessage() + help.map(text -> "\nhelp: " + text).orElse(""));
    }
  }

  /** A long holds any number of this many digits. */
  private static final int LONG_DIGITS = 18;

  /** A text that may stand for a missing value: it is short, and has no digit to lose. */
  private static final Pattern MARKER = Pattern.compile("[^\\p{N}|\\p{Cc}\\p{Cn}]{1,20}|#DIV/0!");

  private final Semiring semiring;
  private final Object zero;
  private final Object one;
  private final boolean allowsMissing;
  private final boolean doubtsPoint;
  private final List<String> markers;
  private final String unit;
  private @Nullable DecimalMark mark;
  private String currency = "";

  private ValueParser(
      Semiring semiring,
      ReadOptions options,
      @Nullable DecimalMark mark,
      boolean allowsMissing,
      boolean doubtsPoint) {
    this.markers =
        options.get(Option.MISSING).map(texts -> List.of(texts.split("\\|"))).orElse(List.of());
    this.unit = options.get(Option.UNIT).orElse("");
    this.semiring = semiring;
    this.mark = mark;
    this.allowsMissing = allowsMissing;
    this.doubtsPoint = doubtsPoint;
    this.one = semiring.oneValue();
    this.zero = zeroOf(semiring);
  }

  /** For formats that prescribe a decimal point and have no missing values. */
  public static ValueParser strict(Semiring semiring, ReadOptions options) {
    return new ValueParser(semiring, options, DecimalMark.POINT, false, false);
  }

  /** For tables, whose decimal mark is given, or else shown by the first value that can. */
  public static ValueParser lenient(
      Semiring semiring, ReadOptions options, Delimiter delimiter, Stream<String> sample) {
    Optional<DecimalMark> mark =
        options
            .get(Option.DECIMAL)
            .map(name -> name.matches("(?i)comma|,") ? DecimalMark.COMMA : DecimalMark.POINT)
            .or(
                () ->
                    sample
                        .map(text -> withoutUnit(text, options.get(Option.UNIT).orElse("")))
                        .map(text -> Figure.of(text).map(Figure::number).orElse(text))
                        .flatMap(text -> DecimalMark.shownBy(text).stream())
                        .findFirst());
    // Spreadsheets write semicolons in just those countries where 1.234 is over a thousand.
    return new ValueParser(
        semiring, options, mark.orElse(null), true, delimiter.equals(Delimiter.SEMICOLON));
  }

  public static Object zeroOf(Semiring semiring) {
    return switch (semiring.domain()) {
      case DOUBLE -> Double.valueOf(semiring.zero());
      case BIGINT -> Long.valueOf(0);
      case BOOLEAN -> false;
      case DECIMAL -> BigDecimal.ZERO;
    };
  }

  public Object zero() {
    return zero;
  }

  public Object one() {
    return one;
  }

  public boolean isZero(Object value) {
    return semiring.isZero(value);
  }

  Object parse(String text) throws BadValue {
    if (!markers.isEmpty() && isMarker(text.strip())) {
      return zero;
    }
    String pointed = mark == DecimalMark.COMMA ? text.replace(',', '.') : text;
    if (Numerals.isPlain(pointed) && (mark == DecimalMark.POINT || text.indexOf('.') < 0)) {
      return number(pointed, text);
    }
    String word = withoutUnit(text.strip(), unit);
    if (allowsMissing && (Numerals.isMissing(word) || word.equalsIgnoreCase("no"))) {
      return zero;
    }
    if (Numerals.isTruth(word) || (allowsMissing && word.equalsIgnoreCase("yes"))) {
      return word.equalsIgnoreCase("false") ? zero : one;
    }
    if (Numerals.isInfinity(word)) {
      return infinity(word);
    }
    Optional<Figure> figure = allowsMissing ? Figure.of(word) : Optional.empty();
    return number(figure.isPresent() ? plain(figure.get(), text) : plain(word), text);
  }

  private boolean isMarker(String text) {
    return markers.stream().anyMatch(text::equalsIgnoreCase);
  }

  private static String withoutUnit(String text, String unit) {
    if (text.endsWith(unit)) {
      return text.substring(0, text.length() - unit.length()).strip();
    }
    return text.startsWith(unit) ? text.substring(unit.length()).strip() : text;
  }

  /** Whether a text that was read as the zero is the number 0, and no word for a missing value. */
  boolean isNought(String text) {
    return text.indexOf('0') >= 0 && !isMarker(text.strip());
  }

  /** Returns a number that needs no check and no conversion, or else null. */
  @Nullable Object direct(Number number) {
    if (!markers.isEmpty()) {
      return null;
    }
    double value = number.doubleValue();
    if (!Double.isFinite(value) || (value < 0 && !semiring.signed())) {
      return null;
    }
    if (semiring.domain() == Semiring.Domain.DOUBLE) {
      return value + 0.0;
    }
    return semiring.domain() == Semiring.Domain.BIGINT && number instanceof Long ? number : null;
  }

  /** Suggests an option for a text that is no number, if one would lose no digit. */
  Optional<String> helpWith(String text) {
    String word = text.strip();
    if (!MARKER.matcher(word).matches()) {
      return Optional.empty();
    }
    String all = Stream.concat(markers.stream(), Stream.of(word)).collect(joining("|"));
    return Optional.of("if it stands for no value, add " + Option.MISSING.hint(all));
  }

  private String plain(Figure figure, String written) throws BadValue {
    String plain = plain(figure.number());
    if (figure.isPercentage()) {
      try {
        return new BigDecimal(plain).scaleByPowerOfTen(-2).toString();
      } catch (ArithmeticException | NumberFormatException e) {
        throw outOfRange(Place.quote(written) + " has too large an exponent");
      }
    }
    if (currency.isEmpty()) {
      currency = figure.unit();
    } else if (!figure.unit().isEmpty() && !figure.unit().equals(currency)) {
      throw new BadValue(
          Kind.DATA,
          Place.quote(written) + " is not in " + currency + ", as the values above it are");
    }
    return plain;
  }

  private String plain(String text) throws BadValue {
    if (!(allowsMissing ? DecimalMark.isNumber(text) : isFortran(text))) {
      throw new BadValue(Kind.DATA, Place.quote(text) + " is not a number", true);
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
              + Option.DECIMAL.hint(text.contains(",") && !doubtsPoint ? "point" : "comma"));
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
    throw new BadValue(Kind.OUT_OF_RANGE, semiring + " has no value " + Place.quote(text), true);
  }

  private Object number(String plain, String written) throws BadValue {
    if (semiring.domain() == Semiring.Domain.BIGINT) {
      long value = integer(plain, written);
      checkSign(value < 0, written);
      return value;
    } else if (semiring.domain() == Semiring.Domain.DECIMAL) {
      try {
        return Values.value(plain, semiring, Span.NONE);
      } catch (MatlangException e) {
        throw outOfRange(Place.quote(written) + " has too many digits for a decimal");
      }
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
    return value instanceof BigDecimal decimal ? decimal.negate() : (Object) (0.0 - (Double) value);
  }

  private static BadValue outOfRange(String message) {
    return new BadValue(Kind.OUT_OF_RANGE, message);
  }
}
