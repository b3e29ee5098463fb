package io.matlang.internal.files.json;

import io.matlang.internal.files.format.EntryReader;
import io.matlang.internal.files.format.FileFormat;
import io.matlang.internal.files.format.MatrixReader;
import io.matlang.internal.files.format.ResultWriter;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.internal.files.text.TextInput;
import io.matlang.semiring.Semiring;
import java.util.Optional;

/** One line of JSON for each result. */
public final class JsonFormat implements FileFormat {

  @Override
  public Optional<String> ending() {
    return Optional.of("json");
  }

  @Override
  public Optional<EntryReader> reader(
      TextInput input, Semiring semiring, ReadOptions options, MatrixReader.Expected expected) {
    return JsonReader.announces(input) || isAskedFor(input.place().file())
        ? Optional.of(new JsonReader(input, semiring, options, expected))
        : Optional.empty();
  }

  @Override
  public ResultWriter writer() {
    return new JsonWriter();
  }
}
