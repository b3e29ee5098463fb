package io.matlang.internal.files.table;

import io.matlang.internal.files.text.Delimiter;
import io.matlang.internal.files.text.LineScanner;
import io.matlang.internal.files.text.TextInput;

/**
 * Reads the rows of a list for as long as they hold only plain numbers, as large graphs do. That is
 * several times faster than the CSV parser, which takes over at the first row that holds more.
 */
final class NumberRows {
  private final LineScanner lines;
  private final int width;
  private final int row;
  private final int col;

  NumberRows(TextInput text, Delimiter delimiter, int width, Column row, Column col) {
    this.lines = new LineScanner(text, delimiter.character(), width + 1);
    this.width = width;
    this.row = row.index();
    this.col = col.index();
  }

  /** Moves to the next row, unless that is one for the CSV parser or there is none. */
  boolean next() {
    if (!lines.next()) {
      return false;
    }
    if (lines.count() == width && row() >= 0 && col() >= 0 && (width == 2 || lines.isNumeric())) {
      return true;
    }
    lines.giveBack();
    return false;
  }

  long row() {
    return lines.natural(row);
  }

  long col() {
    return lines.natural(col);
  }

  String cell(Column column) {
    return lines.field(column.index());
  }

  long line() {
    return lines.line();
  }
}
