package io.matlang.internal.files.format;

import io.matlang.internal.files.text.FileInput;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.semiring.Semiring;
import java.util.Optional;

/** A format that is read. */
public interface InputFormat {
  /** Returns a reader, which then owns the input, unless the input is in another format. */
  Optional<EntryReader> reader(
      FileInput input, Semiring semiring, ReadOptions options, MatrixReader.Expected expected);
}
