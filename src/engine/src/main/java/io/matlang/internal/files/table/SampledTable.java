package io.matlang.internal.files.table;

import io.matlang.error.MatlangException;
import io.matlang.internal.files.format.ValueParser;
import io.matlang.internal.files.text.Delimiter;
import io.matlang.internal.files.text.FormulaGuard;
import io.matlang.internal.files.text.Option;
import io.matlang.internal.files.text.Place;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.internal.files.text.TextInput;
import io.matlang.semiring.Semiring;
import java.util.List;
import java.util.stream.Stream;

/** A delimited file: what its first rows show of it, and a cursor over its rows of data. */
public final class SampledTable {
  private final TextInput input;
  private final ReadOptions options;
  private final Sample sample;
  private final Heading heading;
  private final List<Column> columns;
  private final boolean namesBothKeys;
  private final boolean startsWithNumbers;
  private final boolean endsWithNumbers;
  private final boolean comments;
  private final RowSplitter rows;
  private Row row;

  public SampledTable(TextInput input, ReadOptions options) {
    this.input = input;
    this.options = options;
    sample = Sample.of(input, options);
    if (sample.rows().isEmpty()) {
      throw input
          .place()
          .invalid(
              sample.complete() ? "the file is empty" : "the file starts with no rows of data");
    }
    heading = Heading.of(sample, input, options);
    columns = heading.columns(sample);
    if (columns.isEmpty()) {
      throw input.place().invalid("the file has no columns");
    }
    namesBothKeys = Role.namesBothKeys(heading.names());
    startsWithNumbers = columns.get(0).isNumeric();
    endsWithNumbers = columns.get(columns.size() - 1).isNumeric();
    comments = !options.is(Option.COMMENTS, "false");
    rows = new RowSplitter(input, input, sample.delimiter(), options);
    row = heading.body().isEmpty() ? sample.rows().get(0) : heading.body().get(0);
  }

  public List<Column> columns() {
    return columns;
  }

  /** Returns the header's cells, or none. */
  public List<String> names() {
    return heading.names();
  }

  /** Whether the whole table is known to have as many rows as columns. */
  boolean isSquare() {
    return sample.complete() && heading.body().size() == columns.size();
  }

  public ValueParser values(Semiring semiring, List<Column> valueColumns) {
    Stream<String> cells = valueColumns.stream().flatMap(column -> column.cells().stream());
    return ValueParser.lenient(semiring, options, sample.delimiter(), cells);
  }

  /** Moves to the next row of data, which has at least the cells that are needed. */
  public boolean next(int needed) {
    for (Row next; (next = rows.next()) != null; ) {
      row = next;
      if (row.line() > heading.lastRow() && !isComment() && !repeatsHeader()) {
        checkWidth(needed);
        return true;
      }
    }
    return false;
  }

  private boolean isComment() {
    if (!comments || !row.isMarked()) {
      return false;
    }
    boolean fits =
        row.filled() <= columns.size()
            && row.size() >= columns.size()
            && !startsWithNumbers
            && (!endsWithNumbers || Column.suitsNumbers(row.cell(columns.size() - 1)));
    if (fits && !Role.namesBothKeys(row.cells())) {
      throw place()
          .invalid(
              Place.quote(row.cell(0)) + " may start a comment or be a label",
              "for a label add "
                  + Option.COMMENTS.hint("false")
                  + "; for a comment set it to true");
    }
    return true;
  }

  /** Files that were joined end to end have the header more than once. */
  private boolean repeatsHeader() {
    return namesBothKeys && row.cells().equals(heading.names());
  }

  private void checkWidth(int needed) {
    // Only a header and a visible delimiter show that it is the last cells which are left out.
    boolean mayEndEarly = !names().isEmpty() && !sample.delimiter().equals(Delimiter.BLANKS);
    if (row.size() < (mayEndEarly ? needed : columns.size())) {
      throw wrongWidth(row.size(), "a title is passed over " + Option.SKIP.hint("1"));
    }
    if (row.filled() > columns.size()) {
      throw wrongWidth(row.filled(), "a label or a number that holds the delimiter needs quotes");
    }
  }

  private MatlangException wrongWidth(int found, String help) {
    String message =
        "expected "
            + columns.size()
            + (columns.size() == 1 ? " cell" : " cells")
            + ", but found "
            + found
            + ": "
            + Place.quote(String.join(String.valueOf(sample.delimiter().character()), row.cells()));
    return found < columns.size() && row.line() > sample.rows().get(0).line()
        ? place().invalid(message)
        : place().invalid(message, help);
  }

  public String cell(Column column) {
    return row.cell(column.index());
  }

  public String label(Column column) {
    String cell = cell(column);
    if ((cell.isEmpty() || cell.equals("\\N")) && !row.quoted().get(column.index())) {
      throw place().invalid("the label in column " + column.reference() + " is missing");
    }
    return FormulaGuard.restore(input.decoded(cell, row.line()));
  }

  /** Returns the label that a grid's header gives a column, or else the column's number. */
  public String heading(Column column, int number) {
    if (names().isEmpty()) {
      return Integer.toString(number);
    }
    if (column.name().isEmpty()) {
      throw input
          .place()
          .at(heading.lastRow())
          .invalid("column " + column.reference() + " has no label in the header");
    }
    return FormulaGuard.restore(input.decoded(column.name(), heading.lastRow()));
  }

  /** Returns the current row's line; before the first move, that of the first row of data. */
  public long line() {
    return row.line();
  }

  Place place() {
    return input.place().at(row.line());
  }
}
