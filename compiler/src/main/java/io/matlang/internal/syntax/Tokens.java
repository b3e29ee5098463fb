package io.matlang.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A cursor over tokens, shared by the parsers of one text. */
final class Tokens {
  private Lexer lexer;
  private Span whole;
  private int offset;
  private int nesting;
  private int parameters;
  private Span previous;
  private @Nullable Token current;

  Tokens(Span span) {
    this.lexer = new Lexer(span);
    this.whole = span;
    this.offset = span.start();
    this.previous = new Span(span.source(), offset, offset);
  }

  Token peek() {
    if (current == null) {
      current = lexer.tokenAt(offset);
    }
    return current;
  }

  Token after(Token token) {
    return lexer.tokenAt(token.span().end());
  }

  Token next() {
    Token token = peek();
    previous = token.span();
    moveTo(token.span().end());
    return token;
  }

  /** Returns the text that is still unread, from its first character that is not blank. */
  Span rest() {
    return new Span(whole.source(), lexer.skipBlank(offset), whole.end());
  }

  void moveTo(int target) {
    offset = target;
    current = null;
  }

  boolean atEnd() {
    return lexer.skipBlank(offset) >= whole.end();
  }

  /** Whether these keywords or symbols come next. */
  boolean at(String... spellings) {
    Token token = peek();
    for (int i = 0; token.is(spellings[i]); i++) {
      if (i == spellings.length - 1) {
        return true;
      }
      token = after(token);
    }
    return false;
  }

  boolean accept(String... spellings) {
    boolean found = at(spellings);
    for (int i = 0; found && i < spellings.length; i++) {
      next();
    }
    return found;
  }

  /**
   * Accepts a keyword at a place where SQL may follow instead, which must not be read as tokens.
   */
  boolean acceptBeforeSql(String keyword) {
    Span rest = rest();
    return rest.source().text().regionMatches(true, rest.start(), keyword, 0, keyword.length())
        && accept(keyword);
  }

  Span expect(String spelling) {
    if (!at(spelling)) {
      throw expected(Character.isLetter(spelling.charAt(0)) ? spelling : "'" + spelling + "'")
          .error();
    }
    return next().span();
  }

  Token expect(Token.Type type, String what) {
    if (peek().type() != type) {
      throw expected(what).error();
    }
    return next();
  }

  Name name(String what) {
    if (!peek().isName()) {
      throw expected(what).error();
    }
    Token token = next();
    return new Name(token.text(), token.type() == Token.Type.QUOTED_NAME, token.span());
  }

  /** Parses one or more items with commas between them. */
  <T> List<T> commaList(Supplier<T> item) {
    List<T> items = new ArrayList<>();
    do {
      items.add(item.get());
    } while (accept(","));
    return List.copyOf(items);
  }

  /** Parses a comma list in round brackets, which may be empty. */
  <T> List<T> bracketed(Supplier<T> item) {
    expect("(");
    List<T> items = at(")") ? List.of() : commaList(item);
    expect(")");
    return items;
  }

  /** Parses something inside something else, within the nesting limit. */
  <T> T nested(Supplier<T> inner) {
    if (++nesting > Limits.NESTING) {
      throw Limits.exceeded("the text is nested", Limits.NESTING, "levels deep")
          .at(peek().span())
          .error();
    }
    T result = DeepStack.call(nesting, inner);
    nesting--;
    return result;
  }

  boolean atBody() {
    return peek().type() == Token.Type.BODY;
  }

  /** Parses the dollar-quoted body that comes next, as if it were all the text. */
  <T> T inBody(Supplier<T> parser) {
    Token body = peek();
    Span outer = whole;
    restrictTo(body.inside(), body.inside().start());
    T result = nested(parser);
    accept(";");
    if (!atEnd()) {
      throw expected("an operator or " + body.text()).error();
    }
    restrictTo(outer, body.span().end());
    previous = body.span();
    return result;
  }

  private void restrictTo(Span span, int position) {
    whole = span;
    lexer = new Lexer(span);
    moveTo(position);
  }

  Diagnostic expected(String what) {
    return Diagnostic.syntax("expected " + what + ", found " + peek().describe(), peek().span());
  }

  /** Returns the span from a start to the last token read. */
  Span since(Span start) {
    return start.through(previous);
  }

  /** Returns the number of the next {@code ?}, from 0. */
  int nextParameter() {
    return parameters++;
  }

  int parameterCount() {
    return parameters;
  }
}
