package io.matlang.internal.files.matrixmarket;

import io.matlang.internal.files.format.EntryReader;
import io.matlang.internal.files.format.InputFormat;
import io.matlang.internal.files.format.MatrixReader;
import io.matlang.internal.files.text.FileInput;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.semiring.Semiring;
import java.util.Optional;

/** Matrix Market, as coordinates or as an array. */
public final class MatrixMarketFormat implements InputFormat {
  @Override
  public Optional<EntryReader> reader(
      FileInput input, Semiring semiring, ReadOptions options, MatrixReader.Expected expected) {
    return MatrixMarketHeader.announces(input.text()) || input.hasEnding("mtx")
        ? Optional.of(new MatrixMarketReader(input, semiring, options))
        : Optional.empty();
  }
}
