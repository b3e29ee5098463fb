package io.matlang.internal.files.table;

import io.matlang.internal.files.format.Form;
import io.matlang.internal.files.format.Layout;
import io.matlang.internal.files.format.Sides;
import io.matlang.internal.files.text.DecimalMark;
import io.matlang.internal.files.text.Option;
import io.matlang.internal.files.text.Place;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Reads a dense table; the side that has no labels, if any, is labelled 1, 2, 3 and so on. */
final class GridReader extends TableReader {
  /** How far a total without a name may be from the sum. */
  private static final double TOLERANCE = 1e-9;

  private final GridColumns grid;
  private final @Nullable KeyCells labels;
  private final List<Column> cells = new ArrayList<>();
  private final List<String> colLabels = new ArrayList<>();
  private final boolean numbered;
  private final boolean ignoresValues;
  private final Object[] row;

  /** For each column, the sum of the rows above the current one, and its terms that are not 0. */
  private final double[] sums;

  private final long[] terms;
  private String rowLabel = "";
  private long rows;
  private int cell;

  GridReader(SampledTable table, Semiring semiring, GridColumns grid) {
    super(table, semiring, grid.cells());
    this.grid = grid;
    labels = grid.labels().map(column -> new KeyCells(table, column)).orElse(null);
    numbered =
        labels == null
            && (table.names().isEmpty()
                || grid.vector()
                || new Column(0, "", table.names()).counts());
    ignoresValues = table.options().is(Option.VAL, "none");
    Set<String> distinct = new HashSet<>();
    for (Column column : grid.cells()) {
      if (!isTotal(column) || !totals.found(line(), "column " + column.reference())) {
        String label = grid.vector() ? UNIT : table.heading(column, cells.size() + 1);
        if (!distinct.add(label)) {
          table.warn(
              "two columns are labelled " + Place.quote(label) + ", and are added up",
              "to leave the second out, add "
                  + table.ignoring(new Column(column.index(), "", List.of())));
        }
        cells.add(column);
        colLabels.add(label);
      }
    }
    if (cells.isEmpty()) {
      throw place().invalid("the grid has no columns but totals");
    }
    row = new Object[cells.size()];
    sums = new double[cells.size()];
    terms = new long[cells.size()];
    cell = row.length;
  }

  /** Whether the sizes are numbers, of which that of the rows is known at the end. */
  boolean isNumbered() {
    return numbered;
  }

  @Override
  public Layout layout() {
    return isNumbered()
        ? new Layout.Numbered(rows, cells.size())
        : new Layout.Labelled(grid.vector() ? Form.COLUMN : Form.MATRIX);
  }

  @Override
  Sides shownSides() {
    return new Sides(
        Sides.Relation.LISTED,
        grid.labels().map(column -> Nouns.noun(column.name())).orElse(""),
        "");
  }

  private boolean isTotal(Column column) {
    List<Column> all = grid.cells();
    if (all.size() < 2 || totals.isSettled()) {
      return false;
    }
    boolean last = column.index() == all.get(all.size() - 1).index();
    if (Totals.isName(column.name())) {
      return last || Totals.isPlainly(column.name());
    }
    if (!last || all.size() < 3) {
      return false;
    }
    int telling = 0;
    for (int i = 0; i < column.cells().size(); i++) {
      int index = i;
      double[] parts =
          all.stream()
              .limit(all.size() - 1L)
              .mapToDouble(part -> amount(part.cells().get(index)))
              .toArray();
      if (!Totals.matches(amount(column.cells().get(i)), DoubleStream.of(parts).sum(), TOLERANCE)) {
        return false;
      }
      telling += DoubleStream.of(parts).filter(part -> part != 0).count() > 1 ? 1 : 0;
    }
    return telling > 2;
  }

  private static double amount(String cell) {
    return DecimalMark.POINT
        .read(cell)
        .or(() -> DecimalMark.COMMA.read(cell))
        .map(Double::parseDouble)
        .orElse(0.0);
  }

  @Override
  protected boolean advance() {
    if (cell == row.length) {
      if (!nextRow()) {
        return false;
      }
      rows++;
      cell = 0;
    }
    Object value = ignoresValues && !values.isZero(row[cell]) ? values.one() : row[cell];
    if (isNumbered()) {
      set(rows, cell + 1L, value);
    } else {
      set(rowLabel, colLabels.get(cell), value);
      markText(labels != null && labels.isText(), false);
    }
    cell++;
    return true;
  }

  private boolean nextRow() {
    int needed = cells.get(cells.size() - 1).index() + 1;
    while (table.next(needed)) {
      String written = grid.labels().map(table::label).orElse("");
      if (Totals.isName(written) && (Totals.isPlainly(written) || table.isAtLastRow())) {
        if (totals.found(line(), "the row " + Place.quote(written))) {
          continue;
        }
      }
      for (cell = 0; cell < row.length; cell++) {
        row[cell] = parseCell(table.cell(cells.get(cell)));
      }
      if (addsUpTheRest() && totals.found(line(), "the last row")) {
        continue;
      }
      String label = labels == null ? Long.toString(rows + 1) : labels.read();
      if (label != null) {
        rowLabel = label;
        return true;
      }
    }
    return false;
  }

  /** Where only the places count, a mark such as "x" is an entry too. */
  private Object parseCell(String text) {
    return ignoresValues && text.matches("[xX*✓✔]") ? values.one() : parse(text);
  }

  /** Whether this is the last row, and has the sums of at least two columns of several terms. */
  private boolean addsUpTheRest() {
    if (totals.isSettled()) {
      return false;
    }
    boolean matches = true;
    int telling = 0;
    for (int i = 0; i < row.length; i++) {
      double amount =
          row[i] instanceof Number number && !values.isZero(number) ? number.doubleValue() : 0;
      matches &= Totals.matches(amount, sums[i], TOLERANCE);
      telling += terms[i] > 1 ? 1 : 0;
      sums[i] += amount;
      terms[i] += amount == 0 ? 0 : 1;
    }
    return matches && telling > 1 && table.isAtLastRow();
  }

  @Override
  Column valueColumn() {
    return cells.get(cell);
  }

  @Override
  String helpWithWords(Column column) {
    return column.cells().stream().allMatch(text -> text.matches("[xX*✓✔]?"))
        ? "to make every mark a one, add " + Option.VAL.hint("none")
        : "column "
            + column.reference()
            + " has no numbers; to leave it out, add "
            + table.ignoring(column);
  }
}
