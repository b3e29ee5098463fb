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
  NEGATE("-", 7);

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

  static @Nullable Operator infix(Token token) {
    if (token.is("==") || token.is("!=")) {
      return token.is("==") ? EQUAL : NOT_EQUAL;
    }
    for (Operator operator : values()) {
      if (operator != NOT && operator != NEGATE && token.is(operator.symbol)) {
        return operator;
      }
    }
    return null;
  }
}
