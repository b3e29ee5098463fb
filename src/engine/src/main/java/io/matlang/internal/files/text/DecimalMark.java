package io.matlang.internal.files.text;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The two ways to write a fraction, in each of which the other's mark groups thousands. */
public enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.');

  /** No double needs more characters, and the patterns are not run on more. */
  static final int MAX_LENGTH = 400;

  private static final String SPACERS = " '’\u00A0\u202F\u2009";

  private final char mark;
  private final Pattern grouping;
  private final Pattern number;

  DecimalMark(char mark, char other) {
    this.mark = mark;
    String group = "[" + other + SPACERS + "]";
    String whole = "\\d*|[1-9]\\d{0,2}(?:" + group + "\\d{3})+";
    this.grouping = Pattern.compile(group);
    // Fortran writes D for the exponent, and word processors have a minus sign of their own.
    this.number =
        Pattern.compile("[+−-]?(?:" + whole + ")(?:[" + mark + "]\\d*)?(?:[eEdD][+−-]?\\d+)?");
  }

  /** Returns the text as a plain decimal, if it is a number with this mark. */
  public Optional<String> read(String text) {
    if (text.length() > MAX_LENGTH || !number.matcher(text).matches()) {
      return Optional.empty();
    }
    String digits = grouping.matcher(text).replaceAll("");
    return Optional.of(
            digits.replace(mark, '.').replace('−', '-').replace('d', 'e').replace('D', 'e'))
        .filter(Numerals::isPlain);
  }

  /** Returns the mark that the text gives away: {@code 0,5} does, and {@code 1,234} does not. */
  public static Optional<DecimalMark> shownBy(String text) {
    boolean point = POINT.read(text).isPresent();
    return point == COMMA.read(text).isPresent()
        ? Optional.empty()
        : Optional.of(point ? POINT : COMMA);
  }

  public static boolean isNumber(String text) {
    return Numerals.isPlain(text) || POINT.read(text).isPresent() || COMMA.read(text).isPresent();
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
