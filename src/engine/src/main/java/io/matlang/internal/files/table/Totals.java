package io.matlang.internal.files.table;

import io.matlang.internal.files.text.Option;
import java.util.Locale;
import java.util.Set;

/** Finds the rows and columns that add up the others, and drops them or warns of them. */
final class Totals {
  private static final Set<String> NAMES =
      Set.of(
          "total",
          "totals",
          "subtotal",
          "grand total",
          "total result",
          "summe",
          "gesamt",
          "insgesamt",
          "gesamtergebnis",
          "totale",
          "totaal",
          "total général",
          "合计",
          "合計",
          "итого");

  /** As likely to be an ordinary word. */
  private static final Set<String> WEAK_NAMES = Set.of("all", "sum", "overall");

  private static final int LONGEST_NAME = 14;

  private final SampledTable table;
  private final boolean drops;
  private boolean warns;

  Totals(SampledTable table) {
    this.table = table;
    drops = table.options().is(Option.TOTALS, "drop");
    warns = !table.options().has(Option.TOTALS);
  }

  /** Whether a label names a total: "Total", "All" as pandas has it, or "North Total" as Excel. */
  static boolean isName(String label) {
    if (label.length() < 2 || label.charAt(0) < 'A') {
      return false;
    }
    if (label.endsWith(" Total") || label.startsWith("Total ")) {
      return true;
    }
    if (label.length() > LONGEST_NAME + 1) {
      return false;
    }
    String word =
        (label.endsWith(":") ? label.substring(0, label.length() - 1) : label)
            .toLowerCase(Locale.ROOT);
    return NAMES.contains(word) || WEAK_NAMES.contains(word);
  }

  /** Whether such a label is hardly anything else, as a lower-case word or "All" may be. */
  static boolean isPlainly(String name) {
    return !Character.isLowerCase(name.charAt(0))
        && !WEAK_NAMES.contains(name.toLowerCase(Locale.ROOT));
  }

  /** Whether a total is the sum, up to the rounding of what a spreadsheet shows. */
  static boolean matches(double total, double sum, double tolerance) {
    return Math.abs(total - sum) <= tolerance * Math.max(Math.abs(total), Math.abs(sum));
  }

  boolean drops() {
    return drops;
  }

  boolean isSettled() {
    return !drops && !warns;
  }

  /** Returns whether to drop a total that has been found, and else warns of the first. */
  boolean found(long line, String what) {
    if (warns) {
      warns = false;
      table.warn(
          line,
          what + " looks like a total, but is read as data",
          "to leave totals out, add "
              + Option.TOTALS.hint("drop")
              + "; if it is data, set it to keep");
    }
    return drops;
  }
}
