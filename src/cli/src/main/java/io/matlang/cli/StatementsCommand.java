package io.matlang.cli;

import io.matlang.Prepared;
import io.matlang.Session;
import java.util.function.Function;
import picocli.CommandLine.Mixin;

/** A command that runs statements up to the first error and prints their results. */
abstract class StatementsCommand extends Subcommand {
  @Mixin private final DatabaseOptions database = new DatabaseOptions();
  @Mixin private final OutputOptions output = new OutputOptions();

  /** Reads the text, before any connection is made, and returns how a session prepares it. */
  abstract Function<Session, Iterable<Prepared>> statements();

  /** Whether what the statements mean depends on the database, as that of a script's SQL does. */
  boolean dependsOnDatabase() {
    return true;
  }

  @Override
  public final void run() {
    Function<Session, Iterable<Prepared>> statements = statements();
    if (!dependsOnDatabase()) {
      database.suitInputs();
    }
    output.deliver(
        terminal(),
        destination -> {
          try (Workspace workspace = Workspace.open(database, terminal())) {
            statements.apply(workspace.session()).forEach(each -> workspace.run(each, destination));
          }
        });
  }
}
