package io.matlang.internal.files.delimited;

import io.matlang.internal.files.format.EntryReader;
import io.matlang.internal.files.format.FileFormat;
import io.matlang.internal.files.format.MatrixReader;
import io.matlang.internal.files.format.ResultWriter;
import io.matlang.internal.files.table.ColumnPicker;
import io.matlang.internal.files.table.GridColumns;
import io.matlang.internal.files.table.GridDetector;
import io.matlang.internal.files.table.ListColumns;
import io.matlang.internal.files.table.SampledTable;
import io.matlang.internal.files.text.Delimiter;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.internal.files.text.TextInput;
import io.matlang.semiring.Semiring;
import java.util.Optional;

/** Text in columns. It reads any text, whatever its delimiter, so it is tried last. */
public final class DelimitedFormat implements FileFormat {
  private final String ending;
  private final Delimiter delimiter;

  public DelimitedFormat(String ending, Delimiter delimiter) {
    this.ending = ending;
    this.delimiter = delimiter;
  }

  @Override
  public Optional<String> ending() {
    return Optional.of(ending);
  }

  @Override
  public Optional<EntryReader> reader(
      TextInput input, Semiring semiring, ReadOptions options, MatrixReader.Expected expected) {
    SampledTable table = new SampledTable(input, options);
    Optional<GridColumns> grid = new GridDetector(table, options, expected).detect();
    if (grid.isEmpty()) {
      ListColumns columns = new ColumnPicker(table, options, expected).pick();
      return Optional.of(new ListReader(input, semiring, options, table, columns));
    }
    GridReader reader = new GridReader(input, semiring, options, table, grid.get());
    return Optional.of(
        grid.get().labels().isEmpty() && (table.names().isEmpty() || grid.get().vector())
            ? new NumberedGridReader(reader, semiring, options, grid.get().cells().size())
            : reader);
  }

  @Override
  public ResultWriter writer() {
    return new DelimitedWriter(delimiter);
  }
}
