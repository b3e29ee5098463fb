package io.matlang.cli;

import io.matlang.internal.files.Destination;
import io.matlang.internal.files.Format;
import io.matlang.internal.files.text.AtomicFile;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Adds the option of writing to a file. */
final class OutputOptions extends FormatOptions {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write to a .csv, .tsv, .mtx, .json, .parquet or .xlsx file, or draw a .png.")
  private @Nullable Path file;

  /** Hands an output to some work. A file is replaced only if all of the work succeeds. */
  void deliver(Terminal terminal, Consumer<Output> work) {
    Path target = file;
    if (target == null || target.toString().equals("-")) {
      work.accept(standardOutput(terminal));
      return;
    }
    Destination destination =
        format().<Destination>map(Destination.Text::new).orElseGet(() -> Destination.of(target));
    if (destination instanceof Destination.Text text) {
      AtomicFile.write(
          target,
          out -> {
            Output output = text(text.format(), out, true, terminal);
            if (text.format() == Format.MTX) {
              deliverOne(target, output, terminal, work);
            } else {
              work.accept(output);
            }
          });
    } else {
      AtomicFile.writeBytes(
          target,
          out ->
              deliverOne(
                  target,
                  destination instanceof Destination.Binary binary
                      ? new BinaryOutput(binary.format(), limit(), out)
                      : new PictureOutput(out, terminal),
                  terminal,
                  work));
    }
  }

  private void deliverOne(Path target, Output matrix, Terminal terminal, Consumer<Output> work) {
    SingleMatrixOutput output =
        new SingleMatrixOutput(target, matrix, text(Format.TABLE, terminal.out(), false, terminal));
    work.accept(output);
    output.requireMatrix();
  }
}
