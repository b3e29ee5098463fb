package io.matlang.internal.files.table;

import io.matlang.internal.files.text.FileInput;
import io.matlang.internal.files.text.Option;
import io.matlang.internal.files.text.Place;
import io.matlang.internal.files.text.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rows of a table, with a look at the next few, and without the footer. */
final class TableRows {
  /** A remark under a table, such as "Source: our own survey" or "(3 rows)". */
  private static final Pattern REMARK =
      Pattern.compile("(?s)\\(.*\\)|\\*.*|.*: .*|\\S+( \\S+){3}.*|©.*");

  private static final int LONGEST_FOOTER = 10;

  private final FileInput input;
  private final RowSupplier source;
  private final int footer;
  private final boolean findsFooter;
  private final List<Row> ahead = new ArrayList<>();
  private boolean ended;

  TableRows(FileInput input, RowSupplier source, ReadOptions options, int width) {
    this.input = input;
    this.source = source;
    footer = options.get(Option.FOOTER).map(Integer::parseInt).orElse(0);
    findsFooter = width > 1 && !options.has(Option.FOOTER);
  }

  @Nullable Row next() {
    if (footer == 0 && ahead.isEmpty()) {
      return ended ? null : source.next();
    }
    return left(1) == 0 ? null : ahead.remove(0);
  }

  /** Returns how many rows are left, or a given number if there are more. */
  int left(int most) {
    while (!ended && ahead.size() < most + footer) {
      Row row = source.next();
      if (row == null) {
        ended = true;
      } else {
        ahead.add(row);
      }
    }
    return Math.min(most, Math.max(0, ahead.size() - footer));
  }

  /**
   * Returns the value of {@code footer} that drops the rest and the row before, if that is short.
   */
  private OptionalInt footerFromHere() {
    int left = left(LONGEST_FOOTER);
    return left < LONGEST_FOOTER ? OptionalInt.of(footer + left + 1) : OptionalInt.empty();
  }

  /** Passes over the rest, with a warning, if the row that was just read starts some remarks. */
  boolean endsWith(Row row) {
    if (!findsFooter || row.filled() != 1 || !REMARK.matcher(row.cell(0)).matches()) {
      return false;
    }
    OptionalInt rows = footerFromHere();
    if (rows.isEmpty() || ahead.stream().anyMatch(next -> next.filled() > 1)) {
      return false;
    }
    input.warn(
        row.line(),
        Place.quote(row.cell(0)) + " is taken for a remark under the table, and passed over",
        "if it is one, add "
            + Option.FOOTER.hint(Integer.toString(rows.getAsInt()))
            + "; if it is a label, set footer to 0");
    ahead.clear();
    return true;
  }
}
