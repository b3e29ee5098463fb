package io.matlang.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** A matrix with all of its values written out. Indices count from 0. */
public final class Dense {
  /** Gives the value at each position. */
  interface Values {
    double at(int row, int col);
  }

  final Ring ring;
  final Axis rows;
  final Axis cols;
  private final double[][] values;

  Dense(Ring ring, Axis rows, Axis cols, Values source) {
    this.ring = ring;
    this.rows = rows;
    this.cols = cols;
    this.values = new double[rows.count][cols.count];
    for (int i = 0; i < rows.count; i++) {
      for (int j = 0; j < cols.count; j++) {
        values[i][j] = source.at(i, j);
        Oracle.require(ring.holds(values[i][j]));
      }
    }
  }

  double at(int row, int col) {
    return values[row][col];
  }

  boolean has(int row, int col) {
    return values[row][col] != ring.zero;
  }

  boolean isScalar() {
    return rows == Axis.UNIT && cols == Axis.UNIT;
  }

  DoubleStream row(int row) {
    return Arrays.stream(values[row]).map(value -> value + 0.0);
  }

  /** Returns the value at a position of a shape that it stretches to. */
  double stretched(int row, int col) {
    return values[rows == Axis.UNIT ? 0 : row][cols == Axis.UNIT ? 0 : col];
  }

  /** Repeats it along the unit dimensions in which another is wider. */
  Dense stretch(Dense other) {
    return new Dense(
        ring,
        rows == Axis.UNIT ? other.rows : rows,
        cols == Axis.UNIT ? other.cols : cols,
        this::stretched);
  }

  /** Returns a matrix of the same shape and semiring. */
  Dense with(Values source) {
    return new Dense(ring, rows, cols, source);
  }

  /** Gives each entry a new value in some semiring. What is absent stays absent. */
  Dense mapEntries(Ring target, Values source) {
    return new Dense(target, rows, cols, (i, j) -> has(i, j) ? source.at(i, j) : target.zero);
  }

  /** Returns the entries, sorted by row and column. */
  public List<Cell> cells() {
    List<Cell> cells = new ArrayList<>();
    for (int i = 0; i < rows.count; i++) {
      for (int j = 0; j < cols.count; j++) {
        if (has(i, j)) {
          cells.add(new Cell(rows.key(i), cols.key(j), ring.box(at(i, j))));
        }
      }
    }
    return cells;
  }
}
