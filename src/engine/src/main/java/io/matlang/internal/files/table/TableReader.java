package io.matlang.internal.files.table;

import io.matlang.internal.files.format.EntryReader;
import io.matlang.internal.files.format.Sides;
import io.matlang.internal.files.text.Option;
import io.matlang.semiring.Semiring;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the readers of a grid and of a list share. */
abstract class TableReader extends EntryReader {
  private static final Pattern MEASURE =
      Pattern.compile(
          "[+-]?[\\d.,]*\\d ?([\\p{L}°][\\p{L}/²³]{0,9})|(\\p{Lu}{2,3}\\p{Sc}?) ?[+-]?\\d[\\d.,]*");

  final SampledTable table;
  final Totals totals;

  TableReader(SampledTable table, Semiring semiring, List<Column> valueColumns) {
    super(table.input(), table.values(semiring, valueColumns), table.options());
    this.table = table;
    this.totals = new Totals(table);
  }

  @Override
  public long line() {
    return table.line();
  }

  /** A warning that rests on a doubtful form would only point away from the cause. */
  @Override
  public final Sides sides() {
    Sides shown = shownSides();
    return table.isInDoubt() && shown.relation() != Sides.Relation.DIFFERENT ? Sides.SAME : shown;
  }

  abstract Sides shownSides();

  /** Returns the column of the value that is being read. */
  abstract Column valueColumn();

  /** Says what to do about a column of values that has nothing but words. */
  abstract String helpWithWords(Column column);

  @Override
  protected final Optional<String> helpWith(String text) {
    Column column = valueColumn();
    Optional<Row> top = table.body().stream().findFirst().filter(row -> row.line() == line());
    if (top.isPresent() && column.isNumeric() && table.names().isEmpty() && column.index() == 0) {
      return Optional.of("if this line is a header, add " + Option.HEADER.hint("true"));
    }
    if (top.isPresent()
        && column.isNumeric()
        && table.columns().size() > 3
        && top.get().cells().stream().noneMatch(Column::isValue)) {
      return Optional.of("if this line holds units or more of the header, take it out");
    }
    Optional<String> unit = unit(text);
    if (unit.isPresent()
        && 2 * column.cells().stream().filter(cell -> unit(cell).equals(unit)).count()
            > column.cells().size()) {
      return Optional.of("if that is the unit of all values, add " + Option.UNIT.hint(unit.get()));
    }
    boolean words =
        column.cells().contains(text) && column.cells().stream().noneMatch(Column::isValue);
    return words && text.chars().anyMatch(Character::isLetter)
        ? Optional.of(helpWithWords(column))
        : super.helpWith(text);
  }

  private static Optional<String> unit(String text) {
    Matcher measure = MEASURE.matcher(text.length() > 40 ? "" : text);
    return measure.matches()
        ? Optional.of(Objects.requireNonNullElse(measure.group(1), measure.group(2)))
        : Optional.empty();
  }
}
