package io.matlang.testing;

/** A function of every position, as text and as Java. What is not exact is rounded at once. */
public enum PositionFormula {
  SUCCESSOR("apply(x -> x + 1, %s)"),
  IS_ZERO("apply(x -> x = 0, %s)"),
  SQUARE("((%s) .^ 2)"),
  CUBE("pow(%s, 3)"),
  SIGN("sign(%s)"),
  FLOOR("floor(%s)"),
  CEIL("ceil(%s)"),
  ROUND("round(%s)"),
  AT_LEAST_ONE("max(%s, 1)"),
  PARITY("mod(%s, 2)"),
  LESSER("min(%s, %s)"),
  PRODUCT("apply((a, b) -> a * b, %s, %s)"),
  CHOICE("apply((a, b) -> if(a > b, a, 2 * b + 1), %s, %s)"),
  DIAGONAL_STEP("apply((i, j, x) -> if(i = j, x + 1, x), %s)"),
  EXP("round(8 * exp(%s))"),
  LOG("round(4 * log(abs(%s)))"),
  SQRT("round(4 * sqrt(abs(%s)))"),
  SIGMOID("round(16 * sigmoid(%s))"),
  TANH("round(16 * tanh(%s))"),
  TWO_TO("round(3 * 2 .^ (%s))");

  final String text;

  PositionFormula(String text) {
    this.text = text;
  }

  int arity() {
    return this == LESSER || this == PRODUCT || this == CHOICE ? 2 : 1;
  }

  boolean needsReal() {
    return compareTo(EXP) >= 0;
  }

  double apply(int i, int j, double a, double b) {
    return switch (this) {
      case SUCCESSOR -> a + 1;
      case IS_ZERO -> a == 0 ? 1 : 0;
      case SQUARE -> a * a;
      case CUBE -> a * a * a;
      case SIGN -> Math.signum(a);
      case FLOOR -> Math.floor(a);
      case CEIL -> Math.ceil(a);
      case ROUND -> Math.rint(a);
      case AT_LEAST_ONE -> Math.max(a, 1);
      case PARITY -> a - 2 * Math.floor(a / 2);
      case LESSER -> Math.min(a, b);
      case PRODUCT -> a * b;
      case CHOICE -> a > b ? a : 2 * b + 1;
      case DIAGONAL_STEP -> i == j ? a + 1 : a;
      case EXP -> Math.rint(8 * Math.exp(a));
      case LOG -> Math.rint(4 * Math.log(Math.abs(a)));
      case SQRT -> Math.rint(4 * Math.sqrt(Math.abs(a)));
      case SIGMOID -> Math.rint(16 / (1 + Math.exp(-a)));
      case TANH -> Math.rint(16 * Math.tanh(a));
      case TWO_TO -> Math.rint(3 * Math.pow(2, a));
    };
  }
}
