package io.matlang.internal.syntax;

import io.matlang.error.MatlangException;

/** Bounds that keep the compiler's time, heap and stack small on any input. */
public final class Limits {
  /** Characters in one expression. */
  public static final int EXPRESSION_LENGTH = 1_000_000;

  /** Brackets, calls and loops inside one another. */
  public static final int NESTING = 250;

  public static final int EXPONENT = 256;

  /** Operators in one expression, after names and powers are written out. */
  public static final int OPERATORS = 2_000;

  /** Operators on one path from the result down to a matrix. */
  public static final int DEPTH = 600;

  /** Parts that the checker reads in one statement, with each call of a function written out. */
  public static final int CHECKED_PARTS = 300_000;

  public static final int PLAN_STEPS = 5_000;

  /** Characters in one generated SQL statement. */
  public static final int SQL_LENGTH = 4_000_000;

  private Limits() {}

  public static MatlangException tooDeep(Span place) {
    return exceeded("the expression is", DEPTH, "operators deep").at(place).error();
  }

  /** Returns the error for passing a limit, as in "more than 256 operators". */
  public static Diagnostic exceeded(String subject, int limit, String unit) {
    return Diagnostic.of(MatlangException.Kind.LIMIT, subject + " more than " + limit + " " + unit);
  }
}
