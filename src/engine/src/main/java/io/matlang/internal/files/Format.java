package io.matlang.internal.files;

import com.google.common.collect.Iterators;
import com.google.common.collect.Lists;
import io.matlang.Entry;
import io.matlang.internal.files.delimited.DelimitedWriter;
import io.matlang.internal.files.display.TableWriter;
import io.matlang.internal.files.format.MatrixInfo;
import io.matlang.internal.files.format.ResultWriter;
import io.matlang.internal.files.json.JsonWriter;
import io.matlang.internal.files.matrixmarket.MatrixMarketWriter;
import io.matlang.internal.files.text.Delimiter;
import io.matlang.internal.files.text.FileNames;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The formats of text, of which each is written as a stream. */
public enum Format {
  TABLE(new TableWriter()),
  CSV(new DelimitedWriter(Delimiter.COMMA)),
  TSV(new DelimitedWriter(Delimiter.TAB)),
  MTX(new MatrixMarketWriter()),
  JSON(new JsonWriter());

  /** The most entries or rows that {@link #TABLE} shows. */
  public static final int TABLE_ENTRIES = TableWriter.ENTRIES;

  @SuppressWarnings("ImmutableEnumChecker") // A writer has no state.
  private final ResultWriter writer;

  Format(ResultWriter writer) {
    this.writer = writer;
  }

  /** Returns the format that a name such as {@code a.csv} or {@code a.mtx.gz} asks for. */
  public static Optional<Format> ofFileName(String name) {
    String ending = FileNames.ending(name);
    return Arrays.stream(values())
        .filter(format -> format != TABLE && format.name().equalsIgnoreCase(ending))
        .findFirst();
  }

  /** Writes the entries in the order given, and flushes. */
  public void writeMatrix(MatrixInfo info, Iterator<Entry> entries, Writer out) throws IOException {
    writer.writeMatrix(info, entries, out);
    out.flush();
  }

  /** Writes the entries so that they load back as the vector or the matrix that they are. */
  public void saveMatrix(MatrixInfo info, Iterator<Entry> entries, Writer out) throws IOException {
    List<Entry> first = Lists.newArrayList(Iterators.limit(entries, 2));
    writeMatrix(info.startingWith(first), Iterators.concat(first.iterator(), entries), out);
  }

  /** Writes the result of an SQL query, and flushes. */
  public void writeRows(List<String> columns, Iterator<List<@Nullable Object>> rows, Writer out)
      throws IOException {
    writer.writeRows(columns, rows, out);
    out.flush();
  }
}
