package io.matlang.internal.files.text;

import java.util.Arrays;

/** Splits lines into fields where they stand in its buffer, so that a number needs no string. */
public final class LineScanner {
  /** A long holds any number of this many digits. */
  private static final int LONG_DIGITS = 18;

  private final TextInput input;
  private final char delimiter;
  private final int[] starts;
  private final int[] ends;
  private final long[] naturals;
  private char[] buffer = new char[1 << 16];
  private int limit;
  private int lineStart;
  private int lineEnd;
  private int position;
  private int count;
  private boolean exhausted;
  private long line;

  /**
   * Reads what is left of the input.
   *
   * @param delimiter a space stands for any run of blanks
   * @param most how many fields of a line to find
   */
  public LineScanner(TextInput input, char delimiter, int most) {
    this.input = input;
    this.delimiter = delimiter;
    starts = new int[most];
    ends = new int[most];
    naturals = new long[most];
    line = input.skippedLines();
  }

  /** Moves to the next line, or returns false at the end. */
  public boolean next() {
    lineStart = position;
    int at = position;
    while (true) {
      while (at < limit && buffer[at] != '\n' && buffer[at] != '\r') {
        at++;
      }
      // The character after a CR may be its LF.
      if (at + 1 < limit || exhausted) {
        break;
      }
      at -= lineStart;
      fill();
    }
    if (lineStart == limit) {
      return false;
    }
    lineEnd = at;
    position =
        Math.min(
            limit, at + (at + 1 < limit && buffer[at] == '\r' && buffer[at + 1] == '\n' ? 2 : 1));
    line++;
    split();
    return true;
  }

  private void fill() {
    limit -= lineStart;
    System.arraycopy(buffer, lineStart, buffer, 0, limit);
    lineStart = 0;
    position = 0;
    if (limit == buffer.length) {
      buffer = Arrays.copyOf(buffer, 2 * limit);
    }
    int read = input.read(buffer, limit, buffer.length - limit);
    exhausted = read < 0;
    limit += Math.max(read, 0);
  }

  private void split() {
    count = 0;
    for (int at = lineStart; at <= lineEnd && count < starts.length; at++) {
      int start = at;
      long natural = 0;
      for (; at < lineEnd && !separates(buffer[at]); at++) {
        int digit = buffer[at] - '0';
        natural = digit < 0 || digit > 9 || natural < 0 ? -1 : 10 * natural + digit;
      }
      int length = at - start;
      if (length > 0 || delimiter != ' ') {
        boolean usual =
            length > 0 && length <= LONG_DIGITS && (length == 1 || buffer[start] != '0');
        starts[count] = start;
        ends[count] = at;
        naturals[count++] = usual ? natural : -1;
      }
    }
  }

  /** A line that was copied from a web page may have no-break spaces. */
  private boolean separates(char character) {
    return delimiter == ' ' ? character <= ' ' || character == '\u00A0' : character == delimiter;
  }

  public int count() {
    return count;
  }

  /** Returns a field that is a whole number from 0 as it is usually written, and else -1. */
  public long natural(int field) {
    return naturals[field];
  }

  public String field(int field) {
    return new String(buffer, starts[field], ends[field] - starts[field]);
  }

  /** Returns the first character of a line that has a field. */
  public char first() {
    return buffer[starts[0]];
  }

  /** Whether the line has nothing but delimiters and the characters of plain numbers. */
  public boolean isNumeric() {
    for (int at = lineStart; at < lineEnd; at++) {
      char next = buffer[at];
      boolean numeral =
          (next >= '0' && next <= '9')
              || next == '.'
              || next == '-'
              || next == '+'
              || next == 'e'
              || next == 'E';
      if (!numeral && next != delimiter && (delimiter != ' ' || next != '\t')) {
        return false;
      }
    }
    return true;
  }

  public String text() {
    return new String(buffer, lineStart, lineEnd - lineStart);
  }

  public long line() {
    return line;
  }

  /** Gives the current line and all that follows back to the input. */
  public void giveBack() {
    input.unread(new String(buffer, lineStart, limit - lineStart), line - 1);
  }
}
