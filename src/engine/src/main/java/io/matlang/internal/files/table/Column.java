package io.matlang.internal.files.table;

import io.matlang.internal.files.text.DecimalMark;
import io.matlang.internal.files.text.Figure;
import io.matlang.internal.files.text.Numerals;
import io.matlang.internal.types.Values;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One column of a table's sample.
 *
 * @param name what the header calls it, or empty
 */
record Column(int index, String name, List<String> cells) {
  /** Digits among signs and marks, as in {@code 5 km}, but not a date or a time. */
  private static final Pattern FIGURE = Pattern.compile("[^\\p{L}\\d]*+\\d[^/:\\-]*");

  static boolean isValue(String cell) {
    return DecimalMark.isNumber(cell)
        || Numerals.isTruth(cell)
        || Numerals.isInfinity(cell)
        || Figure.of(cell).isPresent();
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
    return present()
        .anyMatch(
            cell ->
                isValue(cell) || FIGURE.matcher(cell).matches() || cell.equalsIgnoreCase("yes"));
  }

  boolean hasRepeats() {
    return cells.stream().distinct().count() < cells.size();
  }

  boolean hasGaps() {
    return cells.stream().anyMatch(Numerals::isMissing);
  }

  /** Whether it holds integers, each written as one. */
  boolean isIntegral() {
    return !cells.isEmpty() && cells.stream().allMatch(Numerals::isInteger);
  }

  /** Whether every value has a decimal point, as in a data frame's column of floats. */
  boolean isPointed() {
    return present().allMatch(cell -> cell.contains(".") && Numerals.isPlain(cell));
  }

  /** Whether it holds several numbers, each above the one before. */
  boolean ascends() {
    return cells.size() > 1
        && cells.stream().allMatch(Numerals::isPlain)
        && IntStream.range(1, cells.size())
            .allMatch(i -> Double.parseDouble(cells.get(i - 1)) < Double.parseDouble(cells.get(i)));
  }

  /** Whether it holds 0, 1, 2 and so on. */
  boolean counts() {
    return cells.size() > 1
        && IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals(Integer.toString(i)));
  }

  /** Whether it holds seconds from 1970, between the years 1989 and 2039. */
  boolean holdsUnixTimes() {
    return !cells.isEmpty()
        && cells.stream().allMatch(cell -> cell.matches("([6-9]|1\\d|2[01])\\d{8}(\\.\\d+)?"));
  }

  /** Whether its name is that of a key. */
  boolean isNamedAsKey() {
    return Role.namesKey(name);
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
