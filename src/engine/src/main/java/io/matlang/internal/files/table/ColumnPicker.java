package io.matlang.internal.files.table;

import static java.util.stream.Collectors.joining;

import io.matlang.error.MatlangException;
import io.matlang.internal.files.format.EntryReader;
import io.matlang.internal.files.format.MatrixReader.Expected;
import io.matlang.internal.files.text.Option;
import io.matlang.internal.files.text.Place;
import io.matlang.internal.files.text.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Finds the keys and the value in a list of entries: by option, by name, and last by position. */
public final class ColumnPicker {
  private static final Pattern IDENTIFIER = Pattern.compile("(?i:.*[_ ]id)|.*Id");

  private final SampledTable table;
  private final ReadOptions options;
  private final Expected expected;

  /** The columns that have no role yet, from left to right. */
  private final List<Column> free;

  public ColumnPicker(SampledTable table, ReadOptions options, Expected expected) {
    this.table = table;
    this.options = options;
    this.expected = options.is(Option.LAYOUT, "vector") ? Expected.VECTOR : expected;
    this.free = new ArrayList<>(table.columns());
  }

  /** Returns the column that an option names or numbers; a name wins, as it may be a number. */
  static Optional<Column> given(SampledTable table, ReadOptions options, Option option) {
    String reference = options.get(option).orElse("none").strip();
    if (reference.equalsIgnoreCase("none")) {
      return Optional.empty();
    }
    List<Predicate<Column>> matches =
        List.of(
            column -> column.name().equals(reference),
            column -> column.name().equalsIgnoreCase(reference),
            column -> Integer.toString(column.index() + 1).equals(reference));
    Optional<Column> found =
        matches.stream().flatMap(match -> table.columns().stream().filter(match)).findFirst();
    if (found.isEmpty()) {
      throw table
          .place()
          .at(0)
          .invalid(
              "there is no column " + Place.quote(reference) + " to take as " + option.key(),
              table.names().isEmpty()
                  ? "the columns are numbered 1 to " + table.columns().size()
                  : "the header is " + Place.quote(String.join(", ", table.names())));
    }
    return found;
  }

  public ListColumns pick() {
    Optional<Column> row = take(given(table, options, Option.ROW));
    Optional<Column> col = take(given(table, options, Option.COL));
    Optional<Column> value = take(given(table, options, Option.VAL));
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
    boolean vector =
        expected == Expected.VECTOR
            || col.map(unit -> isSavedVector(key, unit)).orElse(false)
            || (col.isEmpty() && isVector(key, value));
    if (col.isEmpty() && (!vector || isBareTriple())) {
      col = Optional.of(takeFirst().orElseThrow(this::tooNarrow));
      if (byPosition) {
        checkKeysAreClear(key, col.get(), value);
      }
    }
    if (value.isEmpty() && !options.has(Option.VAL)) {
      value = remainingValue();
    }
    value.ifPresent(this::checkFirstValue);
    return new ListColumns(key, col, value, vector);
  }

  /** Data frames are saved with a first column that just counts the rows. */
  private void dropRowNumbers() {
    if (free.size() > 2 && !table.names().isEmpty() && free.get(0).index() == 0) {
      Column first = free.get(0);
      boolean unnamed = first.name().matches("#?") && !first.isText();
      if (unnamed || (free.size() > 3 && first.is(Role.BOOKKEEPING))) {
        free.remove(0);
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

  /** Beside labels that are words, the column 1 of a saved vector is no label. */
  private boolean isSavedVector(Column key, Column col) {
    return expected == Expected.ANY
        && !options.has(Option.LAYOUT)
        && table.names().equals(List.of("row", "col", "val"))
        && key.isText()
        && !key.cells().contains(EntryReader.UNIT)
        && col.cells().stream().allMatch(EntryReader.UNIT::equals);
  }

  private static boolean isNamedAsKey(Column column) {
    return column.is(Role.COL)
        || column.is(Role.KEY)
        || IDENTIFIER.matcher(column.name()).matches();
  }

  /** A vector that was saved without its header still has the column of ones. */
  private boolean isBareTriple() {
    return table.names().isEmpty() && free.size() == 2 && !options.has(Option.ROW);
  }

  /** The first two columns are the keys only if they look it and no other column does. */
  private void checkKeysAreClear(Column row, Column col, Optional<Column> value) {
    if (table.columns().size() <= 3 || free.isEmpty()) {
      return;
    }
    Column third = free.get(0);
    boolean rival =
        value.map(column -> third.index() < column.index()).orElse(third.isText())
            || free.stream().anyMatch(this::holdsColumnNames);
    if (rival || ((row.isMeasured() || col.isMeasured()) && !options.has(Option.LAYOUT))) {
      throw table
          .place()
          .invalid(
              "it is not clear which of the " + table.columns().size() + " columns are the keys",
              "name or number them: WITH (row = 1, col = 2) or --read row=1 --read col=2;"
                  + " for a grid, give row and set layout to grid");
    }
  }

  /** The row labels of a square grid do, wherever they stand. */
  private boolean holdsColumnNames(Column column) {
    return column.isText() && table.names().containsAll(column.cells());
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
        && !IDENTIFIER.matcher(column.name()).matches();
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
            "if the cells are split at the wrong places, add " + Option.DELIMITER.hint("tab"));
  }
}
