package io.matlang.internal.files;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.matlang.semiring.Semiring;
import java.util.Iterator;

/** Reads a table with one entry in each row. */
final class ListReader extends EntryReader {
  private final Iterator<CsvRecord> rows;
  private final boolean vector;
  private long line;

  ListReader(TextInput input, Semiring semiring, ReadOptions options, Expected expected) {
    super(input, ValueParser.strict(semiring), options);
    char delimiter = input.head().contains(",") ? ',' : input.head().contains("\t") ? '\t' : ' ';
    rows =
        CsvReader.builder()
            .fieldSeparator(delimiter)
            .commentStrategy(de.siegmar.fastcsv.reader.CommentStrategy.SKIP)
            .ofCsvRecord(input)
            .iterator();
    vector = expected == Expected.VECTOR;
  }

  @Override
  public Layout layout() {
    return new Layout.Labelled(vector);
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  boolean advance() {
    if (!rows.hasNext()) {
      return false;
    }
    CsvRecord row = rows.next();
    line = row.getStartingLineNumber();
    int width = row.getFieldCount();
    String last = row.getField(width - 1);
    boolean valued = width > (vector ? 1 : 2);
    if (line == 1 && valued && !Numerals.isPlain(last) && !Numerals.isTruth(last)) {
      return advance();
    }
    set(row.getField(0), vector ? "1" : row.getField(1), valued ? parse(last) : values.one());
    return true;
  }
}
