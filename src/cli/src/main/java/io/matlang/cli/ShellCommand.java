package io.matlang.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code matlang shell}. */
@Command(name = "shell", description = "Type statements and see their results.")
final class ShellCommand extends Subcommand {
  @Mixin private final DatabaseOptions database = new DatabaseOptions();
  @Mixin private final FormatOptions format = new FormatOptions();

  @Override
  public void run() {
    Output output = format.standardOutput(terminal());
    try (Workspace workspace = Workspace.open(database, terminal())) {
      if (terminal().isInteractive()) {
        new Shell(main(), workspace, output).run();
      } else {
        workspace
            .session()
            .prepareScript("stdin", terminal().readAll())
            .forEach(statement -> workspace.run(statement, output));
      }
    }
  }
}
