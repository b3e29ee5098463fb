package io.matlang.internal.files.table;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Suppliers;
import io.matlang.error.MatlangException;
import io.matlang.internal.files.format.Form;
import io.matlang.internal.files.format.ValueParser;
import io.matlang.internal.files.text.Delimiter;
import io.matlang.internal.files.text.FileInput;
import io.matlang.internal.files.text.FormulaGuard;
import io.matlang.internal.files.text.Numerals;
import io.matlang.internal.files.text.Option;
import io.matlang.internal.files.text.Place;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.internal.files.text.TextInput;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table: what its first rows show of it, and a cursor over its rows of data. */
public final class SampledTable {
  /** What stands between the ends of an edge, as in {@code a -> b}. */
  private static final Pattern ARROW = Pattern.compile("-+>|=+>|--|→");

  private final FileInput input;
  private final ReadOptions options;

  /** The text that the cells are split from; a workbook's cells have types instead. */
  private final @Nullable TextInput text;

  private final String leadingComments;
  private final Sample sample;
  private final Heading heading;
  private final int margin;
  private final int width;
  private final List<Column> columns;
  private final boolean namesBothKeys;
  private final boolean startsWithNumbers;
  private final boolean endsWithNumbers;
  private final boolean comments;
  private final boolean respellsNumbers;
  private final TableRows rows;
  private Row row;
  private boolean inDoubt;

  private SampledTable(
      FileInput input,
      ReadOptions options,
      @Nullable TextInput text,
      String leadingComments,
      Sample first,
      RowSupplier source) {
    this.leadingComments = leadingComments;
    this.input = input;
    this.options = options;
    this.text = text;
    if (first.rows().isEmpty()) {
      throw input
          .place()
          .invalid(first.complete() ? "the file is empty" : "the file starts with no rows of data");
    }
    margin = numbersColumns(options) ? 0 : first.margin();
    sample = first.outdent(margin);
    heading = Heading.of(sample, text == null ? "" : text.head(), options);
    List<Column> all = heading.columns(sample);
    width = all.size();
    row = heading.body().isEmpty() ? sample.rows().get(0) : heading.body().get(0);
    columns = withoutIgnored(all);
    if (columns.isEmpty()) {
      throw input.place().invalid("the file has no columns");
    }
    namesBothKeys = Role.namesBothKeys(heading.names());
    startsWithNumbers = all.get(0).isNumeric();
    endsWithNumbers = all.get(width - 1).isNumeric();
    comments = !options.is(Option.COMMENTS, "false");
    respellsNumbers = text == null && options.get(Option.DECIMAL).orElse("").matches("(?i)comma|,");
    rows =
        new TableRows(
            input, margin == 0 ? source : () -> outdent(source.next(), margin), options, width);
  }

  /** Splits text into cells. */
  public static SampledTable ofText(FileInput input, ReadOptions options) {
    TextInput text = input.text();
    String comments =
        text.head()
            .lines()
            .takeWhile(line -> line.startsWith("#") || line.startsWith("%"))
            .collect(joining("\n"));
    Sample sample = Sample.of(text, options);
    // The splitter starts where the text stands when it is first asked for a row.
    Supplier<RowSplitter> splitter =
        Suppliers.memoize(() -> new RowSplitter(text, text, sample.delimiter(), options));
    return new SampledTable(input, options, text, comments, sample, () -> splitter.get().next());
  }

  /** Takes cells that have types: numbers are spelled with a point, and texts count as quoted. */
  public static SampledTable ofCells(FileInput input, ReadOptions options, RowSupplier source) {
    int skipped = options.get(Option.SKIP).map(Integer::parseInt).orElse(0);
    RowSupplier filled =
        () -> {
          Row next = source.next();
          while (next != null && (next.filled() == 0 || next.line() <= skipped)) {
            next = source.next();
          }
          return next;
        };
    Sample sample = Sample.of(filled);
    Iterator<Row> sampled = sample.rows().iterator();
    return new SampledTable(
        input,
        options.orElse(Option.COMMENTS, "false").orElse(Option.DECIMAL, "point"),
        null,
        "",
        sample,
        () -> sampled.hasNext() ? sampled.next() : sample.complete() ? null : filled.next());
  }

  /** Whoever picks a column by its number counts the empty ones too. */
  private static boolean numbersColumns(ReadOptions options) {
    return Stream.of(Option.ROW, Option.COL, Option.VAL, Option.IGNORE)
        .anyMatch(option -> options.get(option).orElse("").matches("[\\d, ]+"));
  }

  private static @Nullable Row outdent(@Nullable Row row, int margin) {
    return row == null ? null : row.outdent(margin);
  }

  private List<Column> withoutIgnored(List<Column> all) {
    List<Column> kept = new ArrayList<>(all);
    if (all.size() > 2
        && names().isEmpty()
        && !numbersColumns(options)
        && all.get(1).cells().stream().allMatch(ARROW.asMatchPredicate())) {
      kept.remove(1);
    }
    for (String reference :
        options.get(Option.IGNORE).map(list -> List.of(list.split(","))).orElse(List.of())) {
      kept.remove(find(all, reference.strip(), "to ignore"));
    }
    return kept;
  }

  /** Returns the column that an option names or numbers, unless it is absent or says none. */
  Optional<Column> given(Option option) {
    return options
        .get(option)
        .map(String::strip)
        .filter(reference -> !reference.equalsIgnoreCase("none"))
        .map(reference -> find(columns, reference, "to take as " + option.key()));
  }

  /** A name wins, as it may be a number. */
  private Column find(List<Column> among, String reference, String purpose) {
    List<Predicate<Column>> matches =
        List.of(
            column -> column.name().equals(reference),
            column -> column.name().equalsIgnoreCase(reference),
            column -> Integer.toString(column.index() + 1).equals(reference));
    return matches.stream()
        .flatMap(match -> among.stream().filter(match))
        .findFirst()
        .orElseThrow(
            () ->
                input
                    .place()
                    .invalid(
                        "there is no column " + Place.quote(reference) + " " + purpose,
                        names().isEmpty()
                            ? "the columns are numbered 1 to " + width
                            : "the header is " + Place.quote(String.join(", ", names()))));
  }

  FileInput input() {
    return input;
  }

  ReadOptions options() {
    return options;
  }

  List<Column> columns() {
    return columns;
  }

  /** Returns the header's cells, or none. */
  List<String> names() {
    return heading.names();
  }

  /** Returns the sample's rows of data. */
  List<Row> body() {
    return heading.body();
  }

  Delimiter delimiter() {
    return sample.delimiter();
  }

  /** Returns the comments that the file starts with. */
  String comments() {
    return leadingComments;
  }

  boolean isText() {
    return text != null;
  }

  /** Returns the form that a saved file states, by quotes around the names of its keyed sides. */
  Optional<Form> statedForm() {
    BitSet quoted = sample.rows().get(0).quoted();
    if (text == null || quoted.isEmpty() || quoted.get(2)) {
      return Optional.empty();
    }
    return Optional.of(
        quoted.get(0) == quoted.get(1) ? Form.MATRIX : quoted.get(0) ? Form.COLUMN : Form.ROW);
  }

  /** Whether the whole table is known to have as many rows as columns. */
  boolean isSquare() {
    return sample.complete() && heading.body().size() == columns.size();
  }

  ValueParser values(Semiring semiring, List<Column> valueColumns) {
    Stream<String> cells = valueColumns.stream().flatMap(column -> column.cells().stream());
    return ValueParser.lenient(semiring, options, sample.delimiter(), cells);
  }

  /**
   * Returns a faster way to the first rows, if the keys are numbers. {@link #next} gives the rest.
   */
  Optional<NumberRows> numberRows(Column rowKeys, Column colKeys) {
    boolean plain =
        margin == 0
            && !options.has(Option.FOOTER)
            && !options.has(Option.UNLABELLED)
            && !options.has(Option.UNWRAP)
            && sample.delimiter().text().matches("[\t ,;|]")
            && rowKeys.index() != colKeys.index();
    if (text == null || !plain || !rowKeys.isIntegral() || !colKeys.isIntegral()) {
      return Optional.empty();
    }
    text.skipLines(body().get(0).line() - 1 - text.skippedLines());
    return Optional.of(new NumberRows(text, sample.delimiter(), width, rowKeys, colKeys));
  }

  /** Moves to the next row of data, which has at least the cells that are needed. */
  boolean next(int needed) {
    for (Row next; (next = rows.next()) != null; ) {
      row = next;
      if (row.line() > heading.lastRow()
          && !isComment()
          && !repeatsHeader()
          && !rows.endsWith(row)) {
        checkWidth(needed);
        return true;
      }
    }
    return false;
  }

  boolean isAtLastRow() {
    return rows.left(1) == 0;
  }

  private boolean isComment() {
    if (!comments || !row.isMarked()) {
      return false;
    }
    boolean fits =
        row.filled() <= width
            && row.size() >= width
            && !startsWithNumbers
            && (!endsWithNumbers || Column.suitsNumbers(row.cell(width - 1)));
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
    if (text != null && row.size() < (mayEndEarly ? needed : width)) {
      boolean atTop = row.line() == sample.rows().get(0).line();
      throw wrongWidth(
          row.size(),
          atTop
              ? Optional.of("a title is passed over " + Option.SKIP.hint(Long.toString(row.line())))
              : Optional.empty());
    }
    if (row.filled() > width) {
      throw wrongWidth(
          row.filled(),
          Optional.of(
              text == null
                  ? "move what is no part of the table to another sheet"
                  : "a label or a number that holds the delimiter needs quotes"));
    }
  }

  private MatlangException wrongWidth(int found, Optional<String> help) {
    String message =
        "expected "
            + width
            + (width == 1 ? " cell" : " cells")
            + ", but found "
            + found
            + ": "
            + Place.quote(String.join(sample.delimiter().text(), row.cells()));
    boolean ragged =
        text != null
            && names().isEmpty()
            && heading.body().stream().map(Row::size).distinct().count() > 2;
    return (ragged
            ? Optional.of(
                "if each line holds a vertex and then its neighbours, add "
                    + Option.LAYOUT.hint("adjacency"))
            : help)
        .map(advice -> place().invalid(message, advice))
        .orElseGet(() -> place().invalid(message));
  }

  /** Returns the text of a value. */
  String cell(Column column) {
    String cell = row.cell(column.index());
    return respellsNumbers && !row.quoted().get(column.index()) ? cell.replace('.', ',') : cell;
  }

  boolean lacksLabel(Column column) {
    String cell = row.cell(column.index());
    return (cell.isEmpty() || cell.equals("\\N")) && !row.quoted().get(column.index());
  }

  String label(Column column) {
    return restored(row.cell(column.index()), row.line());
  }

  /** Whether a label is marked as text. Many programs quote whole numbers too. */
  boolean isText(Column column) {
    return row.quoted().get(column.index())
        && (text == null || !Numerals.isInteger(row.cell(column.index())));
  }

  private String restored(String label, long line) {
    return text == null ? label : FormulaGuard.restore(text.decoded(label, line));
  }

  /** Returns the label that a grid's header gives a column, or else the column's number. */
  String heading(Column column, int number) {
    if (names().isEmpty()) {
      return Integer.toString(number);
    }
    if (column.name().isEmpty()) {
      boolean headerGoesOn =
          !body().isEmpty() && body().get(0).cells().stream().noneMatch(Column::suitsNumbers);
      throw input
          .place()
          .at(heading.lastRow())
          .invalid(
              "column " + column.reference() + " has no label in the header",
              headerGoesOn
                  ? "if the header is the next row, add "
                      + Option.SKIP.hint(Long.toString(heading.lastRow()))
                  : "to leave it out, add " + ignoring(column));
    }
    return restored(column.name(), heading.lastRow());
  }

  /** Suggests leaving out one more column. */
  String ignoring(Column column) {
    return Option.IGNORE.hint(
        options.get(Option.IGNORE).map(list -> list + ",").orElse("") + column.reference());
  }

  /** Returns the current row's line; before the first move, that of the first row of data. */
  long line() {
    return row.line();
  }

  Place place() {
    return input.place().at(row.line());
  }

  /** Warns of a guess at the current row. */
  void warn(String message, String help) {
    warn(row.line(), message, help);
  }

  void warn(long line, String message, String help) {
    inDoubt = true;
    input.warn(line, message, help);
  }

  /** Whether a warning has put the table's form in doubt. */
  boolean isInDoubt() {
    return inDoubt;
  }
}
