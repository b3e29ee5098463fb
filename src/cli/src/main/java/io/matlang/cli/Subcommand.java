package io.matlang.cli;

import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What every command can reach: the terminal, and the way to refuse its arguments. */
abstract class Subcommand implements Runnable {
  @SuppressWarnings("NullAway.Init") // picocli sets it.
  @Spec
  private CommandSpec spec;

  final CommandSpec root() {
    return spec.root();
  }

  final Main main() {
    return (Main) root().userObject();
  }

  final Terminal terminal() {
    return main().terminal();
  }

  final ParameterException wrongUsage(String message) {
    return new ParameterException(spec.commandLine(), message);
  }
}
