package io.matlang.internal.translate;

import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.Operator;
import io.matlang.internal.syntax.Span;
import io.matlang.internal.types.Size;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Builds expressions, and prefers the spelling that a person would. */
final class Spell {
  private Spell() {}

  static Expression name(String name) {
    return new Expression.Reference(Name.of(name));
  }

  static Expression number(String text) {
    return new Expression.Numeral(text, Span.NONE);
  }

  static Expression size(Size size) {
    if (size instanceof Size.Numbered numbered) {
      return name(numbered.name());
    }
    return size instanceof Size.Keyed keyed ? name(keyed.name()) : number(size.toString());
  }

  static Expression ones(Size size) {
    return call("ones", size(size));
  }

  static Expression eye(Size size) {
    return call("eye", size(size));
  }

  static Expression call(String function, Expression argument) {
    return new Expression.Call(Name.of(function), List.of(argument), Span.NONE);
  }

  static Expression transpose(Expression operand) {
    return operand instanceof Expression.Transpose transpose
        ? transpose.operand()
        : new Expression.Transpose(operand, Span.NONE);
  }

  static Expression infix(Operator operator, Expression left, Expression right) {
    return new Expression.Infix(operator, Span.NONE, left, right, Span.NONE);
  }

  static Expression times(Expression left, Expression right) {
    return infix(Operator.TIMES, left, right);
  }

  /** Multiplies from the left, so that a chain of products needs no brackets. */
  static Expression chain(Expression left, Expression right) {
    return right instanceof Expression.Infix infix && infix.operator() == Operator.TIMES
        ? times(chain(left, infix.left()), infix.right())
        : times(left, right);
  }

  /** Multiplies entrywise, with the plain operands first. */
  static Optional<Expression> entrywise(Stream<Expression> operands) {
    return operands
        .sorted(Comparator.comparing(Expression.Infix.class::isInstance))
        .reduce((left, right) -> infix(Operator.ENTRYWISE_TIMES, left, right));
  }

  /** Adds up the entries of a column. */
  static Expression total(Expression column) {
    Expression all =
        argumentOf("rowsum", column)
            .or(
                () ->
                    column instanceof Expression.Transpose row
                        ? Optional.of(row.operand())
                        : Optional.empty())
            .orElse(column);
    return beforeEye(all).map(square -> call("trace", square)).orElseGet(() -> call("sum", all));
  }

  static Expression diagonal(Expression column) {
    return argumentOf("rowsum", column)
        .filter(matrix -> beforeEye(matrix).isPresent())
        .orElseGet(() -> call("diag", column));
  }

  /** Returns {@code e} from {@code e .* eye(n)}. */
  private static Optional<Expression> beforeEye(Expression expression) {
    return expression instanceof Expression.Infix infix
            && infix.operator() == Operator.ENTRYWISE_TIMES
        ? argumentOf("eye", infix.right()).map(size -> infix.left())
        : Optional.empty();
  }

  private static Optional<Expression> argumentOf(String function, Expression expression) {
    return expression instanceof Expression.Call call && call.keyword().equals(function)
        ? Optional.of(call.arguments().get(0))
        : Optional.empty();
  }
}
