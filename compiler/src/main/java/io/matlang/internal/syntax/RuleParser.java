package io.matlang.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** Parses rules. {@code |} binds loosest, and {@code exists} reaches to the next {@code |}. */
final class RuleParser {
  private final Tokens tokens;
  private final ExpressionParser expressions;

  RuleParser(Tokens tokens, ExpressionParser expressions) {
    this.tokens = tokens;
    this.expressions = expressions;
  }

  /** Whether {@code Name(x, y) <-} comes next. */
  boolean atRule() {
    Token token = tokens.peek();
    if (!token.isName() || !tokens.after(token).is("(")) {
      return false;
    }
    token = tokens.after(token);
    do {
      token = tokens.after(token);
    } while (token.isName() || token.is(","));
    return token.is(")")
        && tokens.after(token).is("<")
        && tokens.after(tokens.after(token)).is("-");
  }

  Expression.Rule rule() {
    Name name = tokens.name("a relation");
    List<Name> head = tokens.bracketed(this::variable);
    tokens.expect("<");
    tokens.expect("-");
    RuleBody body = disjunction();
    return new Expression.Rule(name, head, body, tokens.since(name.span()));
  }

  private RuleBody disjunction() {
    return junction("|", this::conjunction, RuleBody.Or::new);
  }

  private RuleBody conjunction() {
    return junction("&", this::atom, RuleBody.And::new);
  }

  private RuleBody junction(
      String symbol, Supplier<RuleBody> part, BiFunction<List<RuleBody>, Span, RuleBody> combine) {
    Span start = tokens.peek().span();
    List<RuleBody> parts = new ArrayList<>();
    do {
      parts.add(part.get());
    } while (tokens.accept(symbol));
    return parts.size() == 1
        ? parts.get(0)
        : combine.apply(List.copyOf(parts), tokens.since(start));
  }

  private RuleBody atom() {
    Token first = tokens.peek();
    expressions.count(first.span());
    if (tokens.accept("(")) {
      RuleBody inner = tokens.nested(this::disjunction);
      tokens.expect(")");
      return inner;
    }
    if (first.is("exists") && tokens.after(first).isName()) {
      tokens.next();
      List<Name> variables = tokens.commaList(this::variable);
      tokens.expect(".");
      RuleBody body = tokens.nested(this::conjunction);
      return new RuleBody.Exists(variables, body, tokens.since(first.span()));
    }
    if (first.type() == Token.Type.NUMBER || first.is("-") || first.is("?")) {
      Expression value = expressions.operand();
      return new RuleBody.Weight(value, value.span());
    }
    Name name = tokens.name("an atom such as A(x, y), x <= n or x = y");
    if (tokens.accept("<=")) {
      Expression size = expressions.operand();
      return new RuleBody.AtMost(name, size, tokens.since(first.span()));
    }
    if (tokens.accept("=")) {
      Name right = variable();
      return new RuleBody.Equal(name, right, tokens.since(first.span()));
    }
    List<Name> arguments = tokens.bracketed(this::variable);
    return new RuleBody.Atom(name, arguments, tokens.since(first.span()));
  }

  private Name variable() {
    return tokens.name("a variable");
  }
}
