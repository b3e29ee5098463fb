package io.matlang.internal.files.numpy;

import static java.util.stream.Collectors.joining;

import io.matlang.internal.files.format.EntryReader;
import io.matlang.internal.files.format.InputFormat;
import io.matlang.internal.files.format.MatrixReader;
import io.matlang.internal.files.text.FileInput;
import io.matlang.internal.files.text.Option;
import io.matlang.internal.files.text.Place;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.semiring.Semiring;
import java.util.List;
import java.util.Optional;

/** NumPy's {@code .npy}, and the {@code .npz} archives of NumPy and of SciPy's sparse matrices. */
public final class NumpyFormat implements InputFormat {
  @Override
  public Optional<EntryReader> reader(
      FileInput input, Semiring semiring, ReadOptions options, MatrixReader.Expected expected) {
    if (input.startsWith(NumpyArray.MAGIC)) {
      return Optional.of(
          new DenseReader(input, semiring, options, new NumpyArray(input.place(), input.bytes())));
    }
    return input
        .archive()
        .map(zip -> new Archive(input, zip))
        .filter(archive -> !archive.names().isEmpty())
        .map(archive -> reader(input, semiring, options, archive));
  }

  private static EntryReader reader(
      FileInput input, Semiring semiring, ReadOptions options, Archive archive) {
    List<String> names = archive.names();
    if (!options.has(Option.ARRAY) && names.containsAll(List.of("format", "shape", "data"))) {
      return new SparseReader(input, semiring, options, archive);
    }
    String name = options.get(Option.ARRAY).orElse(names.get(0));
    if (!names.contains(name) || (names.size() > 1 && !options.has(Option.ARRAY))) {
      throw input
          .place()
          .invalid(
              "the archive holds the arrays "
                  + names.stream().limit(10).map(Place::quote).collect(joining(", ")),
              "choose one, as in " + Option.ARRAY.hint(names.get(0)));
    }
    return new DenseReader(input, semiring, options, archive.open(name));
  }
}
