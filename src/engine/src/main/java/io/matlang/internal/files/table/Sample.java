package io.matlang.internal.files.table;

import io.matlang.error.MatlangException;
import io.matlang.internal.files.text.Delimiter;
import io.matlang.internal.files.text.FileLimits;
import io.matlang.internal.files.text.Option;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.internal.files.text.TextInput;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The first rows of a table as one delimiter splits them, from which its form is inferred.
 *
 * @param complete whether the table has no more rows
 */
record Sample(Delimiter delimiter, List<Row> rows, boolean complete) {
  /** How many rows may stand above the header. */
  static final int TITLE_ROWS = 10;

  private static final int ROWS = 500;
  private static final int CELLS = 3 * FileLimits.COLUMNS;

  /** Commas come last, because they also occur in the numbers of the other kinds of table. */
  private static final List<Delimiter> PUNCTUATION =
      List.of(Delimiter.TAB, Delimiter.SEMICOLON, new Delimiter("|"), Delimiter.COMMA);

  /** MovieLens writes this between its numbers. */
  static final Delimiter COLONS = new Delimiter("::");

  /** Excel's way of naming the delimiter, on a line of its own. */
  private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=([^\"\r\n])\"?[\r\n]");

  /** Samples the input with the delimiter that is given or declared, or else that fits best. */
  static Sample of(TextInput input, ReadOptions options) {
    Optional<String> named = options.get(Option.DELIMITER);
    Matcher declaration = DECLARATION.matcher(input.head());
    if (declaration.lookingAt()) {
      named = named.or(() -> Optional.of(declaration.group(1)));
      input.skipLines(1);
    }
    if (!options.is(Option.COMMENTS, "false")) {
      skipSpareComments(input);
    }
    Delimiter delimiter = named.flatMap(Delimiter::named).orElseGet(() -> bestFit(input, options));
    return split(input, delimiter, options);
  }

  /** Drops the leading comments but the last, so that a long licence cannot fill the sample. */
  private static void skipSpareComments(TextInput input) {
    long comments;
    do {
      comments = input.head().lines().takeWhile(Sample::isPlainComment).count();
      input.skipLines(Math.max(0, comments - 1));
    } while (comments > 1);
  }

  private static boolean isPlainComment(String line) {
    return !line.isEmpty()
        && CommentFilter.isMarker(line.charAt(0))
        && (line.length() == 1 || line.charAt(1) == ' ' || CommentFilter.isMarker(line.charAt(1)));
  }

  private static Delimiter bestFit(TextInput input, ReadOptions options) {
    Sample best = new Sample(Delimiter.COMMA, List.of(), false);
    for (Delimiter delimiter : PUNCTUATION) {
      if (input.head().indexOf(delimiter.character()) >= 0) {
        Sample sample = attempt(input, delimiter, options);
        best = sample.fit() > best.fit() ? sample : best;
      }
    }
    if (best.fit() == 0 && input.head().contains(COLONS.text())) {
      Sample colons = attempt(input, COLONS, options);
      if (colons.fit() > 0 && colons.isMostlyNumbers()) {
        return COLONS;
      }
    }
    // Labels hold spaces too, so blanks win only if nothing else splits the rows into numbers.
    Sample blanks = attempt(input, Delimiter.BLANKS, options);
    boolean blanksFit =
        best.fit() == 0
            || blanks.namesColumns()
            || blanks.evensOut(best)
            || (blanks.isMostlyNumbers() && !best.isMostlyNumbers());
    return blanksFit && blanks.fit() > 0 && !best.namesColumns()
        ? Delimiter.BLANKS
        : best.delimiter;
  }

  private static Sample attempt(TextInput input, Delimiter delimiter, ReadOptions options) {
    try {
      return split(input, delimiter, options);
    } catch (MatlangException e) {
      return new Sample(delimiter, List.of(), false);
    }
  }

  private static Sample split(TextInput input, Delimiter delimiter, ReadOptions options) {
    String text = input.head();
    if (!input.headIsAll()) {
      text = text.substring(0, Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1);
    }
    RowSplitter parser = new RowSplitter(input, new StringReader(text), delimiter, options);
    List<Row> rows = new ArrayList<>();
    try {
      for (int cells = 0; rows.size() < ROWS && cells < CELLS; ) {
        Row row = parser.next();
        if (row == null) {
          return new Sample(delimiter, rows, input.headIsAll());
        }
        rows.add(row);
        cells += row.size();
      }
    } catch (MatlangException e) {
      // The sample may end inside quotes. A real fault comes up again when the row is read.
      if (rows.isEmpty()) {
        throw e;
      }
    }
    return new Sample(delimiter, rows, false);
  }

  /** Takes the first rows of a table whose cells come apart already, and gives all one size. */
  static Sample of(RowSupplier source) {
    List<Row> rows = new ArrayList<>();
    int width = 0;
    long length = 0;
    boolean complete = false;
    while (!complete
        && rows.size() < ROWS
        && (long) rows.size() * width < CELLS
        && length < 2L * FileLimits.LINE_LENGTH) {
      Row row = source.next();
      if (row == null) {
        complete = true;
      } else {
        rows.add(row);
        width = Math.max(width, row.filled());
        length += row.cells().stream().mapToLong(String::length).sum();
      }
    }
    int size = width;
    return new Sample(
        Delimiter.COMMA, rows.stream().map(row -> row.padded(size)).toList(), complete);
  }

  /** Returns the number of empty columns to the left of the table; a title may stand in them. */
  int margin() {
    List<Row> wide = rows.stream().filter(row -> row.filled() - row.indent() > 1).toList();
    return (wide.isEmpty() ? rows : wide).stream().mapToInt(Row::indent).min().orElse(0);
  }

  Sample outdent(int margin) {
    return new Sample(delimiter, rows.stream().map(row -> row.outdent(margin)).toList(), complete);
  }

  /** Returns the most common number of cells, and of equally common ones the greatest. */
  int usualSize() {
    Map<Integer, Long> counts =
        unmarked().stream().collect(Collectors.groupingBy(Row::size, Collectors.counting()));
    return counts.keySet().stream()
        .max(Comparator.<Integer, Long>comparing(counts::get).thenComparing(size -> size))
        .orElse(0);
  }

  /** Returns the rows that are surely no comments, or all rows if there are none of those. */
  List<Row> unmarked() {
    List<Row> unmarked = rows.stream().filter(row -> !row.isMarked()).toList();
    return unmarked.isEmpty() ? rows : unmarked;
  }

  /** Rates the delimiter by the share of rows that it splits alike; known names outweigh that. */
  private double fit() {
    int size = usualSize();
    List<Row> unmarked = unmarked();
    double alike = unmarked.stream().filter(row -> row.size() == size).count();
    return namesColumns() ? 2 : size < 2 ? 0 : alike / unmarked.size();
  }

  /** Whether these blanks split alike the rows that were typed with spaces here and tabs there. */
  private boolean evensOut(Sample other) {
    return other.delimiter.equals(Delimiter.TAB)
        && other.fit() < 1
        && fit() == 1
        && usualSize() > other.usualSize();
  }

  private boolean namesColumns() {
    return unmarked().stream().limit(TITLE_ROWS).anyMatch(row -> Role.namesBothKeys(row.cells()));
  }

  private boolean isMostlyNumbers() {
    List<Row> unmarked = unmarked();
    long numeric =
        unmarked.stream()
            .filter(row -> row.cells().stream().allMatch(Column::suitsNumbers))
            .count();
    return 2 * numeric > unmarked.size();
  }
}
