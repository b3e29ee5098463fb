package io.matlang.internal.syntax;

import org.jspecify.annotations.Nullable;

/** The infix and prefix operators, of matrix expressions and of scalar formulas alike. */
public enum Operator {
  OR("or", 1),
  AND("and", 2),
  NOT("not", 3),
  EQUAL("=", 4),
  NOT_EQUAL("<>", 4),
  LESS("<", 4),
  LESS_OR_EQUAL("<=", 4),
  GREATER(">", 4),
  GREATER_OR_EQUAL(">=", 4),
  PLUS("+", 5),
  MINUS("-", 5),
  TIMES("*", 6),
  ENTRYWISE_TIMES(".*", 6),
  DIVIDE("/", 6),
  ENTRYWISE_DIVIDE("./", 6),
  /** {@code A \ B} solves {@code A * X = B}. */
  LEFT_DIVIDE("\\", 6),
  NEGATE("-", 7),
  /** Binds as {@code ^} does. */
  ENTRYWISE_POWER(".^", 8);

  static final int POSTFIX = 8;

  private final String symbol;
  private final int precedence;

  Operator(String symbol, int precedence) {
    this.symbol = symbol;
    this.precedence = precedence;
  }

  public String symbol() {
    return symbol;
  }

  int precedence() {
    return precedence;
  }

  boolean isEntrywise() {
    return this == ENTRYWISE_TIMES || this == ENTRYWISE_DIVIDE;
  }

  public boolean isComparison() {
    return precedence == EQUAL.precedence;
  }

  /** Whether it gives a condition. */
  public boolean isLogical() {
    return precedence <= EQUAL.precedence;
  }

  /** Whether this comparison holds, given the sign of its left side less its right. */
  public boolean holdsFor(int order) {
    return switch (this) {
      case EQUAL -> order == 0;
      case NOT_EQUAL -> order != 0;
      case LESS -> order < 0;
      case LESS_OR_EQUAL -> order <= 0;
      case GREATER -> order > 0;
      case GREATER_OR_EQUAL -> order >= 0;
      default -> throw new IllegalStateException(this + " is no comparison");
    };
  }

  static @Nullable Operator infix(Token token) {
    if (token.is("==") || token.is("!=")) {
      return token.is("==") ? EQUAL : NOT_EQUAL;
    }
    for (Operator operator : values()) {
      if (operator != NOT && operator.precedence < NEGATE.precedence && token.is(operator.symbol)) {
        return operator;
      }
    }
    return null;
  }
}
