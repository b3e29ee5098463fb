package io.matlang.internal.syntax;

import io.matlang.error.MatlangException;
import java.util.List;
import java.util.function.Supplier;

/** Parses expressions by precedence climbing. */
final class ExpressionParser {
  private final Tokens tokens;
  private final RuleParser rules;
  private final BlockParser blocks;
  private boolean inside;
  private int operators;
  private int start;

  ExpressionParser(Tokens tokens) {
    this.tokens = tokens;
    this.rules = new RuleParser(tokens, this);
    this.blocks = new BlockParser(tokens, this);
  }

  /** Parses a whole expression or rule, or a program in dollar quotes. */
  Expression whole() {
    if (tokens.atBody()) {
      return tokens.inBody(blocks::program);
    }
    return limited(() -> rules.atRule() ? rules.rule() : requireShallow(expression()));
  }

  /** Parses a size, a key or a number that stands on its own in a statement. */
  Expression constant() {
    return limited(this::operand);
  }

  /** The limits apply afresh to each expression that stands inside no other. */
  private Expression limited(Supplier<Expression> parser) {
    if (inside) {
      return parser.get();
    }
    inside = true;
    start = tokens.peek().span().start();
    Expression expression = parser.get();
    inside = false;
    operators = 0;
    return expression;
  }

  BlockParser blocks() {
    return blocks;
  }

  /** A chain of operators is parsed in a loop, but all that reads its tree recurses. */
  private static Expression requireShallow(Expression root) {
    List<Expression> level = List.of(root);
    for (int depth = 1; !level.isEmpty(); depth++) {
      if (depth > Limits.DEPTH) {
        throw Limits.tooDeep(level.get(0).span());
      }
      level = level.stream().flatMap(expression -> expression.children().stream()).toList();
    }
    return root;
  }

  private Expression expression() {
    return tokens.nested(() -> infix(0));
  }

  private Expression infix(int above) {
    Span first = tokens.peek().span();
    Expression left = atNot() ? prefix(Operator.NOT) : operand();
    for (Operator operator = Operator.infix(tokens.peek());
        operator != null && operator.precedence() > above;
        operator = Operator.infix(tokens.peek())) {
      Span symbol = count(tokens.next().span());
      Expression right = infix(operator.precedence());
      left = new Expression.Infix(operator, symbol, left, right, tokens.since(first));
    }
    return left;
  }

  private boolean atNot() {
    return tokens.at("not") && Operator.infix(tokens.after(tokens.peek())) == null;
  }

  private Expression prefix(Operator operator) {
    Span first = count(tokens.next().span());
    Expression operand = tokens.nested(() -> infix(operator.precedence()));
    if (operator == Operator.NEGATE
        && operand instanceof Expression.Numeral numeral
        && !numeral.text().startsWith("-")) {
      // A negative number is a value also where there is no subtraction, as in minplus.
      return new Expression.Numeral("-" + numeral.text(), tokens.since(first));
    }
    return new Expression.Prefix(operator, operand, tokens.since(first));
  }

  /** Parses what binds tighter than any infix operator. */
  Expression operand() {
    if (tokens.at("-")) {
      return prefix(Operator.NEGATE);
    }
    Span first = tokens.peek().span();
    Expression result = primary();
    if (tokens.at(".") && tokens.after(tokens.peek()).isName()) {
      throw Diagnostic.syntax("a name has no parts after a dot", tokens.peek().span())
          .help(
              tokens.at(".", "T")
                  ? "the transpose is A' or A^T"
                  : "call a function by its bare name, as in sum(A) or rows(A)")
          .error();
    }
    while (tokens.at("'") || tokens.at("^") || tokens.at(".^") || tokens.at("[")) {
      Token symbol = tokens.next();
      count(symbol.span());
      result = postfix(symbol, result, first);
    }
    return result;
  }

  private Expression postfix(Token symbol, Expression operand, Span first) {
    if (symbol.is("[")) {
      Expression row = tokens.accept(":") ? null : expression();
      if (!tokens.accept(",")) {
        throw tokens
            .expected("','")
            .help("an index has a row and a column, as in v[2, 1] or A[2, :]")
            .error();
      }
      Expression col = tokens.accept(":") ? null : expression();
      tokens.expect("]");
      return new Expression.Index(operand, row, col, tokens.since(first));
    }
    if (symbol.is("'") || (symbol.is("^") && tokens.accept("T"))) {
      return new Expression.Transpose(operand, tokens.since(first));
    }
    Expression exponent = tokens.at("-") ? prefix(Operator.NEGATE) : primary();
    return symbol.is("^")
        ? new Expression.Power(operand, exponent, tokens.since(first))
        : new Expression.Infix(
            Operator.ENTRYWISE_POWER, symbol.span(), operand, exponent, tokens.since(first));
  }

  private Expression primary() {
    Token token = tokens.peek();
    if (atLambda()) {
      List<Name> parameters =
          token.is("(")
              ? tokens.bracketed(() -> tokens.name("a name"))
              : List.of(tokens.name("a name"));
      tokens.expect("->");
      Expression body = expression();
      return new Expression.Lambda(parameters, body, tokens.since(token.span()));
    }
    if (blocks.atIf()) {
      return blocks.conditional();
    }
    if (token.isName()) {
      Name name = tokens.name("a name");
      return tokens.at("(") ? call(name) : new Expression.Reference(name);
    }
    if (tokens.accept("(")) {
      Expression inner = expression();
      close(token.span());
      return inner;
    }
    if (tokens.at("{")) {
      return blocks.block();
    }
    if (tokens.accept("[")) {
      List<Expression> items = tokens.commaList(this::item);
      if (!tokens.accept("]")) {
        throw tokens
            .expected("',' or ']'")
            .help("write [[1, 2], [3, 4]] for a matrix, and [1, 2, 3] for a column")
            .error();
      }
      return new Expression.Listing(items, tokens.since(token.span()));
    }
    if (tokens.accept("?")) {
      return new Expression.Parameter(tokens.nextParameter(), token.span());
    }
    return switch (token.type()) {
      case NUMBER -> new Expression.Numeral(token.text(), tokens.next().span());
      case STRING -> new Expression.Text(token.text(), tokens.next().span());
      default -> throw noExpression(token);
    };
  }

  private MatlangException noExpression(Token token) {
    Diagnostic error = tokens.expected("an expression");
    if (token.is("*") && token.span().source().text().startsWith("**", token.span().start() - 1)) {
      error.help("a power is A^2, and of each entry A .^ 2");
    }
    return error.error();
  }

  private boolean atLambda() {
    Token token = tokens.peek();
    if (token.is("(")) {
      do {
        token = tokens.after(token);
      } while (token.isName() || token.is(","));
      return token.is(")") && tokens.after(token).is("->");
    }
    return token.isName() && tokens.after(token).is("->");
  }

  private Expression call(Name function) {
    Span open = count(tokens.expect("("));
    if (function.text().equalsIgnoreCase("sum")
        && tokens.peek().isName()
        && tokens.after(tokens.peek()).is("in")) {
      return summation(function.span(), open);
    }
    // In if(x = 1, a, b) the sign compares.
    boolean names = !function.text().equalsIgnoreCase("if");
    List<Expression> arguments =
        tokens.at(")") ? List.of() : tokens.commaList(names ? this::argument : this::item);
    close(open);
    return new Expression.Call(function, arguments, tokens.since(function.span()));
  }

  private Expression argument() {
    if (!tokens.peek().isName() || !tokens.after(tokens.peek()).is("=")) {
      return item();
    }
    Name name = tokens.name("a parameter");
    tokens.expect("=");
    Expression value = item();
    return new Expression.NamedArgument(name, value, tokens.since(name.span()));
  }

  private Expression item() {
    count(tokens.peek().span(), 0);
    return expression();
  }

  private Expression summation(Span first, Span open) {
    Name variable = tokens.name("a vector variable");
    count(tokens.expect("in"));
    Expression size = tokens.nested(this::operand);
    Expression body;
    if (tokens.accept(",")) {
      body = tokens.nested(() -> summation(first, open));
    } else {
      tokens.expect(":");
      body = expression();
      close(open);
    }
    return new Expression.Sum(variable, size, body, tokens.since(first));
  }

  private void close(Span open) {
    if (!tokens.accept(")")) {
      throw tokens.expected("')'").note(open, "to close this bracket").error();
    }
  }

  /** Counts one operator against the limits. */
  Span count(Span operator) {
    count(operator, 1);
    return operator;
  }

  private void count(Span place, int amount) {
    if (!inside) {
      return;
    }
    operators += amount;
    if (operators > Limits.OPERATORS) {
      throw Limits.exceeded("the expression has", Limits.OPERATORS, "operators").at(place).error();
    }
    if (place.end() - start > Limits.EXPRESSION_LENGTH) {
      throw Limits.exceeded("the expression has", Limits.EXPRESSION_LENGTH, "characters")
          .at(place)
          .error();
    }
  }
}
