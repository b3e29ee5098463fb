package io.matlang.internal.syntax;

import io.matlang.error.MatlangException;

/** A text, with the name under which errors cite it. */
public record Source(String name, String text) {
  /** The source of trees that the compiler builds itself. */
  public static final Source NONE = new Source("", "");

  int lineStart(int offset) {
    return text.lastIndexOf('\n', offset - 1) + 1;
  }

  int lineEnd(int offset) {
    int end = text.indexOf('\n', offset);
    return end < 0 ? text.length() : end;
  }

  MatlangException.Position position(int offset) {
    long line = 1 + text.substring(0, offset).chars().filter(c -> c == '\n').count();
    return new MatlangException.Position(
        name, line, 1 + text.codePointCount(lineStart(offset), offset));
  }
}
