package io.matlang.internal.files.table;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.RecordType;
import io.matlang.error.MatlangException;
import io.matlang.error.MatlangException.Kind;
import io.matlang.internal.files.text.Delimiter;
import io.matlang.internal.files.text.FileLimits;
import io.matlang.internal.files.text.Option;
import io.matlang.internal.files.text.Place;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.internal.files.text.TextInput;
import java.io.Reader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Splits text into rows with FastCSV, and leaves out blank rows and plain comments. */
final class RowSplitter implements RowSupplier {
  private final Place before;
  private final boolean blanks;
  private final boolean comments;
  private final Builder builder = new Builder();
  private final Iterator<Row> parsed;

  /** Reads {@code text}, which is what is left of the input or the start of that. */
  RowSplitter(TextInput input, Reader text, Delimiter delimiter, ReadOptions options) {
    before = input.place().at(input.skippedLines());
    blanks = delimiter.equals(Delimiter.BLANKS);
    comments = !options.is(Option.COMMENTS, "false");
    char separator = delimiter.character();
    String head = input.head();
    parsed =
        CsvReader.builder()
            .fieldSeparator(delimiter.text())
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .allowUnclosedQuote(false)
            // This takes a slower parser, so it is for the files that need it.
            .trimWhitespacesAroundQuotes(
                separator > ' ' && (head.contains(" \"") || head.contains("\" ")))
            .maxBufferSize(2 * FileLimits.LINE_LENGTH)
            .build(
                builder,
                new CommentFilter(
                    options.is(Option.UNWRAP, "true") ? new Unwrapper(text) : text,
                    delimiter,
                    options))
            .iterator();
  }

  @Override
  public @Nullable Row next() {
    try {
      while (parsed.hasNext()) {
        Row row = parsed.next();
        boolean comment =
            comments && row.size() == 1 && row.isMarked() && row.cell(0).length() == 1;
        if (row.filled() > 0 && !comment) {
          return row;
        }
      }
      return null;
    } catch (CsvParseException e) {
      if (e.getCause() instanceof MatlangException cause) {
        throw cause;
      }
      throw builder
          .place()
          .invalid(
              "a quote is not closed, or text follows the closing quote",
              "a quote inside a quoted cell is written twice, as in \"5\"\" disk\"");
    }
  }

  private final class Builder extends CsvCallbackHandler<Row> {
    private List<String> cells = new ArrayList<>();
    private BitSet quotedCells = new BitSet(0);
    private long line = 1;
    private long length;

    Place place() {
      return before.at(before.line() + line);
    }

    @Override
    protected void beginRecord(long startingLine) {
      line = startingLine;
      cells = new ArrayList<>(Math.max(cells.size(), 3));
      quotedCells = quotedCells.isEmpty() ? quotedCells : new BitSet(0);
      length = 0;
    }

    @Override
    protected void addField(char[] buffer, int offset, int count, boolean quoted) {
      int start = offset;
      int end = offset + count;
      if (quoted) {
        // Rows without quotes share one empty set.
        quotedCells = quotedCells.isEmpty() ? new BitSet() : quotedCells;
        quotedCells.set(cells.size());
      } else {
        while (start < end && Row.isPadding(buffer[start])) {
          start++;
        }
        while (start < end && Row.isPadding(buffer[end - 1])) {
          end--;
        }
        if (blanks && start == end) {
          return;
        }
      }
      length += count;
      if (cells.size() == FileLimits.COLUMNS) {
        throw place().error(Kind.LIMIT, "the row has more than " + FileLimits.COLUMNS + " cells");
      }
      if (length > FileLimits.LINE_LENGTH) {
        throw place()
            .error(Kind.LIMIT, "the row has more than " + FileLimits.LINE_LENGTH + " characters");
      }
      cells.add(new String(buffer, start, end - start));
    }

    @Override
    protected Row buildRecord() {
      return new Row(before.line() + line, cells, quotedCells);
    }

    @Override
    protected RecordType getRecordType() {
      return RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
      return cells.size();
    }

    @Override
    protected void setComment(char[] buffer, int offset, int count) {}

    @Override
    protected void setEmpty() {}
  }
}
