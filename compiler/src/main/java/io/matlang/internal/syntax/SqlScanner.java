package io.matlang.internal.syntax;

import io.matlang.internal.syntax.Lexicon.Feature;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Splits the host's SQL into words, symbols, strings and quoted names. It never fails. */
final class SqlScanner {
  static final Pattern DOLLAR_TAG = Pattern.compile("\\$(?:[\\p{L}_][\\p{L}\\d_]*+)?\\$");
  private static final Set<String> ROUTINES = Set.of("trigger", "procedure", "function", "event");

  enum Type {
    WORD,
    STRING,
    QUOTED_NAME,
    SYMBOL,
    END
  }

  record Piece(Type type, String source, int start, int end) {
    String text() {
      return source.substring(start, end);
    }

    boolean is(String spelling) {
      return end - start == spelling.length()
          && source.regionMatches(true, start, spelling, 0, end - start);
    }
  }

  private final String text;
  private final Lexicon lexicon;
  private int at;

  SqlScanner(String text, int start, Lexicon lexicon) {
    this.text = text;
    this.at = start;
    this.lexicon = lexicon;
  }

  Piece next() {
    return next(lexicon.has(Feature.DOLLAR_QUOTES), lexicon.has(Feature.BACKSLASH_ESCAPES));
  }

  /** Reads the argument of {@code MATLANG(}, which is quoted alike on every database. */
  Piece nextArgument() {
    return next(true, false);
  }

  private Piece next(boolean dollarQuotes, boolean backslashes) {
    skipBlank();
    int start = at;
    Type type = at == text.length() ? Type.END : read(dollarQuotes, backslashes);
    return new Piece(type, text, start, at);
  }

  int offset() {
    return at;
  }

  void moveTo(int offset) {
    at = offset;
  }

  /** Returns the offset of the {@code ;} that ends this statement, or the end of the text. */
  int endOfStatement() {
    Piece piece = next();
    boolean mayBeRoutine = piece.is("create");
    boolean routine = false;
    int blocks = 0;
    for (Piece previous = piece; piece.type != Type.END; previous = piece, piece = next()) {
      if (piece.is(";") && blocks <= 0) {
        return piece.start;
      }
      if (mayBeRoutine) {
        routine = ROUTINES.stream().anyMatch(piece::is);
        mayBeRoutine = !routine && !piece.is("table") && !piece.is("view") && !piece.is("index");
      } else if (routine && piece.is("end")) {
        blocks--;
      } else if (routine && previous.is("end")) {
        // END IF and its like close something that was not counted.
        blocks += Stream.of("if", "loop", "while", "repeat", "for").anyMatch(piece::is) ? 1 : 0;
      } else if (routine && (piece.is("begin") || piece.is("case"))) {
        blocks++;
      }
    }
    return text.length();
  }

  private Type read(boolean dollarQuotes, boolean backslashes) {
    char c = text.charAt(at);
    if (c == '\'' || c == '"' || c == '`') {
      skipQuoted(c, backslashes && c != '`');
      return c == '\'' ? Type.STRING : Type.QUOTED_NAME;
    }
    if (c == '[' && lexicon.has(Feature.BRACKET_NAMES)) {
      skipPast("]", at);
      return Type.QUOTED_NAME;
    }
    if (c == '$' && dollarQuotes) {
      Matcher tag = DOLLAR_TAG.matcher(text).region(at, text.length());
      if (tag.lookingAt()) {
        skipPast(tag.group(), tag.end());
        return Type.STRING;
      }
    }
    if ((c == 'e' || c == 'E')
        && lexicon.has(Feature.ESCAPE_STRINGS)
        && text.startsWith("'", at + 1)) {
      at++;
      skipQuoted('\'', true);
      return Type.STRING;
    }
    if (Character.isLetterOrDigit(c) || c == '_') {
      do {
        at++;
      } while (at < text.length()
          && (Character.isLetterOrDigit(text.charAt(at)) || "_$".indexOf(text.charAt(at)) >= 0));
      return Type.WORD;
    }
    at += text.startsWith("??", at) && lexicon.has(Feature.DOUBLED_QUESTION_MARK) ? 2 : 1;
    return Type.SYMBOL;
  }

  private void skipQuoted(char quote, boolean backslashes) {
    for (at++; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == '\\' && backslashes) {
        at++;
      } else if (c == quote && (++at == text.length() || text.charAt(at) != quote)) {
        return;
      }
    }
    at = text.length();
  }

  private void skipPast(String closer, int from) {
    int found = text.indexOf(closer, from);
    at = found < 0 ? text.length() : found + closer.length();
  }

  private void skipBlank() {
    while (at < text.length()) {
      if (Character.isWhitespace(text.charAt(at))) {
        at++;
      } else if (atLineComment()) {
        while (at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '\r') {
          at++;
        }
      } else if (text.startsWith("/*", at)) {
        skipBlockComment();
      } else {
        return;
      }
    }
  }

  private boolean atLineComment() {
    if (lexicon.has(Feature.HASH_COMMENTS)) {
      return text.charAt(at) == '#'
          || (text.startsWith("--", at) && (at + 2 == text.length() || text.charAt(at + 2) <= ' '));
    }
    return text.startsWith("--", at)
        || (lexicon.has(Feature.SLASH_COMMENTS) && text.startsWith("//", at));
  }

  private void skipBlockComment() {
    int depth = 0;
    do {
      if (text.startsWith("/*", at) && (depth == 0 || lexicon.has(Feature.NESTED_COMMENTS))) {
        depth++;
        at += 2;
      } else if (text.startsWith("*/", at)) {
        depth--;
        at += 2;
      } else {
        at++;
      }
    } while (depth > 0 && at < text.length());
  }
}
