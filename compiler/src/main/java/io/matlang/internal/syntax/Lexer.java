package io.matlang.internal.syntax;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the token at an offset. It keeps no state, so that SQL in a script can go unread. */
final class Lexer {
  private static final int NAME_LENGTH = 1_000;
  private static final List<String> SYMBOLS =
      List.of(
          ".*", "./", ".^", ":=", "->", "<=", ">=", "<>", "!=", "==", "(", ")", "[", "]", "{", "}",
          ",", ";", ":", "*", "/", "+", "-", "^", "<", ">", "=", "?", "&", "|", ".", "\\");
  private static final Map<Character, String> ALIASES =
      Map.of(
          'ᵀ', "'", '·', "*", '×', "*", '⊙', ".*", '−', "-", '≤', "<=", '≥', ">=", '≠', "<>", '∧',
          "&", '∨', "|");
  private static final Pattern NUMBER = Pattern.compile("(\\d+(\\.\\d+)?|\\.\\d+)([eE][+-]?\\d+)?");

  private final Source source;
  private final String text;
  private final int end;

  Lexer(Span span) {
    this.source = span.source();
    this.text = source.text();
    this.end = span.end();
  }

  static boolean isWord(String text) {
    return !text.isEmpty()
        && isWordStart(text.codePointAt(0))
        && text.codePoints().allMatch(Lexer::isWordPart);
  }

  private static boolean isWordStart(int c) {
    return (Character.isLetter(c) || c == '_') && c != 'ᵀ' && c != 'Σ';
  }

  private static boolean isWordPart(int c) {
    return isWordStart(c) || Character.isDigit(c);
  }

  Token tokenAt(int offset) {
    int start = skipBlank(offset);
    if (start >= end) {
      return token(Token.Type.END, "", Math.min(offset, end), Math.min(offset, end));
    }
    char c = text.charAt(start);
    if (c == '\'') {
      return start == offset && followsOperand(start)
          ? token(Token.Type.SYMBOL, "'", start, start + 1)
          : quoted(Token.Type.STRING, start);
    }
    if (c == '"' || c == '`') {
      return checkLength(quoted(Token.Type.QUOTED_NAME, start));
    }
    if (c == '$') {
      Matcher tag = SqlScanner.DOLLAR_TAG.matcher(text).region(start, end);
      return tag.lookingAt() ? body(tag.group(), start) : symbol(start);
    }
    if (c == 'Σ' || c == '∃') {
      return token(Token.Type.WORD, c == 'Σ' ? "sum" : "exists", start, start + 1);
    }
    if (isWordStart(text.codePointAt(start))) {
      int stop = start;
      while (stop < end && isWordPart(text.codePointAt(stop))) {
        stop = text.offsetByCodePoints(stop, 1);
      }
      return checkLength(token(Token.Type.WORD, text.substring(start, stop), start, stop));
    }
    Matcher number = NUMBER.matcher(text).region(start, end);
    if (number.lookingAt()) {
      return checkLength(token(Token.Type.NUMBER, number.group(), start, number.end()));
    }
    return symbol(start);
  }

  private Token symbol(int start) {
    String alias = ALIASES.get(text.charAt(start));
    if (alias != null) {
      return token(Token.Type.SYMBOL, alias, start, start + 1);
    }
    for (String symbol : SYMBOLS) {
      if (text.startsWith(symbol, start) && start + symbol.length() <= end) {
        return token(Token.Type.SYMBOL, symbol, start, start + symbol.length());
      }
    }
    int c = text.codePointAt(start);
    String shown =
        Character.isISOControl(c)
            ? String.format(Locale.ROOT, "U+%04X", c)
            : "'" + Character.toString(c) + "'";
    Diagnostic error =
        Diagnostic.syntax("unexpected character " + shown, new Span(source, start, start + 1));
    switch (c) {
      case '@' -> error.help("the matrix product is written *");
      case '#', '%' ->
          error.help(
              text.startsWith("%*%", start)
                  ? "the matrix product is written *"
                  : "a comment starts with --"
                      + (c == '%' ? ", and a remainder is mod(a, b)" : ""));
      case '’', '′' -> error.help("the transpose is a straight quote: A'");
      default -> {}
    }
    throw error.error();
  }

  private boolean followsOperand(int offset) {
    return offset > 0
        && (isWordPart(text.codePointBefore(offset))
            || ")]}'ᵀ\"`".indexOf(text.charAt(offset - 1)) >= 0);
  }

  private Token quoted(Token.Type type, int start) {
    char quote = text.charAt(start);
    StringBuilder value = new StringBuilder();
    for (int i = start + 1; i < end; i++) {
      if (text.charAt(i) == quote && (++i >= end || text.charAt(i) != quote)) {
        return token(type, value.toString(), start, i);
      }
      value.append(text.charAt(i));
    }
    Diagnostic error =
        Diagnostic.syntax("this quote is never closed", new Span(source, start, start + 1));
    throw (type == Token.Type.STRING
            ? error.help("a transpose follows its operand with no space: A'")
            : error)
        .error();
  }

  /** As in SQL, a body ends at the first repeat of its tag, even inside a text or a comment. */
  private Token body(String tag, int start) {
    int close = text.indexOf(tag, start + tag.length());
    if (close < 0 || close + tag.length() > end) {
      throw Diagnostic.syntax(
              "expected " + tag + ", found the end of the text", new Span(source, end, end))
          .note(new Span(source, start, start + tag.length()), "to close this quote")
          .error();
    }
    return token(Token.Type.BODY, tag, start, close + tag.length());
  }

  /** Returns the offset of the next character that is neither space nor comment. */
  int skipBlank(int offset) {
    int at = offset;
    while (at < end) {
      char c = text.charAt(at);
      if (Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0xFEFF) {
        at++;
      } else if (text.startsWith("--", at)) {
        while (at < end && text.charAt(at) != '\n' && text.charAt(at) != '\r') {
          at++;
        }
      } else if (text.startsWith("/*", at)) {
        int close = text.indexOf("*/", at + 2);
        if (close < 0 || close + 2 > end) {
          throw Diagnostic.syntax("this comment is never closed", new Span(source, at, at + 2))
              .error();
        }
        at = close + 2;
      } else {
        break;
      }
    }
    return at;
  }

  private static Token checkLength(Token token) {
    if (token.text().length() > NAME_LENGTH) {
      throw Limits.exceeded("this name or number has", NAME_LENGTH, "characters")
          .at(token.span())
          .error();
    }
    if (token.text().isEmpty() || token.text().indexOf('\0') >= 0) {
      throw Diagnostic.syntax("a name cannot be empty or hold a NUL character", token.span())
          .error();
    }
    return token;
  }

  private Token token(Token.Type type, String value, int start, int stop) {
    return new Token(type, value, new Span(source, start, stop));
  }
}
