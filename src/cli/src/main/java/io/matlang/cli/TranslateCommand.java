package io.matlang.cli;

import io.matlang.MatlangCompiler;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code matlang translate}. */
@Command(name = "translate", description = "Print a relational rule as an expression.")
final class TranslateCommand extends Subcommand {
  @Parameters(paramLabel = "RULE", description = "As in: H(x) <- exists y. A(x, y) & v(y)")
  private String rule = "";

  @Option(
      names = "--schema",
      paramLabel = "FILE",
      required = true,
      description = "The declarations.")
  private Path schema = Path.of("");

  @Override
  public void run() {
    terminal().printLine(MatlangCompiler.forFile(schema, "ansi").translate(rule));
  }
}
