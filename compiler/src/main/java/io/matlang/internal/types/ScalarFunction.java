package io.matlang.internal.types;

/** What a scalar formula can compute. Operands of mixed numeric types are converted first. */
public enum ScalarFunction {
  AND("and", true),
  OR("or", true),
  NOT("not", true),
  EQUAL("=", true),
  NOT_EQUAL("<>", true),
  LESS("<", true),
  LESS_OR_EQUAL("<=", true),
  GREATER(">", true),
  GREATER_OR_EQUAL(">=", true),
  IF("if", true),
  MIN("min", true),
  MAX("max", true),
  TO_REAL("real", true),
  PLUS("+", false),
  MINUS("-", false),
  TIMES("*", false),
  DIVIDE("/", false),
  NEGATE("-", false),
  ABS("abs", false),
  SQRT("sqrt", false),
  EXP("exp", false),
  LOG("log", false),
  POW("pow", false),
  FLOOR("floor", true),
  CEIL("ceil", true),
  /** To the nearest whole number, and at a tie to the even one. */
  ROUND("round", true),
  /** {@code a - b * floor(a / b)}, which has the sign of {@code b}. It is exact for integers. */
  MOD("mod", false),
  /** {@link #MOD} of integers that are known to be positive. */
  REMAINDER("rem", false),
  SIGN("sign", true),
  TANH("tanh", true),
  SIGMOID("sigmoid", true),
  /** Gives a double its shortest decimal, and fails on more digits than the database keeps. */
  TO_DECIMAL("decimal", false),
  /** Fails on a fraction. */
  TO_INTEGER("int", false),
  /** Returns its operand, and fails as a division by it would. */
  NOT_ZERO("nonzero", false),
  /** Returns its operand, and fails if that is negative. */
  NOT_NEGATIVE("unsigned", false);

  private final String spelling;
  private final boolean total;

  ScalarFunction(String spelling, boolean total) {
    this.spelling = spelling;
    this.total = total;
  }

  public String spelling() {
    return spelling;
  }

  /** Whether it has a result for all operands. */
  public boolean isTotal() {
    return total;
  }

  /** Whether it gives its operand's value, if it gives any. */
  boolean isConversion() {
    return this == TO_REAL || this == TO_INTEGER || this == NOT_ZERO || this == NOT_NEGATIVE;
  }
}
