package io.matlang.internal.files.display;

import io.matlang.internal.files.format.EntryReader;
import io.matlang.internal.files.format.FileFormat;
import io.matlang.internal.files.format.MatrixReader;
import io.matlang.internal.files.format.ResultWriter;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.internal.files.text.TextInput;
import io.matlang.semiring.Semiring;
import java.util.Optional;

/** Aligned columns, which are never read back. */
public final class DisplayFormat implements FileFormat {
  /** The most entries or rows that are shown; one more is read, to tell if any are left. */
  public static final int ENTRIES = 400;

  @Override
  public Optional<String> ending() {
    return Optional.empty();
  }

  @Override
  public Optional<EntryReader> reader(
      TextInput input, Semiring semiring, ReadOptions options, MatrixReader.Expected expected) {
    return Optional.empty();
  }

  @Override
  public ResultWriter writer() {
    return new TableWriter();
  }
}
