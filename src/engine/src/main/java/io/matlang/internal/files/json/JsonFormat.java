package io.matlang.internal.files.json;

import io.matlang.internal.files.format.EntryReader;
import io.matlang.internal.files.format.InputFormat;
import io.matlang.internal.files.format.MatrixReader;
import io.matlang.internal.files.text.FileInput;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.semiring.Semiring;
import java.util.Optional;

/** The JSON that a matrix is saved as. */
public final class JsonFormat implements InputFormat {
  @Override
  public Optional<EntryReader> reader(
      FileInput input, Semiring semiring, ReadOptions options, MatrixReader.Expected expected) {
    return JsonReader.announces(input.text()) || input.hasEnding("json")
        ? Optional.of(new JsonReader(input, semiring, options, expected))
        : Optional.empty();
  }
}
