package io.matlang.internal.files.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lines of a file that are neither blank nor a comment, with their numbers. */
public final class Lines {
  private final Place file;
  private final BufferedReader reader;
  private final boolean comments;
  private long line;

  public Lines(TextInput input, ReadOptions options) {
    file = input.place();
    reader = new BufferedReader(input, 1 << 16);
    comments = !options.is(Option.COMMENTS, "false");
    line = input.skippedLines();
  }

  /** Returns the first few such lines, and leaves them to be read. */
  public static List<String> peek(TextInput input) {
    return input
        .headLines()
        .map(String::strip)
        .filter(text -> !text.isEmpty() && !text.startsWith("#"))
        .limit(100)
        .toList();
  }

  /** Returns the next line without the blanks around it, or null at the end. */
  public @Nullable String next() {
    try {
      for (String text; (text = reader.readLine()) != null; ) {
        line++;
        String bare = text.trim();
        if (!bare.isEmpty() && !(comments && bare.startsWith("#"))) {
          return bare;
        }
      }
      return null;
    } catch (IOException e) {
      throw file.cannot("read", e);
    }
  }

  public long line() {
    return line;
  }
}
