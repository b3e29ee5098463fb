package io.matlang.internal.syntax;

import io.matlang.error.MatlangException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a script one statement at a time, so that those before an error still run. */
public final class Parser {
  /** Words that start SQL even when no second word follows. */
  private static final Set<String> SQL_VERBS =
      Set.of(
          "select",
          "values",
          "with",
          "begin",
          "commit",
          "rollback",
          "end",
          "abort",
          "vacuum",
          "analyze",
          "checkpoint",
          "set",
          "use",
          "call",
          "show",
          "do",
          "table",
          "from",
          "describe",
          "copy",
          "update",
          "truncate",
          "savepoint",
          "release",
          "pragma",
          "attach",
          "shutdown");

  private static final Set<String> OWN_VERBS = Set.of("matlang", "save", "spy", "repeat");

  /** {@code help} needs no semicolon, unless the next line could go on with an expression. */
  private static final Pattern HELP_LINE =
      Pattern.compile("(?i)help(?<topic>([ \t]+\\w+){1,4})?[ \t]*(?=\\R\\s*+(\\p{L}|--|\\z))");

  private final Tokens tokens;
  private final StatementParser statements;

  /** What is left of the statements in {@code MATLANG $$ ... $$}. */
  private final Deque<Statement> quoted = new ArrayDeque<>();

  /** Null where every statement is matlang's. */
  private final @Nullable Lexicon lexicon;

  public Parser(Source source, @Nullable Lexicon lexicon) {
    this.tokens = new Tokens(new Span(source, 0, source.text().length()));
    this.statements = new StatementParser(tokens, lexicon == null ? Lexicon.of() : lexicon);
    this.lexicon = lexicon;
  }

  /** Returns a parser that takes nothing for SQL, so that a matrix may be called {@code values}. */
  public static Parser withoutSql(Source source) {
    return new Parser(source, null);
  }

  /** An expression, and how many {@code ?} it has. */
  public record Program(Expression expression, int parameterCount) {}

  /** Parses a text that holds statements, if any, and then one expression or rule. */
  public static Program program(Source source) {
    Tokens tokens = new Tokens(new Span(source, 0, source.text().length()));
    Expression expression = new StatementParser(tokens).program();
    tokens.accept(";");
    if (!tokens.atEnd()) {
      throw unexpected(tokens);
    }
    return new Program(expression, tokens.parameterCount());
  }

  /** Returns the next statement, or nothing at the end of the text. */
  public Optional<Statement> next() {
    return quoted.isEmpty() ? read(lexicon) : Optional.of(quoted.remove());
  }

  /** Reads a statement, which may be SQL if there is a lexicon. */
  private Optional<Statement> read(@Nullable Lexicon sql) {
    while (!tokens.atEnd() && tokens.rest().source().text().charAt(tokens.rest().start()) == ';') {
      tokens.next();
    }
    if (tokens.atEnd()) {
      return Optional.empty();
    }
    Span rest = tokens.rest();
    Matcher help = HELP_LINE.matcher(rest.source().text()).region(rest.start(), rest.end());
    if (sql != null && help.lookingAt()) {
      Span line = new Span(rest.source(), rest.start(), help.end());
      Statement statement =
          help.group("topic") == null
              ? new StatementParser(new Tokens(line)).statement()
              : new Statement.Sql(line);
      tokens.moveTo(line.end());
      return Optional.of(statement);
    }
    if (sql != null && isSql(rest, sql)) {
      int end = new SqlScanner(rest.source().text(), rest.start(), sql).endOfStatement();
      tokens.moveTo(end);
      return Optional.of(new Statement.Sql(new Span(rest.source(), rest.start(), end)));
    }
    if (tokens.at("MATLANG") && tokens.after(tokens.peek()).type() == Token.Type.BODY) {
      tokens.next();
      List<Statement> body = tokens.inBody(this::readAll);
      requireEnd();
      quoted.addAll(body);
      return Optional.of(quoted.remove());
    }
    Statement statement = statements.statement();
    if (!BlockParser.isCompound(statement)) {
      requireEnd();
    }
    return Optional.of(statement);
  }

  private List<Statement> readAll() {
    List<Statement> all = new ArrayList<>();
    for (Optional<Statement> next = read(null); next.isPresent(); next = read(null)) {
      all.add(next.get());
      all.addAll(quoted);
      quoted.clear();
    }
    if (all.isEmpty()) {
      throw tokens.expected("a statement").error();
    }
    return all;
  }

  private void requireEnd() {
    if (!tokens.atEnd() && !tokens.accept(";")) {
      throw unexpected(tokens);
    }
  }

  /** Returns the number of {@code ?} in the statements read so far. */
  public int parameterCount() {
    return tokens.parameterCount();
  }

  private static boolean isSql(Span rest, Lexicon lexicon) {
    String text = rest.source().text();
    if (HostSql.isMatlangStatement(text, rest.start(), lexicon)) {
      return false;
    }
    SqlScanner scanner = new SqlScanner(text, rest.start(), lexicon);
    SqlScanner.Piece first = scanner.next();
    boolean bracketed = first.is("(");
    while (first.is("(")) {
      first = scanner.next();
    }
    String verb = first.text().toLowerCase(Locale.ROOT);
    SqlScanner.Piece second = scanner.next();
    if (first.type() != SqlScanner.Type.WORD
        || second.is(":")
        || second.is(",")
        || OWN_VERBS.contains(verb)
        || (verb.equals("load") && second.is("matrix"))) {
      return false;
    }
    if (verb.equals("explain")) {
      SqlScanner.Piece subject = second.is("analyze") ? scanner.next() : second;
      SqlScanner.Piece after = scanner.next();
      return SQL_VERBS.contains(subject.text().toLowerCase(Locale.ROOT))
          || (subject.type() == SqlScanner.Type.WORD && after.type() == SqlScanner.Type.WORD)
          || (subject.is("(")
              && Stream.of("analyze", "format", "verbose", "costs", "type", "buffers")
                  .anyMatch(after::is));
    }
    // Two words in a row are never an expression; after one letter they are a missing operator.
    return SQL_VERBS.contains(verb)
        || (!bracketed && verb.length() > 3 && second.type() == SqlScanner.Type.WORD);
  }

  private static MatlangException unexpected(Tokens tokens) {
    Diagnostic error = tokens.expected("an operator or ';'");
    Token token = tokens.peek();
    if (token.is("=")) {
      error.help("a name is bound with :=");
    } else if (token.isName() || token.is("(")) {
      error.help("write * for a product, and ; between statements");
    }
    return error.error();
  }
}
