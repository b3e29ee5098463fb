package io.matlang.internal.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses blocks, and the statements that can stand in them. None of their keywords is reserved. */
final class BlockParser {
  /** The statements between braces, and the expression that ends them if one does. */
  private record Body(List<Statement.Binding> statements, @Nullable Expression result) {
    int results() {
      return result == null
          ? 0
          : result instanceof Expression.Tuple tuple ? tuple.parts().size() : 1;
    }

    List<Statement.Binding> assigningTo(List<Name> names) {
      if (result == null) {
        return statements;
      }
      Statement.Binding last =
          names.size() == 1
              ? new Statement.Assign(names.get(0), result)
              : new Statement.Unpack(names, result);
      return Stream.concat(statements.stream(), Stream.of(last)).toList();
    }
  }

  private final Tokens tokens;
  private final ExpressionParser expressions;

  BlockParser(Tokens tokens, ExpressionParser expressions) {
    this.tokens = tokens;
    this.expressions = expressions;
  }

  /** Whether a statement comes next, or an {@code if} that may turn out to be an expression. */
  boolean atStatement() {
    return atAssignment() || atDefinition() || atRepeat() || atFor() || atIf() || atRaise();
  }

  /** Parses a statement. An {@code if} whose arms end in expressions comes back as a query. */
  Statement statement() {
    if (atAssignment()) {
      List<Name> names = distinct(tokens.commaList(() -> tokens.name("a name")));
      expressions.count(tokens.expect(":="));
      return names.size() == 1
          ? new Statement.Assign(names.get(0), expressions.whole())
          : new Statement.Unpack(names, results());
    } else if (atDefinition()) {
      return definition(":=");
    } else if (atRepeat()) {
      return repeat();
    } else if (atFor()) {
      return forEach();
    } else if (atIf()) {
      Body choice = choice();
      return choice.result == null ? choice.statements.get(0) : new Statement.Query(choice.result);
    }
    Token keyword = tokens.next();
    List<Expression> parts = tokens.bracketed(expressions::whole);
    return new Statement.Raise(keyword.is("error"), parts, tokens.since(keyword.span()));
  }

  /** Whether a statement ends in a way that needs no semicolon. */
  static boolean isCompound(Statement statement) {
    return statement instanceof Statement.Binding binding && !Flow.bodies(binding).isEmpty();
  }

  /** Parses statements and then a result, with no braces around them. */
  Expression program() {
    Span start = tokens.peek().span();
    Body body = body(true);
    Expression result = requireResult(body);
    return body.statements.isEmpty()
        ? result
        : new Expression.Block(body.statements, result, tokens.since(start));
  }

  /** Parses statements and then a result, in braces. */
  Expression block() {
    Span open = tokens.expect("{");
    Body body = tokens.nested(() -> body(true));
    Expression result = requireResult(body);
    tokens.accept(";");
    tokens.expect("}");
    return new Expression.Block(body.statements, result, tokens.since(open));
  }

  private Expression requireResult(Body body) {
    if (body.result == null) {
      throw tokens.expected("an expression").error();
    }
    return body.result;
  }

  private Body body(boolean allowsResult) {
    List<Statement.Binding> statements = new ArrayList<>();
    while (!tokens.at("}") && !tokens.atEnd()) {
      Span start = tokens.peek().span();
      if (!atStatement() && !allowsResult) {
        throw tokens.expected("an assignment such as r := A * r, or '}'").error();
      }
      Statement next = atStatement() ? statement() : new Statement.Query(results());
      if (next instanceof Statement.Query query) {
        if (!allowsResult) {
          throw Diagnostic.syntax("nothing reads the result of this if", start)
              .help("bind it, as in r := if ...")
              .error();
        }
        return new Body(List.copyOf(statements), query.value());
      }
      statements.add((Statement.Binding) next);
      if (!tokens.accept(";") && !isCompound(next) && !tokens.at("}")) {
        throw tokens.expected(allowsResult ? "';'" : "';' or '}'").error();
      }
    }
    return new Body(List.copyOf(statements), null);
  }

  private Body braced(boolean allowsResult) {
    tokens.expect("{");
    Body body = tokens.nested(() -> body(allowsResult));
    tokens.accept(";");
    tokens.expect("}");
    return body;
  }

  private Expression results() {
    Span start = tokens.peek().span();
    List<Expression> parts = tokens.commaList(expressions::whole);
    return parts.size() == 1 ? parts.get(0) : new Expression.Tuple(parts, tokens.since(start));
  }

  private boolean atAssignment() {
    for (Token token = tokens.peek(); token.isName(); token = tokens.after(token)) {
      token = tokens.after(token);
      if (!token.is(",")) {
        return token.is(":=");
      }
    }
    return false;
  }

  private boolean atDefinition() {
    return tokens.peek().isName()
        && tokens.after(tokens.peek()).is("(")
        && afterGroup(tokens.after(tokens.peek())).is(":=");
  }

  /** Parses a function's name and parameters, a separator, and its body. */
  Statement.Define definition(String separator) {
    Name name = tokens.name("a name for the function");
    List<Statement.Parameter> parameters = tokens.bracketed(this::parameter);
    distinct(parameters.stream().map(Statement.Parameter::name).toList());
    expressions.count(tokens.expect(separator));
    return new Statement.Define(name, parameters, expressions.whole());
  }

  private Statement.Parameter parameter() {
    Name name = tokens.name("a parameter");
    return new Statement.Parameter(name, tokens.accept("=") ? expressions.whole() : null);
  }

  private static List<Name> distinct(List<Name> names) {
    Set<String> seen = new HashSet<>();
    for (Name name : names) {
      if (!seen.add(name.text())) {
        throw Diagnostic.syntax("the name " + name + " stands twice in this list", name.span())
            .error();
      }
    }
    return names;
  }

  private boolean atRepeat() {
    if (!tokens.at("repeat")) {
      return false;
    }
    Token next = tokens.after(tokens.peek());
    return next.is("{")
        || next.is("?")
        || next.isName()
        || next.type() == Token.Type.NUMBER
        || leadsToBody(next);
  }

  private Statement.Repeat repeat() {
    Span start = tokens.next().span();
    Expression count = tokens.at("{") ? null : expressions.whole();
    List<Statement.Binding> body = braced(false).statements;
    Expression until = tokens.acceptBeforeSql("until") ? expressions.whole() : null;
    if (count == null && until == null) {
      throw Diagnostic.syntax("this loop never ends", start)
          .help("write repeat 20 { ... } or repeat { ... } until stable(x)")
          .error();
    }
    return new Statement.Repeat(count, body, until, start);
  }

  private boolean atFor() {
    if (!tokens.at("for")) {
      return false;
    }
    Token variable = tokens.after(tokens.peek());
    return variable.isName() && tokens.after(variable).is("in");
  }

  private Statement.For forEach() {
    Span start = tokens.next().span();
    Name variable = tokens.name("a vector variable");
    tokens.expect("in");
    Expression size = expressions.constant();
    return new Statement.For(variable, size, braced(false).statements, start);
  }

  boolean atIf() {
    if (!tokens.at("if")) {
      return false;
    }
    Token next = tokens.after(tokens.peek());
    boolean operand =
        next.type() == Token.Type.NUMBER
            || (next.isName() && Stream.of("and", "or", "to", "in").noneMatch(next::is));
    return operand || (!opensList(next) && leadsToBody(next));
  }

  /** Parses an {@code if} whose arms end in expressions. */
  Expression conditional() {
    Span start = tokens.peek().span();
    Expression result = choice().result;
    if (result == null) {
      throw Diagnostic.syntax("this if has no result", start)
          .help("end each of its arms in an expression")
          .error();
    }
    return result;
  }

  /** An {@code if} with results is short for a block in which each arm assigns them to names. */
  private Body choice() {
    Span start = expressions.count(tokens.next().span());
    Expression condition = expressions.whole();
    Body then = braced(true);
    Body otherwise =
        !tokens.acceptBeforeSql("else")
            ? new Body(List.of(), null)
            : tokens.at("if") ? tokens.nested(this::choice) : braced(true);
    int results = Math.max(then.results(), otherwise.results());
    List<Name> names =
        IntStream.rangeClosed(1, results)
            .mapToObj(index -> new Name("result " + index, true, start))
            .toList();
    List<Statement.Binding> choice =
        List.of(
            new Statement.If(
                condition, then.assigningTo(names), otherwise.assigningTo(names), start));
    if (results == 0) {
      return new Body(choice, null);
    } else if (!Stream.of(then, otherwise)
        .allMatch(arm -> arm.result != null || fails(arm.statements))) {
      throw Diagnostic.syntax("only one arm of this if has a result", start)
          .help("end both it and its else in an expression, or in error('...')")
          .error();
    }
    Span span = tokens.since(start);
    List<Expression> parts = names.stream().<Expression>map(Expression.Reference::new).toList();
    return new Body(
        List.of(),
        new Expression.Block(
            choice, results == 1 ? parts.get(0) : new Expression.Tuple(parts, span), span));
  }

  private static boolean fails(List<Statement.Binding> statements) {
    return statements.stream()
        .anyMatch(statement -> statement instanceof Statement.Raise raise && raise.fatal());
  }

  private boolean atRaise() {
    return (tokens.at("error", "(") || tokens.at("warning", "("))
        && tokens.after(tokens.after(tokens.peek())).type() == Token.Type.STRING;
  }

  /** Whether a brace follows an operand further on, as it never does inside an expression. */
  private boolean leadsToBody(Token first) {
    if (Stream.of("(", "[", "-", "?").noneMatch(first::is) && first.type() != Token.Type.STRING) {
      return false;
    }
    boolean afterOperand = false;
    for (Token token = first; token.type() != Token.Type.END; token = afterGroup(token)) {
      if (Stream.of(";", ",", ")", "]", "}").anyMatch(token::is)) {
        return false;
      } else if (token.is("{") && afterOperand) {
        return true;
      }
      afterOperand =
          token.type() != Token.Type.SYMBOL
              || Stream.of("(", "[", "{", "'", "?").anyMatch(token::is);
    }
    return false;
  }

  /** Returns the token after one or, if that opens a bracket, after the one that closes it. */
  private Token afterGroup(Token first) {
    Token token = first;
    int open = 0;
    do {
      if (token.is("(") || token.is("[") || token.is("{")) {
        open++;
      } else if (token.is(")") || token.is("]") || token.is("}")) {
        open--;
      }
      token = tokens.after(token);
    } while (open > 0 && open <= Limits.NESTING && token.type() != Token.Type.END);
    return token;
  }

  /** Whether a token opens round brackets with a comma in them, as those of a call. */
  private boolean opensList(Token open) {
    if (!open.is("(")) {
      return false;
    }
    Token token = tokens.after(open);
    while (!token.is(",") && !token.is(")") && token.type() != Token.Type.END) {
      token = afterGroup(token);
    }
    return token.is(",");
  }
}
