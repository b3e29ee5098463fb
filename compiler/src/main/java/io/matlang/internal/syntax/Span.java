package io.matlang.internal.syntax;

import io.matlang.error.MatlangException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The characters from {@code start} up to {@code end} in a source. */
public record Span(Source source, int start, int end) {
  public static final Span NONE = new Span(Source.NONE, 0, 0);

  /** Returns the span from the start of this one to the end of a later one. */
  public Span through(Span last) {
    return new Span(source, start, last.end);
  }

  /** Returns the first place in this span where some words stand, or else the whole span. */
  public Span narrowedTo(String words) {
    Matcher found =
        Pattern.compile("(?<![\\w.])" + Pattern.quote(words) + "(?!\\w)", Pattern.CASE_INSENSITIVE)
            .matcher(source.text())
            .region(start, end);
    return found.find() ? new Span(source, found.start(), found.end()) : this;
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
