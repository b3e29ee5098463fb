package io.matlang.internal.files.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.matlang.error.MatlangException.Kind;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;

/** A file's characters, with a look at their start and a bound on the length of a line. */
public final class TextInput extends Reader {
  /**
   * Stands for bytes that are no character in the encoding. They are an error only where they
   * matter, so that a stray byte in a comment does no harm.
   */
  public static final char UNDECODABLE = '\uFFFF';

  private static final char BYTE_ORDER_MARK = '\uFEFF';
  private static final int HEAD_LENGTH = 1 << 16;
  private static final int HEAD_LINES = 8;

  private final Place place;

  private final Charset charset;
  private final Reader decoded;

  private String head = "";
  private int headPosition;
  private boolean headIsAll;
  private long skippedLines;

  private long line = 1;
  private int lineLength;
  private char previous;

  TextInput(Place place, InputStream bytes, String start, ReadOptions options) {
    this.place = place;
    charset = charset(start, options);
    decoded =
        new InputStreamReader(
            bytes,
            charset
                .newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .onUnmappableCharacter(CodingErrorAction.REPLACE)
                .replaceWith(String.valueOf(UNDECODABLE)));
    fillHead();
    while (headPosition < head.length() && head.charAt(headPosition) == BYTE_ORDER_MARK) {
      headPosition++;
    }
    skipLines(options.get(Option.SKIP).map(Integer::parseInt).orElse(0));
  }

  /** A byte-order mark decides, then the user, then where the zero bytes of ASCII text fall. */
  private static Charset charset(String start, ReadOptions options) {
    if (start.startsWith("\357\273\277")) {
      return UTF_8;
    }
    if (start.startsWith("\377\376\0\0") || start.startsWith("\0\0\376\377")) {
      return Charset.forName("UTF-32");
    }
    if (start.startsWith("\377\376") || start.startsWith("\376\377")) {
      return StandardCharsets.UTF_16;
    }
    if (options.has(Option.ENCODING)) {
      return Charset.forName(options.get(Option.ENCODING).orElseThrow());
    }
    if (start.matches("(?s)([^\0]\0){2}.*")) {
      return StandardCharsets.UTF_16LE;
    }
    return start.matches("(?s)(\0[^\0]){2}.*") ? StandardCharsets.UTF_16BE : UTF_8;
  }

  /** Reads ahead far enough to show a few lines, even those of a wide grid. */
  private void fillHead() {
    StringBuilder text = new StringBuilder(head());
    char[] chunk = new char[8192];
    long enough = line + HEAD_LINES;
    while (!headIsAll
        && (text.length() < HEAD_LENGTH
            || (line < enough && text.length() <= 2 * FileLimits.LINE_LENGTH))) {
      int count = decode(chunk, 0, chunk.length);
      headIsAll = count < 0;
      text.append(chunk, 0, Math.max(count, 0));
    }
    head = text.toString();
    headPosition = 0;
  }

  /** Drops lines from the start. */
  public void skipLines(long count) {
    long target = skippedLines + count;
    while (skippedLines < target && headPosition < head.length()) {
      char next = nextOfHead();
      if (next == '\r' && head.startsWith("\n", headPosition)) {
        next = nextOfHead();
      }
      if (next == '\r' || next == '\n') {
        skippedLines++;
      }
    }
    if (count > 0 && head.length() - headPosition < HEAD_LENGTH) {
      fillHead();
    }
  }

  private char nextOfHead() {
    char next = head.charAt(headPosition++);
    if (headPosition == head.length()) {
      fillHead();
    }
    return next;
  }

  /** Puts text back before what is left to read, which then starts after so many lines. */
  void unread(String text, long linesBefore) {
    head = text + head();
    headPosition = 0;
    skippedLines = linesBefore;
  }

  public long skippedLines() {
    return skippedLines;
  }

  /** Returns the start of what is left to read, and leaves it to be read. */
  public String head() {
    return head.substring(headPosition);
  }

  /** Returns the whole lines of the {@link #head}. */
  public Stream<String> headLines() {
    String text = head();
    return (headIsAll
            ? text
            : text.substring(0, Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1))
        .lines();
  }

  /** Whether the {@link #head} reaches to the end of the file. */
  public boolean headIsAll() {
    return headIsAll;
  }

  @Override
  public int read(char[] buffer, int offset, int length) {
    if (headPosition == head.length()) {
      return headIsAll ? -1 : decode(buffer, offset, length);
    }
    int count = Math.min(length, head.length() - headPosition);
    head.getChars(headPosition, headPosition + count, buffer, offset);
    headPosition += count;
    return count;
  }

  private int decode(char[] buffer, int offset, int length) {
    int count;
    try {
      count = decoded.read(buffer, offset, length);
    } catch (IOException e) {
      throw place.cannot("read", e);
    }
    for (int i = offset; i < offset + count; i++) {
      char next = buffer[i];
      if (next == '\n' || next == '\r') {
        line += next == '\n' && previous == '\r' ? 0 : 1;
        lineLength = 0;
      } else if (next == 0) {
        throw place.at(line).invalid("the file holds a zero byte, so it is not text");
      } else if (++lineLength > FileLimits.LINE_LENGTH) {
        throw place
            .at(line)
            .error(Kind.LIMIT, "the line has more than " + FileLimits.LINE_LENGTH + " characters");
      }
      previous = next;
    }
    return count;
  }

  /** Returns a label from this input, unless the encoding has garbled it. */
  public String decoded(String label, long onLine) {
    if (label.indexOf(UNDECODABLE) >= 0) {
      throw place
          .at(onLine)
          .invalid(
              Place.quote(label) + " is not valid " + charset,
              "name the file's encoding, as in " + Option.ENCODING.hint("windows-1252"));
    }
    return label;
  }

  public Place place() {
    return place;
  }

  Charset charset() {
    return charset;
  }

  /** Does nothing: the {@link FileInput} owns the bytes. */
  @Override
  public void close() {}
}
