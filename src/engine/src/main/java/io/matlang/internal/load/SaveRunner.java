package io.matlang.internal.load;

import io.matlang.Entries;
import io.matlang.Entry;
import io.matlang.Listener;
import io.matlang.Sparsity;
import io.matlang.internal.database.Cancellation;
import io.matlang.internal.files.Destination;
import io.matlang.internal.files.format.MatrixInfo;
import io.matlang.internal.files.picture.Picture;
import io.matlang.internal.files.text.AtomicFile;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Writes a result to a file, whole or not at all. */
public final class SaveRunner {
  private static final BigInteger ENORMOUS = BigInteger.valueOf(100_000_000);

  private SaveRunner() {}

  /** Returns what a file format needs to know of a result. */
  public static MatrixInfo describe(Entries entries) {
    return new MatrixInfo(
        entries.semiring(),
        entries.rows().count(),
        entries.cols().count(),
        entries.rows().isUnit(),
        entries.cols().isUnit());
  }

  /** Says how large a result is, if it is known to be so large that writing it may be a mistake. */
  public static Optional<String> enormity(Entries entries) {
    return entries
        .knownCount()
        .filter(count -> count.compareTo(ENORMOUS) >= 0)
        .map(count -> String.format(Locale.ROOT, "the result has %,d entries", count));
  }

  /**
   * Computes a result and writes it in the format that the file's name asks for.
   *
   * @param grid counts the result on a grid with at most so many cells a side, for a picture
   */
  public static void save(
      Supplier<Entries> result,
      IntFunction<Sparsity> grid,
      Path file,
      Listener listener,
      Cancellation cancellation) {
    Destination destination = Destination.of(file);
    Progress.Watcher watcher = new Progress.Watcher(listener, cancellation);
    // A file that cannot be written shows before the work is done.
    if (destination instanceof Destination.Text text) {
      AtomicFile.write(
          file,
          out ->
              write(
                  result,
                  file,
                  watcher,
                  (info, entries) -> text.format().saveMatrix(info, entries, out)));
    } else if (destination instanceof Destination.Binary binary) {
      AtomicFile.writeBytes(
          file,
          out ->
              write(
                  result,
                  file,
                  watcher,
                  (info, entries) -> binary.format().write(entries, info.form(), out)));
    } else {
      AtomicFile.writeBytes(
          file, out -> Picture.write(grid.apply(Picture.PIXELS), out, watcher.warnings()));
    }
  }

  @FunctionalInterface
  private interface Sink {
    void write(MatrixInfo info, Iterator<Entry> entries) throws IOException;
  }

  private static void write(
      Supplier<Entries> result, Path file, Progress.Watcher watcher, Sink sink) throws IOException {
    try (Entries entries = result.get();
        Progress progress = watcher.begin("writing " + file.getFileName(), -1)) {
      enormity(entries).ifPresent(watcher.warnings());
      sink.write(describe(entries), progress.over(entries.iterator()));
    }
  }
}
