package io.matlang.internal.files.table;

import io.matlang.internal.files.format.EntryReader;
import io.matlang.internal.files.format.Form;
import io.matlang.internal.files.format.MatrixReader.Expected;
import io.matlang.internal.files.format.Sides;
import io.matlang.internal.files.format.SpooledReader;
import io.matlang.internal.files.text.Option;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads a table as a grid or as a list, whichever it is. */
public final class Tables {
  private Tables() {}

  /**
   * Returns the reader.
   *
   * @param stated the form that the file states outside its table, which counts for a saved matrix
   */
  public static EntryReader reader(
      SampledTable table, Semiring semiring, Expected expected, Optional<Form> stated) {
    Optional<GridColumns> grid = new GridDetector(table, expected).detect();
    if (grid.isEmpty()) {
      ListColumns columns = new ColumnPicker(table, expected).pick(stated.or(table::statedForm));
      new Doubts(table, expected).raise(columns);
      return new ListReader(table, semiring, columns);
    }
    new Doubts(table, expected).raise(grid.get());
    GridReader reader = new GridReader(table, semiring, grid.get());
    return reader.isNumbered()
        ? new SpooledReader(reader, semiring, table.options(), () -> 0)
        : reader;
  }

  /** Reads a list whose format says what its sides are. */
  public static EntryReader listReader(SampledTable table, Semiring semiring, Sides sides) {
    ListColumns columns = new ColumnPicker(table, Expected.MATRIX).pick(Optional.empty());
    return new ListReader(
        table,
        semiring,
        new ListColumns(columns.row(), columns.col(), columns.value(), columns.form(), sides));
  }

  /** Returns the labels in one column, which an option may pick, of a table that has no header. */
  public static List<String> labels(SampledTable table) {
    Column column = table.given(Option.ROW).orElse(table.columns().get(0));
    List<String> labels = new ArrayList<>();
    while (table.next(column.index() + 1)) {
      if (table.lacksLabel(column)) {
        throw table.place().invalid("the label in column " + column.reference() + " is missing");
      }
      labels.add(table.label(column));
    }
    return labels;
  }
}
