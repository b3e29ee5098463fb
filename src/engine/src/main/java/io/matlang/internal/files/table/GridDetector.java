package io.matlang.internal.files.table;

import io.matlang.error.MatlangException;
import io.matlang.internal.files.format.MatrixReader.Expected;
import io.matlang.internal.files.text.Hint;
import io.matlang.internal.files.text.Numerals;
import io.matlang.internal.files.text.Option;
import io.matlang.internal.files.text.ReadOptions;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Tells a dense grid from a list of entries, and asks where the table could be either. */
final class GridDetector {
  /** A table of whole numbers with this many columns is no edge list with extras. */
  private static final int SURELY_GRID = 6;

  private final SampledTable table;
  private final List<Column> columns;
  private final Column first;
  private final ReadOptions options;
  private final Expected expected;

  GridDetector(SampledTable table, Expected expected) {
    this.table = table;
    this.columns = table.columns();
    this.first = columns.get(0);
    this.options = table.options();
    this.expected = expected;
  }

  Optional<GridColumns> detect() {
    boolean grid =
        options.has(Option.LAYOUT)
            ? options.is(Option.LAYOUT, "grid")
            : !picksColumns() && isGrid();
    if (!grid) {
      return Optional.empty();
    }
    Optional<Column> labels =
        options.has(Option.ROW)
            ? table.given(Option.ROW)
            : Optional.of(first).filter(column -> columns.size() > 1 && hasRowLabels());
    List<Column> cells =
        columns.stream()
            .filter(column -> labels.isEmpty() || labels.get().index() != column.index())
            .toList();
    if (cells.isEmpty() || (expected == Expected.VECTOR && cells.size() > 1)) {
      throw table
          .place()
          .invalid(
              "the grid has "
                  + cells.size()
                  + " columns of values"
                  + (cells.isEmpty() ? "" : ", and a vector has one"));
    }
    boolean vector = cells.size() == 1 && expected != Expected.MATRIX;
    return Optional.of(new GridColumns(labels, cells, vector));
  }

  private boolean picksColumns() {
    return options.has(Option.ROW) || options.has(Option.COL) || options.has(Option.VAL);
  }

  private boolean hasRowLabels() {
    return first.isText() || hasCorner() || sidesMatch() || isPivot();
  }

  private boolean hasCorner() {
    return !table.names().isEmpty() && (first.name().isEmpty() || first.is(Role.KEY));
  }

  /** Whether a named index stands beside columns that are numbered, or that cannot be keys. */
  private boolean isPivot() {
    if (table.names().isEmpty()
        || columns.size() < 3
        || first.hasRepeats()
        || Column.isValue(first.name())) {
      return false;
    }
    Column second = columns.get(1);
    return columns.stream().skip(1).allMatch(column -> Numerals.isPlain(column.name()))
        || (first.isNamedAsKey()
            && !second.isNamedAsKey()
            && (columns.size() > 3 || second.isMeasured() || second.hasGaps()));
  }

  /** Whether a data frame's index stands before two columns of ids. */
  private boolean isIndexedList() {
    return first.name().isEmpty()
        && !table.names().isEmpty()
        && columns.get(1).isNamedAsKey()
        && columns.get(2).isNamedAsKey();
  }

  /** Whether the header and the first column have the same labels, as in an adjacency matrix. */
  private boolean sidesMatch() {
    Set<String> across = columns.stream().skip(1).map(Column::name).collect(Collectors.toSet());
    return !first.cells().isEmpty() && !first.hasRepeats() && across.containsAll(first.cells());
  }

  private boolean isGrid() {
    if (columns.size() == 1) {
      return isColumnOfValues();
    }
    if (expected == Expected.VECTOR || columns.stream().skip(1).anyMatch(Column::isText)) {
      return false;
    }
    if (columns.size() == 2) {
      boolean labelled = hasCorner() && first.name().isEmpty() && expected == Expected.MATRIX;
      return labelled
          || (table.names().isEmpty() && first.isMeasured() && !hasFloatIds() && isBareGrid());
    }
    if (sidesMatch() && columns.stream().skip(1).allMatch(Column::isNumeric)) {
      return true;
    }
    if (Role.namesBothKeys(table.names())
        || isIndexedList()
        || columns.stream().anyMatch(column -> column.is(Role.VALUE))) {
      return false;
    }
    if (table.names().isEmpty()
        && first.isText()
        && !first.hasRepeats()
        && !options.has(Option.HEADER)
        && startsWithYears()) {
      throw table
          .place()
          .invalid(
              "this line may be an entry, or the header of a grid with a column for each year",
              "for a header add "
                  + Hint.of(Option.HEADER, "true").and(Option.LAYOUT, "grid")
                  + "; for an entry set header to false");
    }
    return hasRowLabels() ? isLabelledGrid() : isBareGrid();
  }

  private boolean startsWithYears() {
    return columns.stream()
            .skip(1)
            .allMatch(column -> column.cells().get(0).matches("(19|20)\\d\\d"))
        && Integer.parseInt(columns.get(2).cells().get(0))
            == Integer.parseInt(columns.get(1).cells().get(0)) + 1;
  }

  private boolean isColumnOfValues() {
    if (first.is(Role.VALUE)
        || (first.isMeasured() && !(first.isWhole() && first.isNamedAsKey()))) {
      return true;
    }
    if (!first.isNumeric() || Role.isUsualName(first.name())) {
      return false;
    }
    if (first.hasRepeats()) {
      return true;
    }
    throw ambiguous("a column of values", "a list of keys");
  }

  private boolean isLabelledGrid() {
    if (first.hasRepeats()) {
      return false;
    }
    if (columns.size() > 3 || hasCorner() || isPivot() || columns.get(1).isMeasured()) {
      return true;
    }
    if (table.names().isEmpty() || columns.get(1).is(Role.COL) || columns.get(1).is(Role.KEY)) {
      return false;
    }
    throw ambiguous("a grid with row labels", "a list of entries");
  }

  private boolean isBareGrid() {
    boolean measured = first.isMeasured() || columns.get(1).isMeasured();
    if (columns.size() >= SURELY_GRID
        || (measured && !(first.isWhole() && columns.get(1).isWhole()))) {
      return true;
    }
    if (!table.names().isEmpty()
        && first.isIntegral()
        && first.ascends()
        && columns.stream().skip(1).allMatch(Column::isPointed)) {
      throw table
          .place()
          .invalid(
              "the table may be a grid with an index or a list of entries",
              "for the first add "
                  + Hint.of(Option.LAYOUT, "grid").and(Option.ROW, first.reference())
                  + "; for the second set layout to list");
    }
    if (hasFloatIds() || (columns.size() == 4 && columns.get(3).holdsUnixTimes())) {
      return false;
    }
    boolean bits =
        columns.stream()
            .flatMap(column -> column.cells().stream())
            .allMatch(cell -> cell.matches("[01]"));
    if (columns.size() > 3 && bits && table.isSquare()) {
      return true;
    }
    // Three rows of three numbers are three entries, unless they have the zeros of a dense matrix.
    if (columns.size() == 3
        && !measured
        && !(table.isSquare() && table.names().isEmpty() && columns.get(2).cells().contains("0"))) {
      return false;
    }
    if (columns.size() <= 3 && !table.isSquare()) {
      throw table
          .place()
          .invalid(
              "the table may be a list of entries or a dense grid",
              "for the first add "
                  + Option.LAYOUT.hint("list")
                  + "; for the second set it to grid");
    }
    throw ambiguous("a dense grid", "a list of entries");
  }

  /** One array has one type, so whole floats beside integers are ids that once had a gap. */
  private boolean hasFloatIds() {
    Column second = columns.get(1);
    return columns.size() <= 3
        && first.isWhole()
        && second.isWhole()
        && ((first.isIntegral() && second.isPointed())
            || (first.isPointed() && second.isIntegral()));
  }

  private MatlangException ambiguous(String grid, String list) {
    return table
        .place()
        .invalid(
            "the table may be " + grid + " or " + list,
            "for the first add " + Option.LAYOUT.hint("grid") + "; for the second set it to list");
  }
}
