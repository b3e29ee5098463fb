package io.matlang.internal.syntax;

/** One token. The text of a string or a quoted name is without its quotes. */
record Token(Type type, String text, Span span) {
  enum Type {
    WORD,
    QUOTED_NAME,
    NUMBER,
    STRING,
    /** {@code $$...$$} or {@code $tag$...$tag$}, whose text is the tag with its dollars. */
    BODY,
    SYMBOL,
    END
  }

  /** Whether this is the given symbol, or the given keyword in any letter case. */
  boolean is(String spelling) {
    return (type == Type.WORD || type == Type.SYMBOL) && text.equalsIgnoreCase(spelling);
  }

  boolean isName() {
    return type == Type.WORD || type == Type.QUOTED_NAME;
  }

  /** Returns what stands between the tags of a body. */
  Span inside() {
    return new Span(span.source(), span.start() + text.length(), span.end() - text.length());
  }

  String describe() {
    return type == Type.END
        ? "the end of the text"
        : "'" + Diagnostic.abbreviate(span.text()) + "'";
  }
}
