package io.matlang.internal.files.delimited;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import io.matlang.Entry;
import io.matlang.internal.files.format.BinaryFormat;
import io.matlang.internal.files.format.MatrixInfo;
import io.matlang.internal.files.format.ResultWriter;
import io.matlang.internal.files.table.Row;
import io.matlang.internal.files.text.Delimiter;
import io.matlang.internal.files.text.FormulaGuard;
import io.matlang.internal.files.text.Numerals;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes CSV or TSV that reads back as it was and is safe to open in a spreadsheet. */
public record DelimitedWriter(Delimiter delimiter) implements ResultWriter {
  /**
   * Quotes what a reader would trim or take for a comment, a NULL, an id or another delimiter.
   *
   * @param quotedNames how a header states a form: by quotes around the sides that have keys
   */
  private record QuoteAmbiguous(Set<String> quotedNames) implements QuoteStrategy {
    @Override
    public boolean quoteEmpty(int line, int field) {
      return true;
    }

    @Override
    public boolean quoteValue(int line, int field, String text) {
      return (line == 1 && quotedNames.contains(text))
          || (field <= 2 && Numerals.wholeFloat(text).isPresent())
          || "#%\\".indexOf(text.charAt(0)) >= 0
          || Row.isPadding(text.charAt(0))
          || Row.isPadding(text.charAt(text.length() - 1))
          || text.indexOf(';') >= 0
          || text.indexOf('\t') >= 0;
    }
  }

  @Override
  public void writeMatrix(MatrixInfo info, Iterator<Entry> entries, Writer out) throws IOException {
    Set<String> keyed =
        switch (info.form()) {
          case MATRIX -> Set.of("row", "col");
          case COLUMN -> Set.of("row");
          case ROW -> Set.of("col");
        };
    write(
        BinaryFormat.ENTRY_COLUMNS,
        info.statesForm() ? keyed : Set.of(),
        entries,
        entry -> List.of(entry.row(), entry.col(), entry.value()),
        out);
  }

  @Override
  public void writeRows(List<String> columns, Iterator<List<@Nullable Object>> rows, Writer out)
      throws IOException {
    write(columns, Set.of(), rows, row -> row, out);
  }

  private <T> void write(
      List<String> columns,
      Set<String> quotedNames,
      Iterator<T> rows,
      Function<T, List<?>> cells,
      Writer out)
      throws IOException {
    CsvWriter csv =
        CsvWriter.builder()
            .fieldSeparator(delimiter.character())
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(new QuoteAmbiguous(quotedNames))
            .build(out);
    try {
      csv.writeRecord(spell(columns));
      while (rows.hasNext()) {
        csv.writeRecord(spell(cells.apply(rows.next())));
      }
      csv.flush();
    } catch (UncheckedIOException e) {
      throw new IOException(requireNonNull(e.getCause()).getMessage(), e);
    }
  }

  private static List<@Nullable String> spell(List<?> cells) {
    List<@Nullable String> texts = new ArrayList<>(cells.size());
    for (Object cell : cells) {
      String text = cell == null ? null : Numerals.format(cell);
      texts.add(text == null || cell instanceof Number ? text : FormulaGuard.protect(text));
    }
    return texts;
  }
}
