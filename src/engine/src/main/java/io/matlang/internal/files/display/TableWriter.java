package io.matlang.internal.files.display;

import io.matlang.Entry;
import io.matlang.internal.files.format.MatrixInfo;
import io.matlang.internal.files.format.ResultWriter;
import io.matlang.internal.files.format.ValueParser;
import io.matlang.internal.files.text.Numerals;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shows a result to a person: a value, a grid if that is small, or else a list of entries. */
public final class TableWriter implements ResultWriter {
  /** The most entries or rows that are shown; one more is read, to tell if any are left. */
  public static final int ENTRIES = 400;

  private static final int GRID_SIDE = 20;
  private static final int GRID_WIDTH = 120;

  private static final Comparator<Object> KEY_ORDER =
      (first, second) ->
          first instanceof Number a && second instanceof Number b
              ? Double.compare(a.doubleValue(), b.doubleValue())
              : first.toString().compareTo(second.toString());

  @Override
  public void writeMatrix(MatrixInfo info, Iterator<Entry> entries, Writer out) throws IOException {
    List<Entry> shown = first(entries);
    boolean more = shown.size() == ENTRIES && entries.hasNext();
    if (info.rows().orElse(0) == 1 && info.cols().orElse(0) == 1) {
      Object value = shown.isEmpty() ? ValueParser.zeroOf(info.semiring()) : shown.get(0).value();
      out.write(TextTable.spell(value) + "\n");
    } else if (shown.isEmpty()) {
      out.write("(no entries)\n");
    } else {
      Optional<TextTable> grid = more ? Optional.empty() : grid(info, shown);
      grid.orElseGet(() -> list(info, shown)).write(out);
      writeRest(more, "entries", out);
    }
  }

  @Override
  public void writeRows(List<String> columns, Iterator<List<@Nullable Object>> rows, Writer out)
      throws IOException {
    List<List<@Nullable Object>> shown = first(rows);
    TextTable table = new TextTable(columns);
    shown.forEach(table::add);
    table.write(out);
    writeRest(shown.size() == ENTRIES && rows.hasNext(), "rows", out);
  }

  private static <T> List<T> first(Iterator<T> all) {
    List<T> first = new ArrayList<>();
    while (first.size() < ENTRIES && all.hasNext()) {
      first.add(all.next());
    }
    return first;
  }

  private static void writeRest(boolean more, String unit, Writer out) throws IOException {
    if (more) {
      out.write(
          "... and more: these are the first "
              + ENTRIES
              + " "
              + unit
              + "; the csv and json formats hold them all\n");
    }
  }

  private static Optional<TextTable> grid(MatrixInfo info, List<Entry> entries) {
    List<Object> rows = keys(info.rows(), entries.stream().map(Entry::row));
    List<Object> cols = keys(info.cols(), entries.stream().map(Entry::col).sorted(KEY_ORDER));
    if (rows.size() > GRID_SIDE || cols.size() > GRID_SIDE) {
      return Optional.empty();
    }
    Map<List<String>, Object> values = new HashMap<>();
    entries.forEach(entry -> values.put(position(entry.row(), entry.col()), entry.value()));
    TextTable table =
        new TextTable(info.unitCols() ? List.of("row", "val") : line(info, "", cols.stream()));
    for (Object row : rows) {
      table.add(
          line(
              info,
              row,
              cols.stream().map(col -> values.getOrDefault(position(row, col), TextTable.ABSENT))));
    }
    return table.lineWidth() <= GRID_WIDTH ? Optional.of(table) : Optional.empty();
  }

  /** Returns the keys along one side; of a large size, just enough to show that it is large. */
  private static List<Object> keys(OptionalLong size, Stream<Object> present) {
    Stream<Object> keys =
        size.isPresent()
            ? LongStream.rangeClosed(1, size.getAsLong()).<Object>mapToObj(Long::valueOf)
            : present.distinct();
    return keys.limit(GRID_SIDE + 1).toList();
  }

  private static List<String> position(Object row, Object col) {
    return List.of(Numerals.format(row), Numerals.format(col));
  }

  private static List<Object> line(MatrixInfo info, Object label, Stream<Object> cells) {
    return (info.unitRows() ? cells : Stream.concat(Stream.of(label), cells)).toList();
  }

  private static TextTable list(MatrixInfo info, List<Entry> entries) {
    TextTable table = new TextTable(withoutUnit(info, new Entry("row", "col", "val")));
    entries.forEach(entry -> table.add(withoutUnit(info, entry)));
    return table;
  }

  private static List<Object> withoutUnit(MatrixInfo info, Entry entry) {
    return info.unitRows() || info.unitCols()
        ? List.of(info.unitRows() ? entry.col() : entry.row(), entry.value())
        : List.of(entry.row(), entry.col(), entry.value());
  }
}
