package io.matlang.internal.formats.parquet;

import static java.util.stream.Collectors.joining;

import io.matlang.Entry;
import io.matlang.internal.files.format.BinaryFormat;
import io.matlang.internal.files.format.Form;
import io.matlang.internal.files.text.Numerals;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.duckdb.DuckDBAppender;
import org.jspecify.annotations.Nullable;

/** Writes entries by way of a table on the disk, as a column's type shows only at its end. */
final class ParquetWriter {
  /** What the cells of a column have had in common so far. */
  private static final class ColumnType {
    private static final int DECIMAL_DIGITS = 38;

    private @Nullable Class<?> common;
    private int scale;
    private int wholeDigits;

    void add(Object cell) {
      common = common == null || common == cell.getClass() ? cell.getClass() : String.class;
      if (cell instanceof BigDecimal decimal) {
        scale = Math.max(scale, decimal.scale());
        wholeDigits = Math.max(wholeDigits, decimal.precision() - decimal.scale());
      }
    }

    String sql() {
      if (common == BigDecimal.class && wholeDigits + scale <= DECIMAL_DIGITS) {
        return "DECIMAL(" + DECIMAL_DIGITS + ", " + scale + ")";
      }
      return TYPES.getOrDefault(common == null ? Long.class : common, "VARCHAR");
    }
  }

  private static final Map<Class<?>, String> TYPES =
      Map.of(
          Long.class,
          "BIGINT",
          Double.class,
          "DOUBLE",
          Boolean.class,
          "BOOLEAN",
          LocalDate.class,
          "DATE",
          java.sql.Date.class,
          "DATE");

  private ParquetWriter() {}

  static void write(Iterator<Entry> entries, Form form, OutputStream out) throws IOException {
    try (Scratchpad scratchpad = new Scratchpad(true);
        Statement statement = scratchpad.connection().createStatement()) {
      scratchpad.file("entries.db.wal");
      statement.execute("CREATE TABLE entries (c0 VARCHAR, c1 VARCHAR, c2 VARCHAR)");
      List<ColumnType> types = Stream.generate(ColumnType::new).limit(3).toList();
      try (DuckDBAppender appender = scratchpad.connection().createAppender("entries")) {
        while (entries.hasNext()) {
          Entry entry = entries.next();
          List<Object> cells = List.of(entry.row(), entry.col(), entry.value());
          appender.beginRow();
          for (int column = 0; column < cells.size(); column++) {
            types.get(column).add(cells.get(column));
            appender.append(Numerals.format(cells.get(column)));
          }
          appender.endRow();
        }
      }
      String columns =
          IntStream.range(0, types.size())
              .mapToObj(
                  i ->
                      "CAST(c%d AS %s) AS \"%s\""
                          .formatted(i, types.get(i).sql(), BinaryFormat.ENTRY_COLUMNS.get(i)))
              .collect(joining(", "));
      Path file = scratchpad.file("entries.parquet");
      statement.execute(
          "COPY (SELECT %s FROM entries) TO %s (FORMAT parquet, KV_METADATA {%s: %s})"
              .formatted(
                  columns,
                  Scratchpad.literal(file.toString()),
                  Scratchpad.literal(ParquetFormat.FORM),
                  Scratchpad.literal(form.words())));
      Files.copy(file, out);
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
