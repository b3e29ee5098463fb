package io.matlang.cli;

import io.matlang.Explanation;
import io.matlang.MatlangCompiler;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code matlang explain}. */
@Command(name = "explain", description = "Show an expression's class, guarantees, plan and SQL.")
final class ExplainCommand extends Subcommand {
  /** The forms of an explanation. */
  enum Form {
    TEXT,
    JSON,
    DOT
  }

  @Parameters(
      paramLabel = "EXPR",
      parameterConsumer = Converters.Verbatim.class,
      description = "An expression or a rule.")
  private String expression = "";

  @Mixin private final DatabaseOptions database = new DatabaseOptions();

  @Option(names = "--format", paramLabel = "F", description = "text (the default), json or dot.")
  private Form form = Form.TEXT;

  @Override
  public void run() {
    Optional<MatlangCompiler> compiler = database.withoutConnection();
    if (compiler.isPresent()) {
      print(compiler.get().explain(expression));
      return;
    }
    try (Workspace workspace = Workspace.open(database, terminal())) {
      print(workspace.session().explain(expression));
    }
  }

  private void print(Explanation explanation) {
    terminal()
        .printLine(
            switch (form) {
              case TEXT -> explanation.text();
              case JSON -> explanation.json();
              case DOT -> explanation.dot();
            });
  }
}
