package io.matlang.internal.load;

import io.matlang.Entries;
import io.matlang.internal.files.AtomicFile;
import io.matlang.internal.files.Format;
import io.matlang.internal.files.MatrixInfo;
import java.nio.file.Path;
import java.util.function.Supplier;

/** Writes a result to a file, whole or not at all. */
public final class Saver {
  private Saver() {}

  /** Returns what a file format needs to know of a result. */
  public static MatrixInfo describe(Entries entries) {
    return new MatrixInfo(
        entries.semiring(),
        entries.rows().count(),
        entries.cols().count(),
        entries.rows().isUnit(),
        entries.cols().isUnit());
  }

  /** Computes a result and writes it in the format that the file's name asks for, else as CSV. */
  public static void save(Supplier<Entries> result, Path file) {
    Format format = Format.ofFileName(file.toString()).orElse(Format.CSV);
    // A file that cannot be written shows before the work is done.
    AtomicFile.write(
        file,
        out -> {
          try (Entries entries = result.get()) {
            format.writeMatrix(describe(entries), entries.iterator(), out);
          }
        });
  }
}
