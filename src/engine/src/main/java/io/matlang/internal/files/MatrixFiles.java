package io.matlang.internal.files;

import io.matlang.internal.files.format.EntryReader;
import io.matlang.internal.files.format.MatrixReader;
import io.matlang.internal.files.format.MatrixReader.Expected;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.internal.files.text.TextInput;
import io.matlang.semiring.Semiring;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Opens a file with the reader for what its first lines hold. */
public final class MatrixFiles {
  private static final List<Format> TRIED = List.of(Format.MTX, Format.JSON, Format.CSV);

  private MatrixFiles() {}

  public static MatrixReader open(
      Path file, Semiring semiring, ReadOptions options, Expected expected) {
    return open(TextInput.open(file, options), semiring, options, expected);
  }

  /** Reads a stream, which is closed with the reader. The name is for messages. */
  public static MatrixReader open(
      String name, InputStream stream, Semiring semiring, ReadOptions options, Expected expected) {
    return open(TextInput.open(name, stream, -1, options), semiring, options, expected);
  }

  private static MatrixReader open(
      TextInput input, Semiring semiring, ReadOptions options, Expected expected) {
    EntryReader reader = null;
    try {
      reader =
          TRIED.stream()
              .map(format -> format.implementation.reader(input, semiring, options, expected))
              .flatMap(Optional::stream)
              .findFirst()
              .orElseThrow();
      reader.checkShape(expected);
      return reader;
    } catch (RuntimeException e) {
      if (reader != null) {
        reader.close();
      }
      input.close();
      throw e;
    }
  }
}
