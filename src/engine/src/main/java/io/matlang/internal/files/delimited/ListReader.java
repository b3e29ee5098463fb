package io.matlang.internal.files.delimited;

import io.matlang.internal.files.format.EntryReader;
import io.matlang.internal.files.format.Layout;
import io.matlang.internal.files.table.ListColumns;
import io.matlang.internal.files.table.SampledTable;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.internal.files.text.TextInput;
import io.matlang.semiring.Semiring;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a table with one entry in each row. */
final class ListReader extends EntryReader {
  private final SampledTable table;
  private final ListColumns columns;
  private final int needed;

  ListReader(
      TextInput input,
      Semiring semiring,
      ReadOptions options,
      SampledTable table,
      ListColumns columns) {
    super(input, table.values(semiring, columns.value().stream().toList()), options);
    this.table = table;
    this.columns = columns;
    needed =
        Stream.of(Optional.of(columns.row()), columns.col(), columns.value())
            .flatMap(Optional::stream)
            .mapToInt(column -> column.index() + 1)
            .max()
            .orElseThrow();
  }

  @Override
  public Layout layout() {
    return new Layout.Labelled(columns.vector());
  }

  @Override
  public long line() {
    return table.line();
  }

  @Override
  protected boolean advance() {
    if (!table.next(needed)) {
      return false;
    }
    String row = table.label(columns.row());
    String col = columns.col().isPresent() ? table.label(columns.col().get()) : UNIT;
    if (columns.vector()) {
      checkUnit(col);
    }
    set(
        row,
        col,
        columns.value().isPresent() ? parse(table.cell(columns.value().get())) : values.one());
    return true;
  }
}
