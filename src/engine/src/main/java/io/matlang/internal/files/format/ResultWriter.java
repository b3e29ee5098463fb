package io.matlang.internal.files.format;

import io.matlang.Entry;
import java.io.IOException;
import java.io.Writer;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes results in one format of text, and neither flushes nor closes the output. */
public interface ResultWriter {
  void writeMatrix(MatrixInfo info, Iterator<Entry> entries, Writer out) throws IOException;

  void writeRows(List<String> columns, Iterator<List<@Nullable Object>> rows, Writer out)
      throws IOException;
}
