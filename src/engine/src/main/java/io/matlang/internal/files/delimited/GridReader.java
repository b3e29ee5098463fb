package io.matlang.internal.files.delimited;

import io.matlang.internal.files.format.EntryReader;
import io.matlang.internal.files.format.Layout;
import io.matlang.internal.files.table.Column;
import io.matlang.internal.files.table.GridColumns;
import io.matlang.internal.files.table.SampledTable;
import io.matlang.internal.files.text.Option;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.internal.files.text.TextInput;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.List;

/** Reads a dense table; the side that has no labels, if any, is labelled 1, 2, 3 and so on. */
final class GridReader extends EntryReader {
  private final SampledTable table;
  private final GridColumns grid;
  private final List<String> colLabels = new ArrayList<>();
  private final boolean ignoresValues;
  private String rowLabel = "";
  private long rows;
  private int cell;

  GridReader(
      TextInput input,
      Semiring semiring,
      ReadOptions options,
      SampledTable table,
      GridColumns grid) {
    super(input, table.values(semiring, grid.cells()), options);
    this.table = table;
    this.grid = grid;
    ignoresValues = options.is(Option.VAL, "none");
    for (Column column : grid.cells()) {
      colLabels.add(grid.vector() ? UNIT : table.heading(column, colLabels.size() + 1));
    }
    cell = colLabels.size();
  }

  @Override
  public Layout layout() {
    return new Layout.Labelled(grid.vector());
  }

  @Override
  public long line() {
    return table.line();
  }

  @Override
  protected boolean advance() {
    if (cell == colLabels.size()) {
      if (!table.next(table.columns().size())) {
        return false;
      }
      rows++;
      rowLabel = grid.labels().map(table::label).orElseGet(() -> Long.toString(rows));
      cell = 0;
    }
    Object value = parse(table.cell(grid.cells().get(cell)));
    set(
        rowLabel,
        colLabels.get(cell++),
        ignoresValues && !values.isZero(value) ? values.one() : value);
    return true;
  }
}
