package io.matlang.cli;

import io.matlang.Prepared;
import io.matlang.Result;
import io.matlang.Session;
import io.matlang.error.MatlangException;
import io.matlang.internal.syntax.Diagnostic;
import java.nio.file.Path;

/** Sends the one matrix that a file can hold to that file, and other results elsewhere. */
final class SingleMatrixOutput implements Output {
  private final Path file;
  private final Output matrix;
  private final Output others;
  private boolean taken;
  private boolean current;

  SingleMatrixOutput(Path file, Output matrix, Output others) {
    this.file = file;
    this.matrix = matrix;
    this.others = others;
  }

  @Override
  public Result compute(Prepared statement, Session session) {
    current = statement.kind() == Prepared.Kind.EXPRESSION;
    if (current && taken) {
      throw misfit("there is a second", "write each with SAVE, or all with --format json");
    }
    taken |= current;
    return (current ? matrix : others).compute(statement, session);
  }

  @Override
  public void write(Result result) {
    (current ? matrix : others).write(result);
  }

  void requireMatrix() {
    if (!taken) {
      throw misfit("there is none", "end the script with an expression");
    }
  }

  private MatlangException misfit(String reason, String help) {
    return Diagnostic.of(
            MatlangException.Kind.UNSUPPORTED, file + " holds one matrix, and " + reason)
        .help(help)
        .error();
  }
}
