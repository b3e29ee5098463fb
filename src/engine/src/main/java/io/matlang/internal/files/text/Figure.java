package io.matlang.internal.files.text;

import static java.util.stream.Collectors.joining;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A number as a spreadsheet shows it: {@code 20%}, {@code $5}, {@code 5 €} or {@code (1,200)}.
 *
 * @param number its digits and marks, after a minus sign if it is negative
 * @param unit the percent sign, a currency's sign or nothing
 */
public record Figure(String number, String unit) {
  private static final String GAP = "[ \u00A0\u202F]*+";
  private static final Pattern PARTS =
      Pattern.compile(
          "(?<minus>[−-])?(?<before>\\p{Sc})?"
              + GAP
              + "(?<open>\\()?(?<inside>\\p{Sc})?"
              + "(?<number>[+−-]?[\\d.,][^%\\p{Sc}()]*?)"
              + GAP
              + "(?<after>[%\\p{Sc}])?(?<close>\\))?");

  /** Reads a text that has one unit, or the brackets of a negative amount. */
  public static Optional<Figure> of(String text) {
    if (text.length() > DecimalMark.MAX_LENGTH) {
      return Optional.empty();
    }
    Matcher parts = PARTS.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String unit =
        Stream.of("before", "inside", "after")
            .map(parts::group)
            .filter(Objects::nonNull)
            .collect(joining());
    boolean bracketed = parts.group("open") != null;
    String number =
        (bracketed ? "-" : "") + (parts.group("minus") == null ? "" : "-") + parts.group("number");
    boolean wellFormed =
        bracketed == (parts.group("close") != null)
            && unit.length() <= 1
            && (bracketed || !unit.isEmpty());
    return wellFormed && DecimalMark.isNumber(number)
        ? Optional.of(new Figure(number, unit))
        : Optional.empty();
  }

  public boolean isPercentage() {
    return unit.equals("%");
  }
}
