package io.matlang.internal.syntax;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An expression as written. Matrices, sizes, keys and scalar formulas share this one tree. */
public sealed interface Expression {
  Span span();

  record Reference(Name name) implements Expression {
    @Override
    public Span span() {
      return name.span();
    }
  }

  /** A number. It keeps its text, because {@code 007} may turn out to be a key. */
  record Numeral(String text, Span span) implements Expression {}

  record Text(String value, Span span) implements Expression {}

  /** A {@code ?}, numbered from 0. */
  record Parameter(int index, Span span) implements Expression {}

  record Prefix(Operator operator, Expression operand, Span span) implements Expression {}

  record Infix(Operator operator, Span operatorSpan, Expression left, Expression right, Span span)
      implements Expression {}

  record Transpose(Expression operand, Span span) implements Expression {}

  record Power(Expression base, Expression exponent, Span span) implements Expression {}

  /** {@code A[row, col]}, where null stands for {@code :}. */
  record Index(Expression operand, @Nullable Expression row, @Nullable Expression col, Span span)
      implements Expression {}

  record Call(Name function, List<Expression> arguments, Span span) implements Expression {
    /** Returns the function's name in lower case, since keywords ignore case. */
    public String keyword() {
      return function.text().toLowerCase(Locale.ROOT);
    }
  }

  /** {@code sum(variable in size: body)}. */
  record Sum(Name variable, Expression size, Expression body, Span span) implements Expression {}

  record Lambda(List<Name> parameters, Expression body, Span span) implements Expression {}

  /** {@code { H := e; result }}. */
  record Block(List<Statement.Binding> statements, Expression result, Span span)
      implements Expression {}

  /** {@code a, b}: several results. */
  record Tuple(List<Expression> parts, Span span) implements Expression {}

  /** {@code k = 3} among the arguments of a call. */
  record NamedArgument(Name name, Expression value, Span span) implements Expression {}

  /** {@code [a, b]}: a column or, if the items are such lists themselves, the rows of a matrix. */
  record Listing(List<Expression> items, Span span) implements Expression {}

  /** {@code H(x, y) <- body}. */
  record Rule(Name name, List<Name> head, RuleBody body, Span span) implements Expression {}

  /** Returns the expressions directly inside this one. */
  default List<Expression> children() {
    if (this instanceof Prefix prefix) {
      return List.of(prefix.operand());
    } else if (this instanceof Infix infix) {
      return List.of(infix.left(), infix.right());
    } else if (this instanceof Transpose transpose) {
      return List.of(transpose.operand());
    } else if (this instanceof Power power) {
      return List.of(power.base(), power.exponent());
    } else if (this instanceof Index index) {
      return Stream.of(index.operand(), index.row(), index.col()).filter(Objects::nonNull).toList();
    } else if (this instanceof Call call) {
      return call.arguments();
    } else if (this instanceof Sum sum) {
      return List.of(sum.size(), sum.body());
    } else if (this instanceof Lambda lambda) {
      return List.of(lambda.body());
    } else if (this instanceof Block block) {
      return Stream.concat(Flow.expressions(block.statements()).stream(), Stream.of(block.result()))
          .toList();
    } else if (this instanceof Tuple tuple) {
      return tuple.parts();
    } else if (this instanceof NamedArgument argument) {
      return List.of(argument.value());
    } else if (this instanceof Listing listing) {
      return listing.items();
    }
    return List.of();
  }

  /**
   * Returns the names that it takes from its surroundings, a function's as {@link Flow#function}.
   */
  default Set<String> freeNames() {
    Set<String> names = new LinkedHashSet<>();
    if (this instanceof Reference reference) {
      names.add(reference.name().text());
    } else if (this instanceof Rule rule) {
      names.addAll(rule.body().freeNames());
    } else if (this instanceof Block block) {
      names.addAll(Flow.read(block.statements(), block.result().freeNames()));
    } else if (this instanceof Sum sum) {
      names.addAll(sum.body().freeNames());
      names.remove(sum.variable().text());
      names.addAll(sum.size().freeNames());
    } else {
      for (Expression child : children()) {
        names.addAll(child.freeNames());
      }
      if (this instanceof Lambda lambda) {
        lambda.parameters().forEach(parameter -> names.remove(parameter.text()));
      } else if (this instanceof Call call) {
        names.add(Flow.function(call.function()));
      }
    }
    return names;
  }
}
