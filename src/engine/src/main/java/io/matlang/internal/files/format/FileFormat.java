package io.matlang.internal.files.format;

import io.matlang.internal.files.text.ReadOptions;
import io.matlang.internal.files.text.TextInput;
import io.matlang.semiring.Semiring;
import java.util.Locale;
import java.util.Optional;

/** One format of files. */
public interface FileFormat {
  /** Returns the ending of a file's name that asks for this format, without the dot. */
  Optional<String> ending();

  /** Returns a reader, which then owns the input, unless the input is in another format. */
  Optional<EntryReader> reader(
      TextInput input, Semiring semiring, ReadOptions options, MatrixReader.Expected expected);

  ResultWriter writer();

  /** Whether a name such as {@code a.csv} or {@code a.csv.gz} asks for this format. */
  default boolean isAskedFor(String fileName) {
    String bare = fileName.toLowerCase(Locale.ROOT).replaceFirst("\\.(gz|bz2)$", "");
    return ending().filter(ending -> bare.endsWith("." + ending)).isPresent();
  }
}
