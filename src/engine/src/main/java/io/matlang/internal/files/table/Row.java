package io.matlang.internal.files.table;

import java.util.BitSet;
import java.util.List;

/**
 * One row of a table.
 *
 * @param quoted which cells were in quotes; the others are trimmed
 */
public record Row(long line, List<String> cells, BitSet quoted) {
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

  /** Whether the row starts as a comment does. */
  boolean isMarked() {
    return !quoted.get(0) && !cell(0).isEmpty() && CommentFilter.isMarker(cell(0).charAt(0));
  }
}
