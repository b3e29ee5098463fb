package io.matlang.internal.files.table;

import static java.util.Objects.requireNonNull;

import io.matlang.internal.files.format.Form;
import io.matlang.internal.files.format.Layout;
import io.matlang.internal.files.format.Sides;
import io.matlang.internal.files.text.Option;
import io.matlang.internal.files.text.Place;
import io.matlang.semiring.Semiring;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a table with one entry in each row. */
final class ListReader extends TableReader {
  /** How far a total may be from the sum of values that were rounded for display. */
  private static final double TOLERANCE = 1e-3;

  private final ListColumns columns;
  private final @Nullable KeyCells rows;
  private final @Nullable KeyCells cols;
  private final @Nullable Column valueCells;
  private final int needed;
  private final @Nullable Mirrors mirrors;
  private @Nullable NumberRows numberRows;
  private double sum;

  /** The sums of the entries whose row alone, and whose column alone, may name a total. */
  private final double[] margins = new double[2];

  private @Nullable String firstName;
  private long firstNameLine;

  ListReader(SampledTable table, Semiring semiring, ListColumns columns) {
    super(table, semiring, columns.value().stream().toList());
    this.columns = columns;
    rows = columns.row().map(column -> new KeyCells(table, column)).orElse(null);
    cols = columns.col().map(column -> new KeyCells(table, column)).orElse(null);
    valueCells = columns.value().orElse(null);
    needed = columns.used().mapToInt(column -> column.index() + 1).max().orElseThrow();
    mirrors = columns.form() == Form.MATRIX && Mirrors.areExpected(table) ? new Mirrors() : null;
    if (columns.form() == Form.MATRIX) {
      numberRows =
          table.numberRows(columns.row().orElseThrow(), columns.col().orElseThrow()).orElse(null);
    }
  }

  @Override
  public Layout layout() {
    return new Layout.Labelled(columns.form());
  }

  @Override
  public long line() {
    return numberRows == null ? super.line() : numberRows.line();
  }

  @Override
  Sides shownSides() {
    return columns.sides();
  }

  @Override
  protected boolean advance() {
    if (numberRows != null && numberRows.next()) {
      set(
          numberRows.row(),
          numberRows.col(),
          valueCells == null ? values.one() : parseListed(numberRows.cell(valueCells)));
      sum += amount();
    } else {
      numberRows = null;
      if (!readRow()) {
        return false;
      }
    }
    if (mirrors != null) {
      mirrors.add(rowLabel(), colLabel());
    }
    return true;
  }

  private double amount() {
    return value() instanceof Number number && !isAbsent() ? number.doubleValue() : 0;
  }

  private boolean readRow() {
    while (table.next(needed)) {
      if (totals.drops()
          && Stream.of(columns.row(), columns.col())
              .flatMap(Optional::stream)
              .map(table::label)
              .anyMatch(Totals::isName)) {
        continue;
      }
      String row = rows == null ? UNIT : rows.read();
      String col = cols == null ? UNIT : cols.read();
      if (row != null && col != null) {
        checkUnit(columns.form(), row, col);
        set(row, col, valueCells == null ? values.one() : parseListed(table.cell(valueCells)));
        markText(rows != null && rows.isText(), cols != null && cols.isText());
        if (!totals.isSettled()) {
          watchForTotals(row, col);
        }

        return true;
      }
    }
    return false;
  }

  private void watchForTotals(String row, String col) {
    boolean inRow = Totals.isName(row);
    boolean inCol = Totals.isName(col);
    double amount = amount();
    if (!inRow && !inCol) {
      sum += amount;
      return;
    }
    String name = inRow ? row : col;
    if (Totals.isPlainly(name) && valueCells != null) {
      totals.found(line(), Place.quote(name));
    } else if (inRow != inCol) {
      margins[inRow ? 0 : 1] += amount;
      if (firstName == null) {
        firstName = name;
        firstNameLine = line();
      }
    }
  }

  @Override
  protected void finish() {
    if (firstName != null
        && valueCells != null
        && sum != 0
        && DoubleStream.of(margins).anyMatch(margin -> Totals.matches(margin, sum, TOLERANCE))) {
      totals.found(firstNameLine, Place.quote(firstName));
    }
    if (mirrors != null) {
      mirrors.check(input);
    }
  }

  @Override
  Column valueColumn() {
    return requireNonNull(valueCells);
  }

  @Override
  String helpWithWords(Column column) {
    return table.columns().stream()
        .filter(other -> other.isNumeric() && columns.used().noneMatch(other::equals))
        .findFirst()
        .map(
            other ->
                "to take the values from column "
                    + other.reference()
                    + ", add "
                    + Option.VAL.hint(other.reference()))
        .orElse(
            "column "
                + column.reference()
                + " has no numbers; to make every entry a one, add "
                + Option.VAL.hint("none"));
  }
}
