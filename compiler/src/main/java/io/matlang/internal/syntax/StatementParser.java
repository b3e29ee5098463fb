package io.matlang.internal.syntax;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses one of matlang's own statements. */
final class StatementParser {
  private final Tokens tokens;
  private final ExpressionParser expressions;
  private final BlockParser blocks;

  private final FromParser bindings;

  StatementParser(Tokens tokens) {
    this(tokens, Lexicon.of());
  }

  /** The lexicon is that of the SQL in bindings. */
  StatementParser(Tokens tokens, Lexicon lexicon) {
    this.tokens = tokens;
    this.bindings = new FromParser(tokens, lexicon);
    this.expressions = new ExpressionParser(tokens);
    this.blocks = expressions.blocks();
  }

  Statement statement() {
    if (blocks.atStatement()) {
      return blocks.statement();
    } else if (tokens.accept("CREATE", "OR", "REPLACE")) {
      Span start = tokens.peek().span();
      Statement.Create create = create();
      if (create.ifNotExists()) {
        throw Diagnostic.syntax("OR REPLACE and IF NOT EXISTS rule each other out", start).error();
      }
      return new Statement.Replace(create);
    } else if (Stream.of("SIZE", "INCREMENTAL", "MATERIALIZED", "MATRIX")
            .anyMatch(word -> tokens.after(tokens.peek()).is(word))
        && tokens.accept("CREATE")) {
      return create();
    } else if (tokens.accept("ALTER", "MATRIX")) {
      return alter();
    } else if (tokens.accept("DROP", "SIZE")) {
      return drop(Statement.Dropped.SIZE);
    } else if (tokens.accept("DROP", "MATRIX")
        || tokens.accept("DROP", "INCREMENTAL", "MATRIX")
        || tokens.accept("DROP", "MATERIALIZED", "MATRIX")) {
      return drop(
          acceptFunction()
              ? Statement.Dropped.FUNCTION
              : tokens.accept("VIEW") ? Statement.Dropped.VIEW : Statement.Dropped.MATRIX);
    } else if (tokens.accept("CHECK", "MATRIX")) {
      return new Statement.Check(viewOrMatrix());
    } else if (tokens.accept("REFRESH", "MATRIX")
        || tokens.accept("REFRESH", "MATERIALIZED", "MATRIX")) {
      return new Statement.Refresh(viewOrMatrix());
    } else if (tokens.accept("SHOW", "MATRICES")) {
      return new Statement.Show();
    } else if (tokens.accept("LOAD", "MATRIX")) {
      return load();
    } else if (tokens.at("import") && tokens.after(tokens.peek()).type() == Token.Type.STRING) {
      Span start = tokens.next().span();
      return new Statement.Import(fileName(), tokens.since(start));
    } else if (acceptVerb("SAVE")) {
      Expression value = expressions.whole();
      tokens.expect("TO");
      return new Statement.Save(value, fileName());
    } else if (acceptVerb("SPY")) {
      return new Statement.Spy(expressions.whole());
    } else if (acceptVerb("EXPLAIN")) {
      boolean analyze = acceptVerb("ANALYZE");
      acceptVerb("MATLANG");
      return new Statement.Explain(program(), analyze);
    }
    acceptVerb("MATLANG");
    return blocks.atStatement() ? blocks.statement() : new Statement.Query(expressions.whole());
  }

  /** Parses statements and then a result. */
  Expression program() {
    return blocks.program();
  }

  /** Accepts a keyword, unless what follows shows that it is the name of a matrix. */
  private boolean acceptVerb(String keyword) {
    if (!tokens.at(keyword)) {
      return false;
    }
    Token next = tokens.after(tokens.peek());
    boolean continuesExpression =
        next.type() == Token.Type.SYMBOL
            && Stream.of("(", "{", "-", "?").noneMatch(next::is)
            // After a space, a bracket opens a list and not an index.
            && !(next.is("[")
                && (keyword.equals("MATLANG") || next.span().start() > tokens.peek().span().end()));
    return !continuesExpression
        && (keyword.equals("MATLANG") || next.type() != Token.Type.END)
        && tokens.accept(keyword);
  }

  private Statement.Create create() {
    if (tokens.accept("SIZE")) {
      return createSize();
    }
    Statement.Upkeep upkeep =
        tokens.accept("INCREMENTAL")
            ? Statement.Upkeep.INCREMENTAL
            : tokens.accept("MATERIALIZED") ? Statement.Upkeep.MATERIALIZED : Statement.Upkeep.NONE;
    tokens.expect("MATRIX");
    if (upkeep != Statement.Upkeep.NONE) {
      tokens.expect("VIEW");
      return createView(upkeep);
    }
    return acceptFunction()
        ? createFunction()
        : tokens.accept("VIEW") ? createView(upkeep) : createMatrix();
  }

  private Statement.Create createSize() {
    boolean ifNotExists = tokens.accept("IF", "NOT", "EXISTS");
    Name name = tokens.name("a name for the size");
    if (tokens.accept("FROM")) {
      return new Statement.CreateKeyedSize(name, ifNotExists, bindings.from());
    }
    if (!tokens.accept("=")) {
      throw tokens
          .expected("'=' or FROM")
          .help("write CREATE SIZE n = 100 or CREATE SIZE n FROM table(column)")
          .error();
    }
    return new Statement.CreateSize(name, ifNotExists, expressions.constant());
  }

  private Statement.Create createMatrix() {
    boolean ifNotExists = tokens.accept("IF", "NOT", "EXISTS");
    Name name = tokens.name("a name for the matrix");
    if (tokens.accept("AS")) {
      return new Statement.CreateCopy(name, ifNotExists, expressions.whole());
    }
    List<Expression> shape = shape();
    Name semiring = semiring();
    return new Statement.CreateMatrix(
        name,
        ifNotExists,
        shape.get(0),
        shape.get(1),
        semiring,
        tokens.accept("FROM") ? bindings.from() : null);
  }

  private Statement.Create createView(Statement.Upkeep upkeep) {
    boolean ifNotExists = tokens.accept("IF", "NOT", "EXISTS");
    Name name = tokens.name("a name for the view");
    List<Name> columns = List.of();
    if (tokens.accept("(")) {
      columns = tokens.commaList(() -> tokens.name("a name for the column"));
      tokens.expect(")");
    }
    tokens.expect("AS");
    return new Statement.CreateView(name, ifNotExists, upkeep, columns, expressions.whole());
  }

  /** Accepts the keyword, unless what follows shows that it is the name of a matrix. */
  private boolean acceptFunction() {
    Token next = tokens.after(tokens.peek());
    return next.isName() && !next.is("AS") && !next.is("CASCADE") && tokens.accept("FUNCTION");
  }

  private Statement.Create createFunction() {
    boolean ifNotExists = tokens.accept("IF", "NOT", "EXISTS");
    return new Statement.CreateFunction(ifNotExists, blocks.definition("AS"));
  }

  private List<Expression> shape() {
    if (!tokens.accept("(")) {
      throw tokens.expected("a shape such as (n, m)").error();
    }
    Expression rows = expressions.constant();
    if (!tokens.accept(",")) {
      throw tokens.expected("','").help("a column vector has the shape (n, 1)").error();
    }
    Expression cols = expressions.constant();
    tokens.expect(")");
    return List.of(rows, cols);
  }

  private @Nullable Name semiring() {
    return tokens.accept("OVER") ? tokens.name("a semiring") : null;
  }

  private Statement alter() {
    Name name = tokens.name("a matrix");
    for (Statement.Change change : Statement.Change.values()) {
      if (tokens.accept(change.name())) {
        return new Statement.Alter(name, change, tokens.commaList(() -> cell(change)));
      }
    }
    throw tokens.expected("ADD, SET or DELETE").error();
  }

  private Statement.Cell cell(Statement.Change change) {
    Span start = tokens.peek().span();
    List<Expression> parts = tokens.bracketed(expressions::constant);
    boolean valued = change != Statement.Change.DELETE;
    if (parts.size() != (valued ? 3 : 2)) {
      throw Diagnostic.syntax(
              change + " takes " + (valued ? "(row, col, value)" : "(row, col)"),
              tokens.since(start))
          .error();
    }
    return new Statement.Cell(parts.get(0), parts.get(1), valued ? parts.get(2) : null);
  }

  private Statement drop(Statement.Dropped what) {
    boolean ifExists = tokens.accept("IF", "EXISTS");
    Name name = tokens.name("a name");
    return new Statement.Drop(
        what,
        what == Statement.Dropped.FUNCTION ? name.asFunction() : name,
        ifExists,
        tokens.accept("CASCADE"));
  }

  private Name viewOrMatrix() {
    tokens.accept("VIEW");
    return tokens.name("a matrix");
  }

  private Statement load() {
    Name name = tokens.name("a name for the matrix");
    List<Expression> shape = tokens.at("(") ? shape() : List.of();
    Name semiring = semiring();
    tokens.expect("FROM");
    String file = fileName();
    Map<String, String> options = new LinkedHashMap<>();
    if (tokens.accept("WITH")) {
      tokens
          .bracketed(this::option)
          .forEach(option -> options.put(option.getKey(), option.getValue()));
    }
    return new Statement.Load(name, shape, semiring, file, options);
  }

  private Map.Entry<String, String> option() {
    String name = tokens.name("an option").text().toLowerCase(Locale.ROOT);
    tokens.expect("=");
    if (tokens.peek().type() == Token.Type.SYMBOL || tokens.atEnd()) {
      throw tokens.expected("a value for " + name).error();
    }
    return Map.entry(name, tokens.next().text());
  }

  private String fileName() {
    return tokens.expect(Token.Type.STRING, "a file name in single quotes").text();
  }
}
