package io.matlang;

/** Where a matrix has its entries: how many fall in each cell of a grid laid over it. */
public non-sealed interface Sparsity extends Result {
  /** Returns the number of rows of the grid, at most that of the matrix. */
  int height();

  /** Returns the number of columns of the grid, at most that of the matrix. */
  int width();

  /** Returns the number of entries in a cell. Both positions count from 0. */
  long count(int row, int col);
}
