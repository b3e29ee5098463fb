package io.matlang.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Test data in the JVM: distinct positions in row order, each with a value. Indices start at 0. */
final class SparseMatrix {
  private final int rows;
  private final int cols;
  private final long[] positions;
  private final double[] values;

  SparseMatrix(int rows, int cols, long[] positions, double[] values) {
    this.rows = rows;
    this.cols = cols;
    this.positions = positions;
    this.values = values;
  }

  /** Gives each position a whole value from 1 to 9, so that sums are exact in any order. */
  static SparseMatrix at(int rows, int cols, LongStream positions, long seed) {
    long[] distinct = sortedDistinct(positions);
    double[] values =
        new SplittableRandom(seed).ints(distinct.length, 1, 10).asDoubleStream().toArray();
    return new SparseMatrix(rows, cols, distinct, values);
  }

  /** Returns a column with an entry in every row. */
  static SparseMatrix column(int rows, long seed) {
    return at(rows, 1, IntStream.range(0, rows).mapToLong(row -> position(row, 0)), seed);
  }

  static long position(int row, int col) {
    return (long) row << Integer.SIZE | col;
  }

  /** Unlike {@link LongStream#distinct}, this boxes nothing. */
  static long[] sortedDistinct(LongStream positions) {
    long[] sorted = positions.sorted().toArray();
    return IntStream.range(0, sorted.length)
        .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
        .mapToLong(i -> sorted[i])
        .toArray();
  }

  int rows() {
    return rows;
  }

  int cols() {
    return cols;
  }

  int entries() {
    return positions.length;
  }

  int row(int entry) {
    return (int) (positions[entry] >> Integer.SIZE);
  }

  int col(int entry) {
    return (int) positions[entry];
  }

  double value(int entry) {
    return values[entry];
  }

  /** Writes a Matrix Market file. */
  void write(Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("%%MatrixMarket matrix coordinate real general\n");
      out.write(rows + " " + cols + " " + entries() + "\n");
      for (int i = 0; i < entries(); i++) {
        out.write((row(i) + 1) + " " + (col(i) + 1) + " " + values[i] + "\n");
      }
    }
  }
}
