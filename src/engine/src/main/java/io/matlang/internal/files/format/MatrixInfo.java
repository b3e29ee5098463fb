package io.matlang.internal.files.format;

import io.matlang.Entry;
import io.matlang.internal.files.text.Numerals;
import io.matlang.semiring.Semiring;
import java.util.List;
import java.util.OptionalLong;

/**
 * What a writer knows of a matrix before its first entry.
 *
 * @param rows the size if it is numbered, empty if it is keyed
 * @param unitRows whether the rows are the unit size, as in a row vector
 * @param statesForm whether to say what the {@link #form} is, because the entries will not show it
 */
public record MatrixInfo(
    Semiring semiring,
    OptionalLong rows,
    OptionalLong cols,
    boolean unitRows,
    boolean unitCols,
    boolean statesForm) {
  public MatrixInfo {
    rows = unitRows ? OptionalLong.of(1) : rows;
    cols = unitCols ? OptionalLong.of(1) : cols;
  }

  public MatrixInfo(
      Semiring semiring, OptionalLong rows, OptionalLong cols, boolean unitRows, boolean unitCols) {
    this(semiring, rows, cols, unitRows, unitCols, false);
  }

  /** Returns the form; a 1×1 is a matrix. */
  public Form form() {
    return unitRows == unitCols ? Form.MATRIX : unitCols ? Form.COLUMN : Form.ROW;
  }

  /** Returns this for a file that starts with these entries, and is to load back in its form. */
  public MatrixInfo startingWith(List<Entry> first) {
    Form shown =
        Form.shownBy(
            first.stream().map(entry -> Numerals.format(entry.row())).toList(),
            first.stream().map(entry -> Numerals.format(entry.col())).toList());
    return new MatrixInfo(semiring, rows, cols, unitRows, unitCols, shown != form());
  }
}
