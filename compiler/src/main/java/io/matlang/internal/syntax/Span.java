package io.matlang.internal.syntax;

import io.matlang.error.MatlangException;

/** The characters from {@code start} up to {@code end} in a source. */
public record Span(Source source, int start, int end) {
  public static final Span NONE = new Span(Source.NONE, 0, 0);

  /** Returns the span from the start of this one to the end of a later one. */
  public Span through(Span last) {
    return new Span(source, start, last.end);
  }

  public String text() {
    return source.text().substring(start, end);
  }

  /** Returns the line and the column of the first character. */
  public MatlangException.Position position() {
    return source.position(start);
  }

  public boolean isNone() {
    return source.text().isEmpty();
  }
}
