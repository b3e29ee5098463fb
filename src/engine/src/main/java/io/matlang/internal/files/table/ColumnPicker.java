package io.matlang.internal.files.table;

import static java.util.stream.Collectors.joining;

import io.matlang.error.MatlangException;
import io.matlang.internal.files.format.BinaryFormat;
import io.matlang.internal.files.format.Form;
import io.matlang.internal.files.format.MatrixReader.Expected;
import io.matlang.internal.files.format.Sides;
import io.matlang.internal.files.text.Hint;
import io.matlang.internal.files.text.Option;
import io.matlang.internal.files.text.Place;
import io.matlang.internal.files.text.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the keys and the value in a list of entries: by option, by name, and last by position. */
final class ColumnPicker {

  private final SampledTable table;
  private final ReadOptions options;
  private final Expected expected;

  /** The columns that have no role yet, from left to right. */
  private final List<Column> free;

  ColumnPicker(SampledTable table, Expected expected) {
    this.table = table;
    this.options = table.options();
    this.expected = options.is(Option.LAYOUT, "vector") ? Expected.VECTOR : expected;
    this.free = new ArrayList<>(table.columns());
  }

  /** Takes the form that the file states, if it does. */
  ListColumns pick(Optional<Form> stated) {
    if (isSaved()) {
      Form form = stated.orElseGet(() -> Form.shownBy(free.get(0).cells(), free.get(1).cells()));
      Optional<Column> value =
          Optional.of(free.get(2)).filter(unused -> !options.is(Option.VAL, "none"));
      return new ListColumns(
          Optional.of(free.get(0)), Optional.of(free.get(1)), value, form, Sides.UNKNOWN);
    }
    Optional<Column> row = take(table.given(Option.ROW));
    Optional<Column> col = take(table.given(Option.COL));
    Optional<Column> value = take(table.given(Option.VAL));
    if (Role.namesBothKeys(table.names())) {
      row = row.or(() -> take(named(Role.ROW)));
      if (expected != Expected.VECTOR || !options.has(Option.ROW)) {
        col = col.or(() -> take(named(Role.COL)));
      }
    }
    dropRowNumbers();
    if (!options.has(Option.VAL) && free.size() > (row.isPresent() ? 0 : 1)) {
      value = take(namedValue());
    }
    boolean byPosition = row.isEmpty();
    Column key = row.or(this::takeFirst).orElseThrow(this::tooNarrow);
    boolean vector = expected == Expected.VECTOR || (col.isEmpty() && isVector(key, value));

    if (col.isEmpty() && (!vector || isBareTriple())) {
      col = Optional.of(takeFirst().orElseThrow(this::tooNarrow));
      if (byPosition) {
        checkKeysAreClear(key, col.get(), value);
      }
    }
    if (value.isEmpty() && !options.has(Option.VAL)) {
      value = remainingValue().filter(column -> !isRemark(column));
    }
    value.ifPresent(this::checkFirstValue);
    Sides sides = col.isEmpty() ? Sides.UNKNOWN : sides(key, col.get(), value);
    return new ListColumns(Optional.of(key), col, value, vector ? Form.COLUMN : Form.MATRIX, sides);
  }

  /** Whether the table is as a matrix is saved, and nothing else says what its form is. */
  private boolean isSaved() {
    return expected == Expected.ANY
        && table.names().equals(BinaryFormat.ENTRY_COLUMNS)
        && free.size() == 3
        && Stream.of(Option.LAYOUT, Option.ROW, Option.COL, Option.SYMMETRIC)
            .noneMatch(options::has)
        && options.get(Option.VAL).orElse("val").matches("(?i)val|none|3");
  }

  /** A list of keys may describe each in words. */
  private boolean isRemark(Column column) {
    return expected == Expected.VECTOR
        && table.names().isEmpty()
        && column.isText()
        && !column.mayHoldValues();
  }

  private Sides sides(Column row, Column col, Optional<Column> value) {
    if (table.delimiter().equals(Sample.COLONS) && table.names().isEmpty()) {
      return new Sides(Sides.Relation.DIFFERENT, "user", "movie");
    }
    boolean ratings =
        table.names().isEmpty()
            && free.size() == 1
            && free.get(0).holdsUnixTimes()
            && value
                .filter(
                    column ->
                        column.cells().stream()
                                .allMatch(cell -> cell.matches("[1-5](\\.[05])?|0\\.5"))
                            && column.cells().stream().distinct().count() > 1)
                .isPresent();
    return ratings
        ? new Sides(Sides.Relation.NAMED_APART, "user", "item")
        : Nouns.sides(row.name(), col.name());
  }

  /** Data frames are saved with a first column that just counts the rows. */
  private void dropRowNumbers() {
    if (free.size() > 2 && !table.names().isEmpty() && free.get(0).equals(table.columns().get(0))) {
      Column first = free.get(0);
      boolean unnamed = first.name().matches("#?") && !first.isText();
      if (unnamed || (free.size() > 3 && first.is(Role.BOOKKEEPING))) {
        free.remove(0);
        // One that was read and saved again has two.
        if (free.size() > 2 && free.get(0).name().startsWith("Unnamed: 0")) {
          free.remove(0);
        }
      }
    }
  }

  private Optional<Column> named(Role role) {
    return role.findIn(free.stream().map(Column::name).toList()).map(free::get);
  }

  /** Returns the column named as a value, unless several are and none is plainly the one. */
  private Optional<Column> namedValue() {
    List<Column> named = free.stream().filter(column -> column.is(Role.VALUE)).toList();
    Optional<Column> best = named(Role.VALUE);
    if (named.size() > 1 && !best.orElseThrow().name().matches("(?i)val|value|weight")) {
      throw severalValues(named);
    }
    return best;
  }

  private boolean isVector(Column key, Optional<Column> value) {
    if (expected == Expected.MATRIX) {
      return false;
    }
    if (free.size() != 1 || value.isPresent() || options.has(Option.VAL)) {
      return free.isEmpty();
    }
    Column second = free.get(0);
    if (options.is(Option.LAYOUT, "list") || !second.isNumeric() || isNamedAsKey(second)) {
      return false;
    }
    boolean keyedByName = !table.names().isEmpty() && (key.name().isEmpty() || key.is(Role.KEY));
    return second.isMeasured() || (!key.hasRepeats() && (key.isText() || keyedByName));
  }

  private static boolean isNamedAsKey(Column column) {
    return column.is(Role.COL) || column.is(Role.KEY) || Role.isIdentifier(column.name());
  }

  /** A vector that was saved without its header still has the column of ones. */
  private boolean isBareTriple() {
    return table.names().isEmpty()
        && free.size() == 2
        && !options.has(Option.ROW)
        && !free.get(0).isText();
  }

  /** The first two columns are the keys only if they look it and no other column does. */
  private void checkKeysAreClear(Column row, Column col, Optional<Column> value) {
    if (table.columns().size() <= 3 || free.isEmpty()) {
      return;
    }
    Column third = free.get(0);
    boolean rival =
        value.map(column -> third.index() < column.index()).orElse(third.isText())
            || free.stream().anyMatch(this::holdsColumnNames)
            || (value.isEmpty() && isGridWithRemarks(row, col));
    if (rival
        || (Stream.of(row, col).anyMatch(key -> key.isMeasured() && !key.isWhole())
            && !options.has(Option.LAYOUT))) {
      throw table
          .place()
          .invalid(
              "it is not clear which of the " + table.columns().size() + " columns are the keys",
              howToName(row, col));
    }
  }

  /** Suggests the columns that look most like keys. */
  private String howToName(Column first, Column second) {
    List<Column> candidates = Stream.concat(Stream.of(first, second), free.stream()).toList();
    List<Column> texts = candidates.stream().filter(Column::isText).toList();
    if (texts.size() == 1
        && (holdsColumnNames(texts.get(0)) || first.isMeasured() || second.isMeasured())) {
      Column text = texts.get(0);
      return text.hasRepeats()
          ? "for a grid of the numbers alone, add "
              + Hint.of(Option.LAYOUT, "grid").and(Option.IGNORE, text.reference())
              + "; for a list, give row and col"
          : "for a grid, add "
              + Hint.of(Option.LAYOUT, "grid").and(Option.ROW, text.reference())
              + "; for a list, give row and col";
    }
    if (texts.size() == 2
        && texts.get(0).equals(first)
        && !first.hasRepeats()
        && candidates.size() > 3) {
      return "for a grid, add "
          + Hint.of(Option.LAYOUT, "grid").and(Option.IGNORE, texts.get(1).reference())
          + "; for a list, give row and col";
    }
    List<Column> keys = texts.size() == 2 ? texts : candidates;
    return "name or number them, as in "
        + Hint.of(Option.ROW, keys.get(0).reference()).and(Option.COL, keys.get(1).reference())
        + "; for a grid, give row and set layout to grid";
  }

  /** The row labels of a square grid do, wherever they stand. */
  private boolean holdsColumnNames(Column column) {
    return column.isText() && table.names().containsAll(column.cells());
  }

  private boolean isGridWithRemarks(Column row, Column col) {
    return !options.has(Option.LAYOUT)
        && !options.has(Option.VAL)
        && row.isText()
        && !row.hasRepeats()
        && col.isNumeric()
        && !col.isNamedAsKey()
        && (holdsColumnNames(row) || free.stream().filter(ColumnPicker::mayBeValue).count() > 1)
        && !table.names().isEmpty()
        && free.stream().anyMatch(Column::isText);
  }

  private void checkFirstValue(Column value) {
    if (table.names().isEmpty()
        && value.isNumeric()
        && !Column.suitsNumbers(value.cells().get(0))) {
      throw table
          .place()
          .invalid(
              Place.quote(value.cells().get(0)) + " is not a number",
              "if this line is a header, add " + Option.HEADER.hint("true"));
    }
  }

  private Optional<Column> remainingValue() {
    if (table.names().isEmpty()) {
      return takeFirst();
    }
    List<Column> candidates = free.stream().filter(ColumnPicker::mayBeValue).toList();
    if (candidates.size() > 1) {
      throw severalValues(candidates);
    }
    return candidates.stream().findFirst();
  }

  private static boolean mayBeValue(Column column) {
    boolean counts = column.index() == 0 && column.name().matches("#?");
    return column.mayHoldValues()
        && !counts
        && !column.is(Role.BOOKKEEPING)
        && !column.is(Role.KEY)
        && !Role.isIdentifier(column.name());
  }

  private Optional<Column> takeFirst() {
    return take(free.stream().findFirst());
  }

  private Optional<Column> take(Optional<Column> column) {
    column.ifPresent(free::remove);
    return column;
  }

  private MatlangException severalValues(List<Column> candidates) {
    return table
        .place()
        .invalid(
            "more than one column may hold the values: "
                + candidates.stream().limit(8).map(Column::reference).collect(joining(", ")),
            "choose one, or none: " + Option.VAL.hint(candidates.get(0).reference()));
  }

  private MatlangException tooNarrow() {
    return table
        .place()
        .invalid(
            "a matrix needs a column of row labels and one of column labels",
            Doubts.hiddenDelimiter(table)
                .map(hint -> "to split the lines, add " + hint)
                .orElse("if the cells are split at the wrong places, set the option delimiter"));
  }
}
