package io.matlang.cli;

import io.matlang.Prepared;
import io.matlang.Session;
import io.matlang.internal.files.text.TextFile;
import java.nio.file.Path;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code matlang run}. */
@Command(name = "run", description = "Run a script, up to its first error.")
final class RunCommand extends StatementsCommand {
  @Parameters(paramLabel = "SCRIPT", description = "A file, or - for standard input.")
  private Path script = Path.of("");

  @Override
  Function<Session, Iterable<Prepared>> statements() {
    boolean piped = script.toString().equals("-");
    String text = piped ? terminal().readAll() : TextFile.read(script);
    return session -> session.prepareScript(piped ? "stdin" : script.toString(), text);
  }
}
