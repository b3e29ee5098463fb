package io.matlang.internal.syntax;

import java.util.Locale;

/** A name as written. Only the names of SQL tables and columns depend on {@code quoted}. */
public record Name(String text, boolean quoted, Span span) {
  /** Returns a name that stands in no source. */
  public static Name of(String text) {
    return new Name(text, !Lexer.isWord(text), Span.NONE);
  }

  /** Returns the text as it must be written for the parser to read it back. */
  public static String spell(String text) {
    return of(text).toString();
  }

  /** Returns the name under which a catalog keeps a function, apart from its matrices. */
  public Name asFunction() {
    return new Name(text.toLowerCase(Locale.ROOT) + "()", false, span);
  }

  @Override
  public String toString() {
    return quoted ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }
}
