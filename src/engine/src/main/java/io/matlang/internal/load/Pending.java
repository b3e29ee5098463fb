package io.matlang.internal.load;

import com.google.common.collect.Iterators;
import io.matlang.Entry;
import io.matlang.internal.files.EntrySpool;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Size;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.function.Function;

/** The entries of a file on their way into a table. */
interface Pending extends AutoCloseable {
  Labels rows();

  Labels cols();

  /** Returns the entries, with keys of their sizes' types. */
  Iterator<Entry> entries();

  @Override
  default void close() {}

  default Shape shape(Function<Labels, Size> sizes) {
    return new Shape(sizes.apply(rows()), sizes.apply(cols()));
  }

  /** Reads a file as its entries are stored, unless only its end can tell the type of the keys. */
  static Pending read(MatrixFile file, Labels rows, Labels cols) {
    return rows instanceof Labels.New || cols instanceof Labels.New
        ? spool(file, rows, cols)
        : new Streamed(rows, cols, file.entries(rows, cols));
  }

  /** Reads a file to its end now. */
  private static Pending spool(MatrixFile file, Labels rows, Labels cols) {
    EntrySpool spool = new EntrySpool();
    try {
      file.entries(rows, cols).forEachRemaining(spool::add);
    } catch (RuntimeException e) {
      spool.close();
      throw e;
    }
    String task = "storing " + Path.of(file.name()).getFileName();
    return new Spooled(rows, cols, spool, file.watcher().begin(task, spool.count()));
  }

  /** Entries that come straight from the file. */
  record Streamed(Labels rows, Labels cols, Iterator<Entry> entries) implements Pending {}

  /** Entries that wait on disk. */
  record Spooled(Labels rows, Labels cols, EntrySpool spool, Progress progress) implements Pending {
    @Override
    public Iterator<Entry> entries() {
      return Iterators.transform(progress.over(spool.entries()), this::settle);
    }

    private Entry settle(Entry entry) {
      return new Entry(rows.settle(entry.row()), cols.settle(entry.col()), entry.value());
    }

    @Override
    public void close() {
      progress.close();
      spool.close();
    }
  }
}
