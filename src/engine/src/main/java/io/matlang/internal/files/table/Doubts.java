package io.matlang.internal.files.table;

import io.matlang.internal.files.format.Form;
import io.matlang.internal.files.format.MatrixReader.Expected;
import io.matlang.internal.files.text.Delimiter;
import io.matlang.internal.files.text.Hint;
import io.matlang.internal.files.text.Numerals;
import io.matlang.internal.files.text.Option;
import io.matlang.internal.files.text.Place;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Warns where a table's first rows speak against the way in which it is about to be read. */
record Doubts(SampledTable table, Expected expected) {
  /** What may stand between cells, beyond the delimiters that are found without help. */
  private static final List<String> SEPARATORS =
      List.of("\t", ";", "|", ",", "::", "->", "=>", "--", ":", "~", "^", "=", ">", "/", " ");

  /** Labels that have separators of their own: times, dates, addresses and paths. */
  private static final Pattern COMPOUND =
      Pattern.compile(
          "(?s)\\d\\d:\\d\\d(:\\d\\d)?|\\d\\d?/\\d\\d?/\\d{4}|\\d{4}[/-]\\d\\d[/-]\\d\\d.*|.*://.*|/.*");

  void raise(ListColumns list) {
    if (list.form() == Form.MATRIX && list.row().isPresent() && list.col().isPresent()) {
      if (isOpen(Option.LAYOUT, Option.ROW, Option.COL) && table.names().isEmpty()) {
        mayBeGrid(list.row().get(), list.col().get());
      }
      if (isOpen(Option.HEADER, Option.SKIP) && table.names().isEmpty()) {
        mayBeHeader(list.row().get(), list.col().get());
      }
    }
    if (list.form() == Form.COLUMN
        && isOpen(Option.LAYOUT, Option.VAL)
        && expected != Expected.VECTOR
        && list.col().isEmpty()) {
      list.value().ifPresent(value -> mayBeEdges(list.row().orElseThrow(), value));
    }
    if (isOpen(Option.VAL)) {
      list.value()
          .filter(value -> !value.is(Role.VALUE) && value.holdsUnixTimes())
          .ifPresent(this::mayBeTimes);
    }
    if (isOpen(Option.LAYOUT) && expected != Expected.VECTOR) {
      hiddenDelimiter(table)
          .ifPresent(
              hint ->
                  table.warn(
                      "each whole line is read as one key, such as "
                          + Place.quote(table.columns().get(0).cells().get(0)),
                      "to split the lines, add "
                          + hint
                          + "; for a list of keys, set layout to vector"));
    }
  }

  void raise(GridColumns grid) {
    if (isOpen(Option.HEADER, Option.SKIP) && table.names().isEmpty() && table.body().size() > 2) {
      int from = grid.labels().isPresent() ? 1 : 0;
      Column top = Heading.across(table.body().get(0), from);
      boolean special =
          table.body().stream().skip(1).noneMatch(row -> Heading.across(row, from).ascends());
      if (from == 0 && top.counts() && special) {
        table.warn(
            "the first row is read as values, but it numbers the columns",
            "to leave it out, add "
                + Option.SKIP.hint(Long.toString(table.line()))
                + "; if it holds values, set header to false");
      } else if (from == 1 && top.isIntegral() && top.ascends() && special) {
        mayBeNumberedHeader();
      }
    }
    if (!isOpen(Option.ROW) || table.names().isEmpty()) {
      return;
    }
    Column first = table.columns().get(0);
    if (grid.labels().isEmpty()
        && !grid.vector()
        && first.isIntegral()
        && first.ascends()
        && (first.cells().size() > 2
            || grid.cells().stream().skip(1).allMatch(Column::isPointed))) {
      table.warn(
          "column " + first.reference() + " is read as values, but it rises as an index does",
          "if it labels the rows, add "
              + Hint.of(Option.LAYOUT, "grid").and(Option.ROW, first.reference())
              + "; if not, set row to none as well");
    } else if (isOpen(Option.LAYOUT)
        && first.name().isEmpty()
        && first.counts()
        && isListBesideIndex(grid.cells())) {
      table.warn(
          "the table is read as a grid, but it may be a list of entries beside a data frame's index",
          "for a list, add " + Option.LAYOUT.hint("list") + "; for a grid, set it to grid");
    }
  }

  private static boolean isListBesideIndex(List<Column> cells) {
    return (cells.size() == 2 || cells.size() == 3)
        && cells.stream()
            .limit(2)
            .allMatch(column -> column.isWhole() && !Numerals.isPlain(column.name()))
        && cells.get(0).isIntegral();
  }

  private boolean isOpen(Option... options) {
    return Stream.of(options).noneMatch(table.options()::has);
  }

  private void mayBeGrid(Column row, Column col) {
    List<Column> columns = table.columns();
    if (row.isText()
        && !row.hasRepeats()
        && columns.size() == 3
        && table.body().size() > 1
        && columns.stream().skip(1).allMatch(Column::isNumeric)) {
      table.warn(
          "the table is read as a list of entries, but each row has a name of its own and then two numbers",
          "for a grid, add " + gridHint() + "; for a list, set layout to list");
    } else if (row.isIntegral()
        && col.isIntegral()
        && columns.stream().allMatch(Column::isNumeric)
        && !table.delimiter().equals(Sample.COLONS)) {
      boolean signed =
          Stream.of(row, col)
              .anyMatch(key -> key.cells().stream().anyMatch(cell -> cell.startsWith("-")));
      if (table.isSquare() || signed) {
        table.warn(
            (signed
                    ? "the first two columns have negative numbers, but the table is"
                    : "this square of numbers is")
                + " read as a list of edges",
            "for a dense matrix, add "
                + Option.LAYOUT.hint("grid")
                + "; for edges, set it to list");
      }
    }
  }

  private void mayBeEdges(Column key, Column value) {
    if (table.names().isEmpty() && table.isSquare() && key.isIntegral() && !key.ascends()) {
      table.warn(
          "this square of numbers is read as a vector",
          "for a dense matrix, add "
              + Option.LAYOUT.hint("grid")
              + "; for a vector, set it to vector");
    } else if (key.isIntegral()
        && value.isWhole()
        && value.isMeasured()
        && !value.is(Role.VALUE)
        && !key.isNamedAsKey()
        && (key.hasRepeats()
            || value.cells().stream()
                .allMatch(cell -> key.cells().contains(cell.replaceFirst("\\.0+$", ""))))) {
      table.warn(
          "the table is read as a vector, but its values may be ids that were saved as floats",
          "for edges, add " + Option.LAYOUT.hint("list") + "; for a vector, set it to vector");
    }
  }

  private Hint gridHint() {
    Hint grid = Hint.of(Option.LAYOUT, "grid");
    Row top = table.body().get(0);
    boolean headed =
        Heading.across(top, 1).ascends()
            && Character.isLowerCase(top.cell(0).charAt(0))
            && table.body().stream()
                .skip(1)
                .allMatch(
                    row ->
                        row.cell(0).length() < top.cell(0).length()
                            || Character.isUpperCase(row.cell(0).charAt(0)));
    return headed && isOpen(Option.HEADER) ? grid.and(Option.HEADER, "true") : grid;
  }

  private void mayBeNumberedHeader() {
    table.warn(
        "the first row is read as values, but its numbers rise as the labels of columns do",
        "for a header, add "
            + Hint.of(Option.HEADER, "true").and(Option.LAYOUT, "grid")
            + "; for values, set header to false");
  }

  /** A header's words come once, whereas the vertices of a graph come again. */
  private void mayBeHeader(Column row, Column col) {
    if (!row.isText() || !col.isText() || table.body().size() < 4) {
      return;
    }
    Map<String, Long> counts =
        Stream.concat(row.cells().stream(), col.cells().stream())
            .collect(Collectors.groupingBy(label -> label, Collectors.counting()));
    List<Integer> lonely =
        IntStream.range(0, row.cells().size())
            .filter(
                i ->
                    counts.getOrDefault(row.cells().get(i), 0L) == 1
                        && counts.getOrDefault(col.cells().get(i), 0L) == 1)
            .boxed()
            .toList();
    if (lonely.equals(List.of(0)) && row.cells().get(0).length() > 1) {
      table.warn(
          Place.quote(row.cells().get(0))
              + " and "
              + Place.quote(col.cells().get(0))
              + " are read as an entry, but they alone never come again",
          "for a header, add " + Option.HEADER.hint("true") + "; for an entry, set it to false");
    }
  }

  private void mayBeTimes(Column value) {
    table.warn(
        "column " + value.reference() + " is read as the values, but it looks like Unix times",
        "to leave it out, add "
            + Option.VAL.hint("none")
            + "; if it holds the values, set val to "
            + value.reference());
  }

  /** Finds how to split a table of one column whose cells all have the same separators. */
  static Optional<Hint> hiddenDelimiter(SampledTable table) {
    List<String> lines = table.columns().get(0).cells();
    if (!table.isText()
        || table.columns().size() > 1
        || lines.isEmpty()
        || lines.stream().allMatch(COMPOUND.asMatchPredicate())) {
      return Optional.empty();
    }
    boolean wrapped = table.body().stream().allMatch(row -> row.quoted().get(0));
    for (String separator : SEPARATORS) {
      Set<Integer> sizes =
          lines.stream()
              .map(
                  line ->
                      line.replaceAll("\"[^\"]*\"", "").split(Pattern.quote(separator), -1).length)
              .collect(Collectors.toSet());
      Delimiter delimiter = new Delimiter(separator);
      boolean blanks = delimiter.equals(Delimiter.BLANKS);
      if (blanks && sizes.size() > 1 && lines.stream().allMatch(line -> line.matches("[\\d ]+"))) {
        return Optional.of(Hint.of(Option.LAYOUT, "adjacency"));
      }
      if (sizes.size() == 1
          && !sizes.contains(1)
          && (!blanks || lines.stream().allMatch(line -> line.matches(".* [\\d.-]+")))) {
        Hint hint = Hint.of(Option.DELIMITER, delimiter.name());
        return Optional.of(wrapped ? hint.and(Option.UNWRAP, "true") : hint);
      }
    }
    return Optional.empty();
  }
}
