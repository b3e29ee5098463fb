package io.matlang.internal.files.table;

import io.matlang.internal.files.text.DecimalMark;
import io.matlang.internal.files.text.Numerals;
import io.matlang.internal.types.Values;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One column of a table's sample.
 *
 * @param name what the header calls it, or empty
 */
public record Column(int index, String name, List<String> cells) {
  /** Digits among signs and marks, as in {@code $5} or {@code 12 %}, but not a date or a time. */
  private static final Pattern FIGURE = Pattern.compile("[^\\p{L}\\d]*+\\d[^/:\\-]*");

  static boolean isValue(String cell) {
    return DecimalMark.isNumber(cell) || Numerals.isTruth(cell) || Numerals.isInfinity(cell);
  }

  static boolean suitsNumbers(String cell) {
    return isValue(cell) || Numerals.isMissing(cell);
  }

  /** Whether at least half of the cells are values, so that one typing error changes nothing. */
  boolean isNumeric() {
    long values = cells.stream().filter(Column::isValue).count();
    return values > 0 && 2 * values >= present().count();
  }

  boolean isText() {
    return present().findAny().isPresent() && !isNumeric();
  }

  /** Whether it holds numbers that nobody would use as keys. */
  boolean isMeasured() {
    return isNumeric() && present().anyMatch(cell -> isValue(cell) && !Numerals.isInteger(cell));
  }

  /** Whether it holds just whole numbers, even if they are written as {@code 1.0}. */
  boolean isWhole() {
    return cells.stream().allMatch(cell -> Values.integer(cell).isPresent());
  }

  /** Whether to pass over it could lose the values, even if they are written in some odd way. */
  boolean mayHoldValues() {
    return present().anyMatch(cell -> isValue(cell) || FIGURE.matcher(cell).matches());
  }

  boolean hasRepeats() {
    return cells.stream().distinct().count() < cells.size();
  }

  boolean is(Role role) {
    return role.isNamed(name);
  }

  /** Returns what the options {@code row}, {@code col} and {@code val} would call it. */
  String reference() {
    return name.matches("\\p{L}[\\p{L}\\d_]{0,40}") ? name : Integer.toString(index + 1);
  }

  private Stream<String> present() {
    return cells.stream().filter(cell -> !Numerals.isMissing(cell));
  }
}
