package io.matlang.internal.files.matrixmarket;

import io.matlang.internal.files.text.LineScanner;
import io.matlang.internal.files.text.Place;
import io.matlang.internal.files.text.TextInput;
import io.matlang.internal.types.Values;

/** The lines of a Matrix Market file, each split at its blanks. */
final class Words {
  /** One more than the longest valid line, the banner, has. */
  private static final int MOST = 6;

  private final Place file;
  private final LineScanner lines;

  Words(TextInput input) {
    file = input.place();
    lines = new LineScanner(input, ' ', MOST);
  }

  /** Trims a line, and mends the no-break spaces of one that was copied from a web page. */
  static String normalize(String line) {
    return line.replace('\u00A0', ' ').trim();
  }

  /** Moves to the next line that is not blank. */
  boolean nextLine() {
    while (lines.next()) {
      if (lines.count() > 0) {
        return true;
      }
    }
    return false;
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

  boolean isComment() {
    return lines.first() == '%' || lines.first() == '#';
  }

  int count() {
    return lines.count();
  }

  String get(int index) {
    return lines.field(index);
  }

  /** Returns a word as a whole number from 0, or -1 if it is none that fits 64 bits. */
  long natural(int index) {
    long usual = lines.natural(index);
    // MATLAB and NumPy write indices as 1.0000e+00 unless they are told not to.
    return usual >= 0 ? usual : Math.max(-1, Values.integer(get(index)).orElse(-1));
  }

  String text() {
    return normalize(lines.text());
  }

  long line() {
    return lines.line();
  }

  Place place() {
    return file.at(line());
  }
}
