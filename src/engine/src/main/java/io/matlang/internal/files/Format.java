package io.matlang.internal.files;

import io.matlang.Entry;
import java.io.IOException;
import java.io.Writer;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The formats in which results are written, each as a stream. */
public enum Format {
  TABLE,
  CSV,
  TSV,
  MTX,
  JSON;

  /**
   * The most entries or rows that {@link #TABLE} shows; it reads one more, to tell if any are left.
   */
  public static final int TABLE_ENTRIES = 400;

  private static final Pattern ENDING =
      Pattern.compile("(?i)\\.(csv|tsv|mtx|json)(\\.gz|\\.bz2)?$");

  /** Returns the format that a name such as {@code a.csv} or {@code a.mtx.gz} asks for. */
  public static Optional<Format> ofFileName(String name) {
    Matcher ending = ENDING.matcher(name);
    return ending.find()
        ? Optional.of(valueOf(ending.group(1).toUpperCase(Locale.ROOT)))
        : Optional.empty();
  }

  /** Writes the entries in the order given, and flushes. */
  public void writeMatrix(MatrixInfo info, Iterator<Entry> entries, Writer out) throws IOException {
    writer().writeMatrix(info, entries, out);
    out.flush();
  }

  /** Writes the result of an SQL query, and flushes. */
  public void writeRows(List<String> columns, Iterator<List<@Nullable Object>> rows, Writer out)
      throws IOException {
    writer().writeRows(columns, rows, out);
    out.flush();
  }

  private ResultWriter writer() {
    return switch (this) {
      case TABLE -> new TableWriter();
      case CSV -> new DelimitedWriter(Delimiter.COMMA);
      case TSV -> new DelimitedWriter(Delimiter.TAB);
      case MTX -> new MatrixMarketWriter();
      case JSON -> new JsonWriter();
    };
  }
}
