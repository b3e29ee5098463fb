package io.matlang.internal.statements;

import io.matlang.Rows;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a report. */
record Report(List<String> columns, Iterator<List<@Nullable Object>> iterator, Runnable release)
    implements Rows {
  @Override
  public void close() {
    release.run();
  }
}
