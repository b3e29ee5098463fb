package io.matlang.internal.files.table;

import io.matlang.internal.files.text.Delimiter;
import io.matlang.internal.files.text.Option;
import io.matlang.internal.files.text.ReadOptions;
import java.io.IOException;
import java.io.Reader;

/**
 * Cuts comments down to their marker before the CSV parser can trip over a quote in one.
 *
 * <p>A line such as {@code #java,#python,3} may be data, so it passes unless the user has spoken.
 */
final class CommentFilter extends Reader {
  private enum State {
    LINE_START,
    AFTER_MARKER,
    COMMENT,
    CELLS,
    QUOTES
  }

  private final Reader source;
  private final Delimiter delimiter;
  private final boolean none;
  private final boolean all;
  private State state = State.LINE_START;
  private char previous = '\n';

  CommentFilter(Reader source, Delimiter delimiter, ReadOptions options) {
    this.source = source;
    this.delimiter = delimiter;
    none = options.is(Option.COMMENTS, "false");
    all = options.is(Option.COMMENTS, "true");
  }

  static boolean isMarker(char character) {
    return character == '#' || character == '%';
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    boolean blanks = delimiter.equals(Delimiter.BLANKS);
    int kept = 0;
    while (kept == 0 && length > 0) {
      int count = source.read(buffer, offset, length);
      if (count < 0) {
        return -1;
      }
      for (int i = offset; i < offset + count; i++) {
        char next = blanks && buffer[i] == '\t' && state != State.QUOTES ? ' ' : buffer[i];
        state = after(next);
        previous = next;
        if (state != State.COMMENT) {
          buffer[offset + kept++] = next;
        }
      }
    }
    return kept;
  }

  private State after(char next) {
    if (state == State.QUOTES) {
      return next == '"' ? State.CELLS : State.QUOTES;
    }
    if (next == '\n' || next == '\r') {
      return State.LINE_START;
    }
    if (state == State.CELLS) {
      return next == '"' && opensQuotes() ? State.QUOTES : State.CELLS;
    }
    if (state == State.LINE_START) {
      if (isMarker(next) && !none) {
        return State.AFTER_MARKER;
      }
      return next == '"' ? State.QUOTES : next == ' ' ? State.LINE_START : State.CELLS;
    }
    boolean mayBeLabel =
        Character.isLetterOrDigit(next)
            || next == '_'
            || (next == delimiter.character() && next > ' ');
    return state == State.AFTER_MARKER && mayBeLabel && !all ? State.CELLS : State.COMMENT;
  }

  /** A quote inside a cell, as in {@code 5" disk}, is just a character. */
  private boolean opensQuotes() {
    return previous == delimiter.character() || previous == ' ' || previous == '"';
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
