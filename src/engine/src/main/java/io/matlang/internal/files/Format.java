package io.matlang.internal.files;

import io.matlang.Entry;
import io.matlang.internal.files.delimited.DelimitedFormat;
import io.matlang.internal.files.display.DisplayFormat;
import io.matlang.internal.files.format.FileFormat;
import io.matlang.internal.files.format.MatrixInfo;
import io.matlang.internal.files.json.JsonFormat;
import io.matlang.internal.files.matrixmarket.MatrixMarketFormat;
import io.matlang.internal.files.text.Delimiter;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The formats, of which each is written as a stream. */
public enum Format {
  TABLE(new DisplayFormat()),
  CSV(new DelimitedFormat("csv", Delimiter.COMMA)),
  TSV(new DelimitedFormat("tsv", Delimiter.TAB)),
  MTX(new MatrixMarketFormat()),
  JSON(new JsonFormat());

  /** The most entries or rows that {@link #TABLE} shows. */
  public static final int TABLE_ENTRIES = DisplayFormat.ENTRIES;

  @SuppressWarnings("ImmutableEnumChecker") // A format has no state.
  final FileFormat implementation;

  Format(FileFormat implementation) {
    this.implementation = implementation;
  }

  /** Returns the format that a name such as {@code a.csv} or {@code a.mtx.gz} asks for. */
  public static Optional<Format> ofFileName(String name) {
    return Arrays.stream(values())
        .filter(format -> format.implementation.isAskedFor(name))
        .findFirst();
  }

  /** Writes the entries in the order given, and flushes. */
  public void writeMatrix(MatrixInfo info, Iterator<Entry> entries, Writer out) throws IOException {
    implementation.writer().writeMatrix(info, entries, out);
    out.flush();
  }

  /** Writes the result of an SQL query, and flushes. */
  public void writeRows(List<String> columns, Iterator<List<@Nullable Object>> rows, Writer out)
      throws IOException {
    implementation.writer().writeRows(columns, rows, out);
    out.flush();
  }
}
