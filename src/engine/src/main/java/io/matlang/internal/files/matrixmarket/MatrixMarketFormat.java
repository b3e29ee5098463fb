package io.matlang.internal.files.matrixmarket;

import io.matlang.internal.files.format.EntryReader;
import io.matlang.internal.files.format.FileFormat;
import io.matlang.internal.files.format.MatrixReader;
import io.matlang.internal.files.format.ResultWriter;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.internal.files.text.TextInput;
import io.matlang.semiring.Semiring;
import java.util.Optional;

/** Matrix Market, which is read as coordinates or as an array, and written as coordinates. */
public final class MatrixMarketFormat implements FileFormat {

  @Override
  public Optional<String> ending() {
    return Optional.of("mtx");
  }

  @Override
  public Optional<EntryReader> reader(
      TextInput input, Semiring semiring, ReadOptions options, MatrixReader.Expected expected) {
    return MatrixMarketHeader.announces(input) || isAskedFor(input.place().file())
        ? Optional.of(new MatrixMarketReader(input, semiring, options))
        : Optional.empty();
  }

  @Override
  public ResultWriter writer() {
    return new MatrixMarketWriter();
  }
}
