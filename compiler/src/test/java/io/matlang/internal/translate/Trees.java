package io.matlang.internal.translate;

import io.matlang.internal.syntax.Expression;
import io.matlang.testing.Axis;
import io.matlang.testing.Schema;
import io.matlang.testing.Tree;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** Reads a translation, so that the oracle can evaluate it. */
final class Trees {
  private Trees() {}

  static Tree parse(String text) {
    return tree(Schema.parse(text), Set.of());
  }

  private static Tree tree(Expression expression, Set<String> vectors) {
    if (expression instanceof Expression.Reference reference) {
      String name = reference.name().text();
      return vectors.contains(name) ? new Tree.Vector(name) : new Tree.Stored(name);
    } else if (expression instanceof Expression.Numeral numeral) {
      return new Tree.Scalar(Double.parseDouble(numeral.text()));
    } else if (expression instanceof Expression.Transpose transpose) {
      return new Tree.Transpose(tree(transpose.operand(), vectors));
    } else if (expression instanceof Expression.Infix infix) {
      Tree.Operator operator =
          switch (infix.operator()) {
            case TIMES -> Tree.Operator.TIMES;
            case ENTRYWISE_TIMES -> Tree.Operator.ENTRYWISE;
            case PLUS -> Tree.Operator.PLUS;
            default -> throw new AssertionError("not in sum-MATLANG: " + infix.operator());
          };
      return new Tree.Infix(operator, tree(infix.left(), vectors), tree(infix.right(), vectors));
    } else if (expression instanceof Expression.Sum sum) {
      Set<String> inside = new HashSet<>(vectors);
      inside.add(sum.variable().text());
      return new Tree.Sum(sum.variable().text(), axis(sum.size()), tree(sum.body(), inside));
    }
    Expression.Call call = (Expression.Call) expression;
    Expression argument = call.arguments().get(0);
    return switch (call.keyword()) {
      case "ones" -> new Tree.Ones(axis(argument));
      case "eye" -> new Tree.Eye(axis(argument));
      default ->
          new Tree.Call(
              Tree.Function.valueOf(call.keyword().toUpperCase(Locale.ROOT)),
              tree(argument, vectors));
    };
  }

  private static Axis axis(Expression size) {
    return Stream.of(Axis.values())
        .filter(axis -> axis.toString().equals(size.span().text()))
        .findFirst()
        .orElseThrow();
  }
}
