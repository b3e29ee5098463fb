package io.matlang.internal.files.format;

import io.matlang.semiring.Semiring;
import java.util.OptionalLong;

/**
 * What a writer knows of a matrix before its first entry.
 *
 * @param rows the size if it is numbered, empty if it is keyed
 * @param unitRows whether the rows are the unit size, as in a row vector
 */
public record MatrixInfo(
    Semiring semiring, OptionalLong rows, OptionalLong cols, boolean unitRows, boolean unitCols) {

  public MatrixInfo {
    rows = unitRows ? OptionalLong.of(1) : rows;
    cols = unitCols ? OptionalLong.of(1) : cols;
  }
}
