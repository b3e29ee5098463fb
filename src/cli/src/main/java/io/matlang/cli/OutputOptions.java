package io.matlang.cli;

import io.matlang.internal.files.Format;
import io.matlang.internal.files.text.AtomicFile;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Adds the option of writing to a file. */
final class OutputOptions extends FormatOptions {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write to a .csv, .tsv, .mtx or .json file, or draw the entries in a .png.")
  private @Nullable Path file;

  /** Hands an output to some work. A file is replaced only if all of the work succeeds. */
  void deliver(Terminal terminal, Consumer<Output> work) {
    Path target = file;
    if (target == null || target.toString().equals("-")) {
      work.accept(standardOutput(terminal));
    } else if (format().isEmpty() && target.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
      AtomicFile.writeBytes(
          target, out -> deliverOne(target, new PictureOutput(out), terminal, work));
    } else {
      // Not the table, which leaves out the end of a large result.
      Format chosen = format().or(() -> Format.ofFileName(target.toString())).orElse(Format.CSV);
      AtomicFile.write(
          target,
          out -> {
            if (chosen == Format.MTX) {
              deliverOne(target, text(chosen, out, true, terminal), terminal, work);
            } else {
              work.accept(text(chosen, out, true, terminal));
            }
          });
    }
  }

  private void deliverOne(Path target, Output matrix, Terminal terminal, Consumer<Output> work) {
    SingleMatrixOutput output =
        new SingleMatrixOutput(target, matrix, text(Format.TABLE, terminal.out(), false, terminal));
    work.accept(output);
    output.requireMatrix();
  }
}
