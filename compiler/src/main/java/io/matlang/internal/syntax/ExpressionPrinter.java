package io.matlang.internal.syntax;

import static java.util.stream.Collectors.joining;

import org.jspecify.annotations.Nullable;

/** Writes an expression as text that parses to the same tree, with few brackets. */
public final class ExpressionPrinter {
  private ExpressionPrinter() {}

  public static String print(Expression expression) {
    if (expression instanceof Expression.Reference reference) {
      return Name.spell(reference.name().text());
    } else if (expression instanceof Expression.Numeral numeral) {
      return numeral.text();
    } else if (expression instanceof Expression.Text text) {
      return quote(text.value());
    } else if (expression instanceof Expression.Parameter) {
      return "?";
    } else if (expression instanceof Expression.Prefix prefix) {
      String gap = prefix.operator() == Operator.NOT ? " " : "";
      return prefix.operator().symbol()
          + gap
          + operand(prefix.operand(), prefix.operator().precedence() + 1);
    } else if (expression instanceof Expression.Infix infix) {
      int level = infix.operator().precedence();
      // Equal in rank, but A * B .* C is easily misread.
      boolean mixed =
          infix.left() instanceof Expression.Infix left
              && left.operator().isEntrywise() != infix.operator().isEntrywise()
              && left.operator().precedence() == level;
      return operand(infix.left(), mixed ? level + 1 : level)
          + " "
          + infix.operator().symbol()
          + " "
          + operand(infix.right(), level + 1);
    } else if (expression instanceof Expression.Transpose transpose) {
      return operand(transpose.operand(), Operator.POSTFIX) + "'";
    } else if (expression instanceof Expression.Power power) {
      String exponent = operand(power.exponent(), Operator.POSTFIX + 1);
      // A bare T here would be the transpose.
      return operand(power.base(), Operator.POSTFIX)
          + "^"
          + (exponent.matches("(?is)t(\\(.*)?") ? "(" + exponent + ")" : exponent);
    } else if (expression instanceof Expression.Index index) {
      return operand(index.operand(), Operator.POSTFIX)
          + "["
          + key(index.row())
          + ", "
          + key(index.col())
          + "]";
    } else if (expression instanceof Expression.Call call) {
      return call.function()
          + call.arguments().stream()
              .map(ExpressionPrinter::print)
              .collect(joining(", ", "(", ")"));
    } else if (expression instanceof Expression.Sum sum) {
      return "sum(" + binders(sum) + ")";
    } else if (expression instanceof Expression.Lambda lambda) {
      String names = lambda.parameters().stream().map(Name::toString).collect(joining(", "));
      return (lambda.parameters().size() == 1 ? names : "(" + names + ")")
          + " -> "
          + print(lambda.body());
    } else if (expression instanceof Expression.Block block) {
      StringBuilder text = new StringBuilder("{ ");
      block
          .assignments()
          .forEach(
              each ->
                  text.append(each.name()).append(" := ").append(print(each.value())).append("; "));
      return text + print(block.result()) + " }";
    }
    // Rules come only from the parser.
    return expression.span().text();
  }

  /** Returns a string literal. */
  public static String quote(String text) {
    return "'" + text.replace("'", "''") + "'";
  }

  private static String binders(Expression.Sum sum) {
    String binder = sum.variable() + " in " + print(sum.size());
    return binder
        + (sum.body() instanceof Expression.Sum inner
            ? ", " + binders(inner)
            : ": " + print(sum.body()));
  }

  private static String key(@Nullable Expression key) {
    return key == null ? ":" : print(key);
  }

  private static String operand(Expression operand, int atLeast) {
    return precedence(operand) < atLeast ? "(" + print(operand) + ")" : print(operand);
  }

  private static int precedence(Expression expression) {
    if (expression instanceof Expression.Infix infix) {
      return infix.operator().precedence();
    } else if (expression instanceof Expression.Prefix prefix) {
      return prefix.operator().precedence();
    } else if (expression instanceof Expression.Numeral numeral && numeral.text().startsWith("-")) {
      return Operator.NEGATE.precedence();
    }
    boolean postfix =
        expression instanceof Expression.Transpose
            || expression instanceof Expression.Power
            || expression instanceof Expression.Index;
    return postfix ? Operator.POSTFIX : Operator.POSTFIX + 1;
  }
}
