package io.matlang.internal.files.text;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.matlang.internal.types.Values;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Pattern;

/** How numbers, and their absence, are spelled in files. */
public final class Numerals {
  private static final Set<String> MISSING =
      Set.of("", "na", "n/a", "#n/a", "<na>", "nan", "null", "none", "\\n");
  private static final Pattern INFINITY = Pattern.compile("(?i)[+-]?(inf|infinity|∞)");

  private static final Pattern WHOLE_FLOAT =
      Pattern.compile("-?((0|[1-9]\\d*)\\.0+|\\d(\\.\\d+)?e\\+\\d\\d)");

  /** From here on, a double stands for more than one whole number. */
  private static final long EXACT_BELOW = 1L << 53;

  /** Below this, every whole double is exact and reads well without an exponent. */
  private static final double PLAIN_BELOW = 1e15;

  private static final double PLAIN_FROM = 1e-5;

  private Numerals() {}

  /** Whether the text is a decimal such as {@code -1.5e3}, with no grouping or blanks. */
  public static boolean isPlain(String text) {
    int start = afterSign(text, 0);
    int end = afterDigits(text, start);
    int digits = end - start;
    if (end < text.length() && text.charAt(end) == '.') {
      end = afterDigits(text, end + 1);
      digits = end - start - 1;
    }
    if (end < text.length() && (text.charAt(end) == 'e' || text.charAt(end) == 'E')) {
      int exponent = afterSign(text, end + 1);
      end = afterDigits(text, exponent);
      digits = Math.min(digits, end - exponent);
    }
    return digits > 0 && end == text.length();
  }

  /** Whether the text is digits after an optional sign. */
  public static boolean isInteger(String text) {
    int start = afterSign(text, 0);
    return start < text.length() && afterDigits(text, start) == text.length();
  }

  /**
   * Reads a whole number that a program has written as a floating-point one: {@code 2.0} by pandas,
   * {@code 1e+05} by R and {@code 2.000000000000000000e+00} by NumPy.
   */
  public static OptionalLong wholeFloat(String text) {
    if (text.length() > 30 || !WHOLE_FLOAT.matcher(text).matches()) {
      return OptionalLong.empty();
    }
    return Values.integer(text).stream()
        .filter(value -> value > -EXACT_BELOW && value < EXACT_BELOW)
        .findFirst();
  }

  public static boolean isInfinity(String text) {
    return INFINITY.matcher(text).matches();
  }

  public static boolean isTruth(String text) {
    return text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false");
  }

  public static boolean isMissing(String text) {
    return text.length() <= 4 && MISSING.contains(text.toLowerCase(Locale.ROOT));
  }

  private static int afterSign(String text, int at) {
    return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
  }

  private static int afterDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  /** Spells a key or a value; a double in the fewest digits that read back as the same one. */
  public static String format(Object value) {
    if (value instanceof BigDecimal decimal) {
      return decimal.toPlainString();
    }
    if (!(value instanceof Double number)) {
      return Values.text(value);
    }
    double size = Math.abs(number);
    if (size < PLAIN_BELOW && size == Math.rint(size)) {
      return Long.toString(number.longValue());
    }
    String shortest = NumberOutput.toString(number, true);
    if (shortest.indexOf('E') < 0) {
      return shortest;
    }
    return size >= PLAIN_FROM && size < PLAIN_BELOW
        ? new BigDecimal(shortest).stripTrailingZeros().toPlainString()
        : shortest.replace(".0E", "E").replace('E', 'e');
  }
}
