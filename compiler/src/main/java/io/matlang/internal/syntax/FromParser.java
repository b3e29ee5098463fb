package io.matlang.internal.syntax;

import io.matlang.error.MatlangException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Parses what follows {@code FROM} in a declaration, part of which is the database's own SQL. */
final class FromParser {
  private static final List<String> OPENERS = List.of("(", "[", "{");
  private static final List<String> CLOSERS = List.of(")", "]", "}");

  private final Tokens tokens;
  private final Lexicon lexicon;

  FromParser(Tokens tokens, Lexicon lexicon) {
    this.tokens = tokens;
    this.lexicon = lexicon;
  }

  From from() {
    Span start = tokens.peek().span();
    List<Name> table = new ArrayList<>();
    do {
      table.add(tokens.name("a table"));
    } while (tokens.accept("."));

    // The first field need not start with one of matlang's tokens, so nothing may peek at it.
    tokens.expect("(");
    List<HostExpression> fields =
        start.source().text().startsWith(")", tokens.rest().start())
            ? List.of()
            : tokens.commaList(() -> expression("a column"));
    Span last = tokens.expect(")");

    List<From.NamedColumn> columns = List.of();
    HostExpression array = null;
    HostExpression filter = null;
    if (tokens.accept("COLUMNS")) {
      tokens.expect("(");
      columns = tokens.commaList(this::namedColumn);
      last = tokens.expect(")");
    } else if (tokens.accept("ARRAY")) {
      array = expression("a column of arrays", "WHERE");
      last = array.span();
    }
    if (tokens.accept("WHERE")) {
      filter = expression("a condition");
      last = filter.span();
    }
    return new From(List.copyOf(table), fields, columns, array, filter, start.through(last));
  }

  private From.NamedColumn namedColumn() {
    HostExpression value = expression("a column", "AS");
    Name name = tokens.accept("AS") ? tokens.name("a name for the column") : value.column();
    if (name == null) {
      throw Diagnostic.syntax("this column has no name", value.span())
          .help("write " + Diagnostic.abbreviate(value.sql()) + " AS name")
          .error();
    }
    return new From.NamedColumn(value, name);
  }

  /** Reads up to a {@code ;}, or to a comma, a closing bracket or a keyword outside brackets. */
  private HostExpression expression(String what, String... keywords) {
    Span rest = tokens.rest();
    String text = rest.source().text();
    Predicate<SqlScanner.Piece> ends =
        piece ->
            piece.type() == SqlScanner.Type.END
                || piece.is(";")
                || piece.is(",")
                || CLOSERS.stream().anyMatch(piece::is)
                || Stream.of(keywords).anyMatch(piece::is);
    if (atName(rest)
        && ends.test(new SqlScanner(text, tokens.peek().span().end(), lexicon).next())) {
      Name name = tokens.name(what);
      return new HostExpression(name.span().text(), name, name.span());
    }

    SqlScanner scanner = new SqlScanner(text, rest.start(), lexicon);
    StringBuilder sql = new StringBuilder();
    Deque<Span> open = new ArrayDeque<>();
    int end = rest.start();
    for (SqlScanner.Piece piece = scanner.next();
        !(open.isEmpty() && ends.test(piece));
        piece = scanner.next()) {
      Span place = new Span(rest.source(), piece.start(), piece.end());
      if (piece.type() == SqlScanner.Type.END || piece.is(";")) {
        throw Diagnostic.syntax("this bracket is never closed", open.pop()).error();
      } else if (piece.is("?") || piece.is("??")) {
        throw Diagnostic.of(MatlangException.Kind.UNSUPPORTED, "a binding cannot have a parameter")
            .at(place)
            .help("write the value out; if this is an operator, call its function")
            .error();
      } else if (isUnclosed(piece)) {
        throw Diagnostic.syntax("this quote is never closed", place).error();
      } else if (OPENERS.stream().anyMatch(piece::is)) {
        open.push(place);
      } else if (CLOSERS.stream().anyMatch(piece::is)) {
        open.pop();
      }
      sql.append(piece.start() > end && !sql.isEmpty() ? " " : "").append(piece.text());
      end = piece.end();
    }
    if (sql.isEmpty()) {
      throw tokens.expected(what).error();
    }
    tokens.moveTo(end);
    return new HostExpression(sql.toString(), null, new Span(rest.source(), rest.start(), end));
  }

  private boolean atName(Span rest) {
    if (tokens.atEnd()) {
      return false;
    }
    int first = rest.source().text().codePointAt(rest.start());
    return first == '"' || first == '`' || Lexer.isWord(Character.toString(first));
  }

  /** An unclosed quote would take in whatever came after the end of the text. */
  private boolean isUnclosed(SqlScanner.Piece piece) {
    return piece.end() == piece.source().length()
        && new SqlScanner(piece.text() + " ", 0, lexicon).next().end() > piece.text().length();
  }
}
