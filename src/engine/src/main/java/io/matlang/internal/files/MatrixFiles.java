package io.matlang.internal.files;

import io.matlang.internal.files.delimited.DelimitedFormat;
import io.matlang.internal.files.format.EntryReader;
import io.matlang.internal.files.format.InputFormat;
import io.matlang.internal.files.format.MatrixReader;
import io.matlang.internal.files.format.MatrixReader.Expected;
import io.matlang.internal.files.graph.KonectFormat;
import io.matlang.internal.files.graph.NetworkxFormat;
import io.matlang.internal.files.json.JsonFormat;
import io.matlang.internal.files.libsvm.LibsvmFormat;
import io.matlang.internal.files.matrixmarket.MatrixMarketFormat;
import io.matlang.internal.files.numpy.NumpyFormat;
import io.matlang.internal.files.table.SampledTable;
import io.matlang.internal.files.table.Tables;
import io.matlang.internal.files.text.FileInput;
import io.matlang.internal.files.text.Option;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.semiring.Semiring;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Opens a file with the reader for what its first bytes hold. */
public final class MatrixFiles {
  private static final List<InputFormat> TEXT_FORMATS =
      List.of(
          new MatrixMarketFormat(),
          new JsonFormat(),
          new KonectFormat(),
          new NetworkxFormat(),
          new LibsvmFormat(),
          new DelimitedFormat());

  private MatrixFiles() {}

  public static MatrixReader open(
      Path file, Semiring semiring, ReadOptions options, Expected expected) {
    return open(FileInput.open(file, options), semiring, options, expected);
  }

  /** Reads a stream, which is closed with the reader. The name is for messages. */
  public static MatrixReader open(
      String name, InputStream stream, Semiring semiring, ReadOptions options, Expected expected) {
    return open(FileInput.open(name, stream, options), semiring, options, expected);
  }

  private static MatrixReader open(
      FileInput input, Semiring semiring, ReadOptions options, Expected expected) {
    try {
      for (InputFormat format : candidates(input)) {
        Optional<EntryReader> reader = format.reader(input, semiring, options, expected);
        if (reader.isPresent()) {
          reader.get().checkShape(expected);
          return reader.get();
        }
      }
      throw new AssertionError("a table can be any text");
    } catch (RuntimeException e) {
      input.close();
      throw e;
    }
  }

  private static List<InputFormat> candidates(FileInput input) {
    List<InputFormat> formats = new ArrayList<>(List.of(new NumpyFormat()));
    BinaryFormats.endingFor(input)
        .ifPresent(ending -> formats.add(BinaryFormats.require(ending, input.place())));
    formats.addAll(TEXT_FORMATS);
    return formats;
  }

  /** Reads a file with a label on each line, in its first column or in one that is given. */
  public static List<String> labels(Path file, ReadOptions options) {
    try (FileInput input = FileInput.open(file, options)) {
      ReadOptions plain =
          options
              .orElse(Option.DELIMITER, input.hasEnding("csv") ? "comma" : "tab")
              .orElse(Option.HEADER, "false")
              .orElse(Option.COMMENTS, "false")
              .orElse(Option.SKIP, "0")
              .orElse(Option.FOOTER, "0");
      return Tables.labels(SampledTable.ofText(input, plain));
    }
  }
}
