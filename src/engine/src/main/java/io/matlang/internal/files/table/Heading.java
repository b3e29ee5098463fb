package io.matlang.internal.files.table;

import io.matlang.internal.files.text.Numerals;
import io.matlang.internal.files.text.Option;
import io.matlang.internal.files.text.ReadOptions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What stands above a table's data.
 *
 * @param names the header's cells, one for each column, or none
 * @param lastRow the line on which the last row of titles and header starts, or 0
 * @param body the sample's rows of data
 */
record Heading(List<String> names, long lastRow, List<Row> body) {

  private static final int MOST_LEVELS = 4;

  /** Takes the start of the file's text too, for its comments. */
  static Heading of(Sample sample, String head, ReadOptions options) {
    List<Row> rows =
        options.is(Option.COMMENTS, "false") ? sample.rows() : withMarkedHeader(sample);
    int titles = options.has(Option.SKIP) ? 0 : countTitles(sample, rows);
    Heading heading = below(titles, sample, rows, options);
    if (heading.names.isEmpty() && !areSurelyTitles(rows.subList(0, titles), heading.body)) {
      heading = below(0, sample, rows, options);
    }
    return heading.names.isEmpty() && !options.is(Option.HEADER, "false")
        ? heading.withNamesFromComment(head, sample)
        : heading;
  }

  /** Drops what may be comments, but keeps a header such as {@code #,source,target}. */
  private static List<Row> withMarkedHeader(Sample sample) {
    List<Row> rows = new ArrayList<>(sample.unmarked());
    Row first = sample.rows().get(0);
    if (first.cell(0).equals("#") && first.size() == sample.usualSize() && !rows.contains(first)) {
      rows.add(0, first);
    }
    return rows;
  }

  private static int countTitles(Sample sample, List<Row> rows) {
    int most = Math.min(Sample.TITLE_ROWS, rows.size() - 1);
    for (int count = 0; count <= most; count++) {
      Row header = rows.get(count);
      boolean numbersFollow = count + 1 < rows.size() && endsInValue(rows.get(count + 1));
      if (Role.namesBothKeys(header.cells())
          && rows.subList(0, count).stream()
              .allMatch(
                  row -> row.filled() != header.filled() || (numbersFollow && !endsInValue(row)))) {
        return count;
      }
    }
    int size = sample.usualSize();
    int count = 0;
    while (count < most
        && !Column.isValue(rows.get(count).cell(0))
        && (rows.get(count).size() != size || (rows.get(count).filled() == 1 && size > 1))
        && !lacksCorner(sample, rows.subList(count, rows.size()))) {
      count++;
    }
    return count;
  }

  private static boolean endsInValue(Row row) {
    return Column.isValue(row.cell(row.filled() - 1));
  }

  /** With no header below it, a short first row may as well be data with a cell missing. */
  private static boolean areSurelyTitles(List<Row> titles, List<Row> body) {
    return column(body, 0).isNumeric()
        || titles.stream().allMatch(row -> row.size() == 1 && row.cell(0).contains(" "));
  }

  /** Whether the first row is a header with no cell above the row labels, as R writes it. */
  private static boolean lacksCorner(Sample sample, List<Row> rows) {
    Row header = rows.get(0);
    if (rows.size() < 2
        || header.size() != sample.usualSize() - 1
        || header.filled() < header.size()) {
      return false;
    }
    List<Row> body = rows.subList(1, rows.size());
    Column labels = column(body, 0);
    boolean quoted = header.quoted().get(0) && body.get(0).quoted().get(0);
    return sample.delimiter().character() <= ' '
        && !labels.hasRepeats()
        && !isHeader(body.get(0), body.subList(1, body.size()))
        && (quoted || (header.size() > 1 && labels.isText() && column(body, 1).isNumeric()));
  }

  private static Heading below(int titles, Sample sample, List<Row> rows, ReadOptions options) {
    Row first = rows.get(titles);
    List<Row> rest = rows.subList(titles + 1, rows.size());
    if (!options.is(Option.HEADER, "false")) {
      Optional<Heading> stacked = stacked(rows.subList(titles, rows.size()));
      if (stacked.isPresent()) {
        return stacked.get();
      }
    }
    if (!options.has(Option.HEADER) && numbersColumns(first, rest)) {
      return new Heading(List.of(), first.line(), rest);
    }
    boolean cornerless = lacksCorner(sample, rows.subList(titles, rows.size()));
    boolean header =
        options
            .flag(Option.HEADER)
            .orElseGet(() -> cornerless || isAskedFor(options) || isHeader(first, rest));
    if (!header) {
      long lastTitle = titles == 0 ? 0 : rows.get(titles - 1).line();
      return new Heading(List.of(), lastTitle, rows.subList(titles, rows.size()));
    }
    Stream<String> corner = cornerless ? Stream.of("") : Stream.empty();
    return new Heading(Stream.concat(corner, first.cells().stream()).toList(), first.line(), rest);
  }

  /** A data frame made of an array has 0, 1, 2 above its floats, which says nothing of them. */
  private static boolean numbersColumns(Row first, List<Row> body) {
    return across(first, 0).counts() && !body.isEmpty() && arePointed(body, 0, first.size());
  }

  /**
   * Reads the header that pandas gives columns with several levels: a row for each level, and then
   * a row that names the index. A level that is the same for all columns is left out.
   */
  private static Optional<Heading> stacked(List<Row> rows) {
    Row top = rows.get(0);
    int levels = 0;
    while (levels < Math.min(rows.size(), MOST_LEVELS) && rows.get(levels).filled() > 1) {
      levels++;
    }
    if (levels < 2
        || levels >= rows.size() - 1
        || rows.get(levels).filled() != 1
        || rows.get(levels).size() != top.size()
        || top.cell(1).isEmpty()
        || (!top.cell(0).isEmpty() && Column.suitsNumbers(top.cell(1)))
        || !(across(top, 1).hasRepeats() || across(top, 1).cells().contains(""))
        || rows.get(levels - 1).filled() != top.size()
        || !column(rows.subList(levels + 1, rows.size()), 1).isNumeric()) {
      return Optional.empty();
    }
    List<String> names = new ArrayList<>(Collections.nCopies(top.size(), ""));
    for (Row level : rows.subList(0, levels)) {
      if (across(level, 1).cells().stream().filter(cell -> !cell.isEmpty()).distinct().count()
          > 1) {
        // A workbook merges the cells that would repeat a label.
        String label = "";
        for (int i = 1; i < names.size(); i++) {
          label = level.cell(i).isEmpty() ? label : level.cell(i);
          names.set(i, names.get(i).isEmpty() ? label : names.get(i) + " " + label);
        }
      }
    }
    return Optional.of(
        new Heading(names, rows.get(levels).line(), rows.subList(levels + 1, rows.size())));
  }

  /** Whether a word and rising numbers are the header of a pivot table, and not its first row. */
  private static boolean headsPivot(Row first, List<Row> body) {
    Column labels = column(body, 0);
    Column numbers = new Column(1, "", first.cells().subList(1, first.filled()));
    if (body.isEmpty()
        || Column.suitsNumbers(first.cell(0))
        || labels.hasRepeats()
        || !numbers.ascends()) {
      return false;
    }
    return labels.isNumeric()
        || (Role.namesKey(first.cell(0)) && !first.cell(0).matches("(?i)start|end"))
        || (numbers.isIntegral() && arePointed(body, 1, first.size()));
  }

  private static boolean arePointed(List<Row> body, int from, int to) {
    return IntStream.range(from, to).allMatch(i -> column(body, i).isPointed());
  }

  /** Returns the cells of a row from one on, to be judged as a column's are. */
  static Column across(Row row, int from) {
    return new Column(from, "", row.cells().subList(Math.min(from, row.size()), row.size()));
  }

  /** Whoever picks a column by its name says that there is a header. */
  private static boolean isAskedFor(ReadOptions options) {
    return Stream.of(Option.ROW, Option.COL, Option.VAL)
        .flatMap(option -> options.get(option).stream())
        .anyMatch(reference -> !reference.matches("(?i)\\d+|none"));
  }

  private static boolean isHeader(Row first, List<Row> body) {
    List<String> names = first.cells().subList(0, first.filled());
    if (first.cell(0).isEmpty()) {
      return body.stream().noneMatch(row -> row.cell(0).isEmpty());
    }
    boolean recurs =
        column(body, 0).cells().contains(first.cell(0))
            || (column(body, 1).isText() && column(body, 1).cells().contains(first.cell(0)));
    if (names.stream().anyMatch(Column::isValue)) {
      // Columns may be called 2020, 2021 and so on.
      return (!recurs && Role.KEY.isNamed(first.cell(0))) || headsPivot(first, body);
    }
    if (Role.namesBothKeys(names)) {
      return true;
    }
    boolean wordOverNumbers =
        IntStream.range(0, names.size())
            .anyMatch(i -> !Numerals.isMissing(names.get(i)) && column(body, i).isNumeric());
    return !recurs && (wordOverNumbers || names.stream().allMatch(Role::isUsualName));
  }

  /** SNAP and NumPy put the header in the last comment above the data. */
  private Heading withNamesFromComment(String head, Sample sample) {
    String separator =
        sample.delimiter().character() <= ' '
            ? "\\s+"
            : "\\s*" + Pattern.quote(sample.delimiter().text()) + "\\s*";
    return head.lines()
        .filter(line -> !line.isBlank())
        .takeWhile(line -> CommentFilter.isMarker(line.charAt(0)))
        .reduce((earlier, later) -> later)
        .filter(line -> line.length() < 1_000)
        .map(line -> List.of(line.substring(1).strip().split(separator)))
        .filter(cells -> cells.size() == sample.usualSize() && Role.namesBothKeys(cells))
        .map(cells -> new Heading(cells, lastRow, body))
        .orElse(this);
  }

  private static Column column(List<Row> rows, int index) {
    return new Column(index, "", rows.stream().map(row -> row.cell(index)).toList());
  }

  /** Returns the columns, without those at the right that have neither a name nor a cell. */
  List<Column> columns(Sample sample) {
    int most = names.isEmpty() ? sample.usualSize() : names.size();
    int width = body.stream().mapToInt(row -> Math.min(row.filled(), most)).max().orElse(0);
    for (int index = width; index < names.size(); index++) {
      width = names.get(index).isEmpty() ? width : index + 1;
    }
    return IntStream.range(0, width)
        .mapToObj(i -> new Column(i, names.isEmpty() ? "" : names.get(i), column(body, i).cells()))
        .toList();
  }
}
