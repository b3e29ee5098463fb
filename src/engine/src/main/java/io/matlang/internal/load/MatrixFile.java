package io.matlang.internal.load;

import com.google.common.collect.AbstractIterator;
import io.matlang.Entry;
import io.matlang.Input;
import io.matlang.error.MatlangException;
import io.matlang.internal.files.MatrixFiles;
import io.matlang.internal.files.format.Layout;
import io.matlang.internal.files.format.MatrixReader;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.semiring.Semiring;
import java.nio.file.Path;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** An open file whose entries are read once, with progress, as keys of given sizes. */
final class MatrixFile implements AutoCloseable {
  private final String name;
  private final MatrixReader reader;
  private final Progress progress;

  private MatrixFile(String name, MatrixReader reader, Progress.Watcher watcher) {
    this.name = name;
    this.reader = reader;
    this.progress = watcher.begin("reading " + Path.of(name).getFileName(), reader.totalBytes());
  }

  static boolean isStandardInput(Path file) {
    return file.toString().equals("-");
  }

  static MatrixFile open(
      Input input, Semiring semiring, MatrixReader.Expected expected, Progress.Watcher watcher) {
    ReadOptions options = new ReadOptions(input.options());
    return isStandardInput(input.file())
        ? new MatrixFile(
            "stdin", MatrixFiles.open("stdin", System.in, semiring, options, expected), watcher)
        : new MatrixFile(
            input.file().toString(),
            MatrixFiles.open(input.file(), semiring, options, expected),
            watcher);
  }

  String name() {
    return name;
  }

  Layout layout() {
    return reader.layout();
  }

  /** Returns the entries, among them those whose value is the zero, since they bring keys. */
  Iterator<Entry> entries(Labels rows, Labels cols) {
    // The reader has checked the indices against the sizes in the header.
    boolean indexed = layout() instanceof Layout.Numbered && rows.isNumbered() && cols.isNumbered();
    return new AbstractIterator<>() {
      @Override
      protected @Nullable Entry computeNext() {
        if (!reader.next()) {
          return endOfData();
        }
        progress.step(reader.bytesRead());
        return indexed
            ? new Entry(reader.rowIndex(), reader.colIndex(), reader.value())
            : new Entry(key(rows, reader.rowLabel()), key(cols, reader.colLabel()), reader.value());
      }
    };
  }

  private Object key(Labels labels, String label) {
    try {
      return labels.key(label);
    } catch (MatlangException e) {
      throw new MatlangException(
          e.kind(),
          name + ":" + reader.line() + ": " + e.getMessage(),
          new MatlangException.Position(name, reader.line(), 1),
          e);
    }
  }

  @Override
  public void close() {
    progress.close();
    reader.close();
  }
}
