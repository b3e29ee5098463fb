package io.matlang;

import java.util.List;
import java.util.Optional;

/** Where a matrix has its entries: how many fall in each cell of a grid laid over it. */
public non-sealed interface Sparsity extends Result {
  /** Returns the number of rows of the grid, at most that of the matrix. */
  int height();

  /** Returns the number of columns of the grid, at most that of the matrix. */
  int width();

  /** Returns the number of entries in a cell. Both positions count from 0. */
  long count(int row, int col);

  /** Returns how many of the matrix's rows fall in a row of the grid. */
  default long rowsIn(int row) {
    return 1;
  }

  /** Returns how many of the matrix's columns fall in a column of the grid. */
  default long colsIn(int col) {
    return 1;
  }

  /** Returns the keys and the values, if the matrix is small and has a cell for each position. */
  default Optional<Detail> detail() {
    return Optional.empty();
  }

  /** A small matrix in full. */
  interface Detail {
    /** Returns the keys of the rows in order, or none if their size is numbered. */
    List<Object> rowKeys();

    /** Returns the keys of the columns in order, or none if their size is numbered. */
    List<Object> colKeys();

    /** Returns the value in a cell that has an entry; true is 1. */
    double value(int row, int col);
  }
}
