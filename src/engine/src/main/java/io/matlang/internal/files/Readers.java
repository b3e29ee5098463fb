package io.matlang.internal.files;

import io.matlang.internal.files.MatrixReader.Expected;
import io.matlang.semiring.Semiring;
import java.util.Optional;

/** Chooses the reader for a file by what its first lines hold. */
final class Readers {
  private Readers() {}

  /** Returns the reader for the input's format, which then owns the input. */
  static MatrixReader of(
      TextInput input, Semiring semiring, ReadOptions options, Expected expected) {
    EntryReader reader = null;
    try {
      reader = forFormat(input, semiring, options, expected);
      reader.checkShape(expected);
      return reader;
    } catch (RuntimeException e) {
      if (reader != null) {
        reader.close();
      }
      input.close();
      throw e;
    }
  }

  private static EntryReader forFormat(
      TextInput input, Semiring semiring, ReadOptions options, Expected expected) {
    if (MatrixMarketHeader.announces(input)) {
      return new MatrixMarketReader(input, semiring, options);
    }
    if (JsonReader.announces(input)) {
      return new JsonReader(input, semiring, options, expected);
    }
    Table table = new Table(input, options);
    Optional<GridColumns> grid = new GridDetector(table, options, expected).detect();
    if (grid.isEmpty()) {
      ListColumns columns = new ColumnPicker(table, options, expected).pick();
      return new ListReader(input, semiring, options, table, columns);
    }
    GridReader reader = new GridReader(input, semiring, options, table, grid.get());
    return grid.get().labels().isEmpty() && (table.names().isEmpty() || grid.get().vector())
        ? new NumberedGridReader(reader, semiring, options, grid.get().cells().size())
        : reader;
  }
}
