package io.matlang.internal.files.table;

import io.matlang.error.MatlangException;
import io.matlang.internal.files.text.FileLimits;
import io.matlang.internal.files.text.Place;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One row of a table.
 *
 * @param quoted which cells were in quotes, or have the type of a text; the others are trimmed
 */
public record Row(long line, List<String> cells, BitSet quoted) {
  /** Returns a row whose cells came apart already, if it keeps to the limits. */
  public static Row checked(Place place, List<String> cells, BitSet texts) {
    if (cells.size() > FileLimits.COLUMNS) {
      throw place.error(
          MatlangException.Kind.LIMIT, "the row has more than " + FileLimits.COLUMNS + " cells");
    }
    long length = 0;
    for (String cell : cells) {
      length += cell.length();
    }
    if (length > FileLimits.LINE_LENGTH) {
      throw place.error(
          MatlangException.Kind.LIMIT,
          "the row has more than " + FileLimits.LINE_LENGTH + " characters");
    }
    return new Row(place.line(), cells, texts);
  }

  /** Whether the character is trimmed from a cell: a blank, a byte-order mark or DOS's Ctrl-Z. */
  public static boolean isPadding(char character) {
    return (character <= ' ' || character > '~')
        && (Character.isSpaceChar(character) || "\t\uFEFF\u001A".indexOf(character) >= 0);
  }

  int size() {
    return cells.size();
  }

  /** Returns a cell, which past the end of the row is empty. */
  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** Returns the size without the empty cells at the end. */
  int filled() {
    int filled = cells.size();
    while (filled > 0 && cells.get(filled - 1).isEmpty()) {
      filled--;
    }
    return filled;
  }

  /** Returns the number of empty cells at the start. */
  int indent() {
    int indent = 0;
    while (indent < cells.size() && cells.get(indent).isEmpty() && !quoted.get(indent)) {
      indent++;
    }
    return indent;
  }

  /** Returns the row without its first cells, as far as they are empty. */
  Row outdent(int margin) {
    int dropped = Math.min(margin, indent());
    int end = Math.max(filled(), cells.size() - margin + dropped);
    return new Row(
        line, cells.subList(dropped, Math.max(dropped, end)), quoted.get(dropped, cells.size()));
  }

  /** Returns the row with empty cells added, up to a size. */
  Row padded(int size) {
    return cells.size() >= size
        ? this
        : new Row(line, IntStream.range(0, size).mapToObj(this::cell).toList(), quoted);
  }

  /** Whether the row starts as a comment does. */
  boolean isMarked() {
    return !quoted.get(0) && !cell(0).isEmpty() && CommentFilter.isMarker(cell(0).charAt(0));
  }
}
