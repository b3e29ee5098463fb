package io.matlang.internal.syntax;

import static java.util.stream.Collectors.joining;

import java.util.List;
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
              .map(argument -> argument(call, argument))
              .collect(joining(", ", "(", ")"));
    } else if (expression instanceof Expression.Sum sum) {
      return "sum(" + binders(sum) + ")";
    } else if (expression instanceof Expression.Lambda lambda) {
      String names = lambda.parameters().stream().map(Name::toString).collect(joining(", "));
      return (lambda.parameters().size() == 1 ? names : "(" + names + ")")
          + " -> "
          + print(lambda.body());
    } else if (expression instanceof Expression.Block block) {
      return "{ " + statements(block.statements()) + print(block.result()) + " }";
    } else if (expression instanceof Expression.Tuple tuple) {
      return list(tuple.parts());
    } else if (expression instanceof Expression.Listing listing) {
      return "[" + list(listing.items()) + "]";
    } else if (expression instanceof Expression.NamedArgument argument) {
      return argument.name() + " = " + print(argument.value());
    }
    // Rules come only from the parser.
    return expression.span().text();
  }

  /** Writes a statement of a block, without its semicolon. */
  public static String print(Statement.Binding statement) {
    if (statement instanceof Statement.Assign assign) {
      return assign.name() + " := " + print(assign.value());
    } else if (statement instanceof Statement.Unpack unpack) {
      return unpack.names().stream().map(Name::toString).collect(joining(", "))
          + " := "
          + print(unpack.value());
    } else if (statement instanceof Statement.Define define) {
      return head(define) + " := " + print(define.body());
    } else if (statement instanceof Statement.Repeat loop) {
      return "repeat "
          + (loop.count() == null ? "" : beforeBody(loop.count()) + " ")
          + body(loop.body())
          + (loop.until() == null ? "" : " until " + print(loop.until()));
    } else if (statement instanceof Statement.For loop) {
      return "for "
          + loop.variable()
          + " in "
          + operand(loop.size(), Operator.POSTFIX)
          + " "
          + body(loop.body());
    } else if (statement instanceof Statement.If choice) {
      return "if "
          + beforeBody(choice.condition())
          + " "
          + body(choice.then())
          + (choice.otherwise().isEmpty() ? "" : " else " + body(choice.otherwise()));
    }
    Statement.Raise raise = (Statement.Raise) statement;
    return (raise.fatal() ? "error(" : "warning(") + list(raise.parts()) + ")";
  }

  /** Writes a function's name and parameters. */
  public static String head(Statement.Define define) {
    return define.name()
        + define.parameters().stream()
            .map(
                parameter ->
                    parameter.name()
                        + (parameter.fallback() == null ? "" : " = " + print(parameter.fallback())))
            .collect(joining(", ", "(", ")"));
  }

  private static String statements(List<Statement.Binding> statements) {
    return statements.stream().map(statement -> print(statement) + "; ").collect(joining());
  }

  private static String body(List<Statement.Binding> statements) {
    return "{ " + statements(statements) + "}";
  }

  /** A brace straight after the keyword would be taken for that of the body. */
  private static String beforeBody(Expression expression) {
    String text = print(expression);
    return text.startsWith("{") ? "(" + text + ")" : text;
  }

  private static String list(List<Expression> items) {
    return items.stream().map(ExpressionPrinter::print).collect(joining(", "));
  }

  /** A bare comparison would be taken for a named argument. */
  private static String argument(Expression.Call call, Expression argument) {
    boolean compares = argument instanceof Expression.Infix infix && infix.operator().isLogical();
    return compares && !call.keyword().equals("if") ? "(" + print(argument) + ")" : print(argument);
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
