package io.matlang.testing;

/** A scalar formula for {@code map} or {@code filter}, as text and as Java. */
public enum EntryFormula {
  AFFINE("x -> 2 * x - 1"),
  DECREMENT("x -> x - 1"),
  HALF("x -> x / sqrt(4)"),
  SQUARE("x -> pow(x, 2)"),
  MAGNITUDE("x -> sqrt(x * x)"),
  CLAMP("x -> max(min(x, 2), 1)"),
  STEP("x -> if(x >= 1, abs(-x), 0)"),
  DOUBLE_LOWER("(i, j, x) -> if(i > j, 2 * x, x)"),
  LARGE("x -> x > 1"),
  OUTSIDE("x -> not (x >= 0 and x < 2)"),
  LARGE_OFF_DIAGONAL("(i, j, x) -> x >= 1 and i <> j"),
  SMALL_OR_DIAGONAL("(i, j, x) -> x < 2 or i = j"),
  UPPER("(i, j, x) -> i < j");

  final String text;

  EntryFormula(String text) {
    this.text = text;
  }

  boolean isCondition() {
    return compareTo(LARGE) >= 0;
  }

  boolean comparesKeys() {
    return text.startsWith("(");
  }

  /** Whether it reads the value as a number, which a value of bool is not. */
  boolean readsNumber() {
    return this != UPPER;
  }

  /** Returns the new value, or whether a condition holds as 1 or 0. */
  double apply(int i, int j, double x) {
    return switch (this) {
      case AFFINE -> 2 * x - 1;
      case DECREMENT -> x - 1;
      case HALF -> x / 2;
      case SQUARE -> x * x;
      case MAGNITUDE -> Math.sqrt(x * x);
      case CLAMP -> Math.max(Math.min(x, 2), 1);
      case STEP -> x >= 1 ? x : 0;
      case DOUBLE_LOWER -> i > j ? 2 * x : x;
      case LARGE -> x > 1 ? 1 : 0;
      case OUTSIDE -> x < 0 || x >= 2 ? 1 : 0;
      case LARGE_OFF_DIAGONAL -> x >= 1 && i != j ? 1 : 0;
      case SMALL_OR_DIAGONAL -> x < 2 || i == j ? 1 : 0;
      case UPPER -> i < j ? 1 : 0;
    };
  }
}
