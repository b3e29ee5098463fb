package io.matlang.internal.files.text;

/** Puts an apostrophe before text that a spreadsheet would run, and takes it off again. */
public final class FormulaGuard {
  private static final String TRIGGERS = "=+-@\t\r\n";

  private FormulaGuard() {}

  public static String protect(String text) {
    return needsGuard(text, 0) && !Numerals.isPlain(text) ? "'" + text : text;
  }

  public static String restore(String text) {
    return text.startsWith("'") && needsGuard(text, 1) ? text.substring(1) : text;
  }

  /** Text that looks guarded already is guarded again, or it would lose its own apostrophe. */
  private static boolean needsGuard(String text, int from) {
    int at = from;
    while (at < text.length() && (text.charAt(at) == '\'' || text.charAt(at) == ' ')) {
      at++;
    }
    return at < text.length() && TRIGGERS.indexOf(text.charAt(at)) >= 0;
  }
}
