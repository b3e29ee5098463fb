package io.matlang.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code matlang completion}. */
@Command(name = "completion", description = "Print the completion script for bash and zsh.")
final class CompletionCommand extends Subcommand {
  @Override
  public void run() {
    terminal().printLine(AutoComplete.bash(root().name(), root().commandLine()));
  }
}
