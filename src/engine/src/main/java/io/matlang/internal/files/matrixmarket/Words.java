package io.matlang.internal.files.matrixmarket;

import io.matlang.internal.files.text.Place;
import io.matlang.internal.files.text.TextInput;
import io.matlang.internal.types.Values;
import java.io.BufferedReader;
import java.io.IOException;

/** The lines of a Matrix Market file, each split at its blanks. */
final class Words {
  /** One more than the longest valid line, the banner, has. */
  private static final int MOST = 6;

  private final Place file;
  private final BufferedReader lines;
  private final int[] starts = new int[MOST];
  private final int[] ends = new int[MOST];
  private String text = "";
  private int count;
  private long line;

  Words(TextInput input) {
    file = input.place();
    lines = new BufferedReader(input, 1 << 16);
    line = input.skippedLines();
  }

  /** Trims a line, and mends the no-break spaces of one that was copied from a web page. */
  static String normalize(String line) {
    return line.replace('\u00A0', ' ').trim();
  }

  /** Moves to the next line that is not blank. */
  boolean nextLine() {
    try {
      for (String next; (next = lines.readLine()) != null; ) {
        line++;
        split(next);
        if (count > 0) {
          return true;
        }
      }
      return false;
    } catch (IOException e) {
      throw file.cannot("read", e);
    }
  }

  /** Moves to the next line that is neither blank nor a comment. */
  boolean nextData() {
    while (nextLine()) {
      if (!isComment()) {
        return true;
      }
    }
    return false;
  }

  private void split(String next) {
    text = normalize(next);
    count = 0;
    for (int at = 0; at < text.length() && count < MOST; at++) {
      if (text.charAt(at) > ' ') {
        starts[count] = at;
        while (at < text.length() && text.charAt(at) > ' ') {
          at++;
        }
        ends[count++] = at;
      }
    }
  }

  boolean isComment() {
    return text.charAt(starts[0]) == '%' || text.charAt(starts[0]) == '#';
  }

  int count() {
    return count;
  }

  String get(int index) {
    return text.substring(starts[index], ends[index]);
  }

  /** Returns a word as a whole number from 0, or -1 if it is none that fits 64 bits. */
  long natural(int index) {
    try {
      return Math.max(-1, Long.parseLong(text, starts[index], ends[index], 10));
    } catch (NumberFormatException e) {
      // MATLAB and NumPy write indices as 1.0000e+00 unless they are told not to.
      return Math.max(-1, Values.integer(get(index)).orElse(-1));
    }
  }

  String text() {
    return text;
  }

  long line() {
    return line;
  }

  Place place() {
    return file.at(line);
  }
}
