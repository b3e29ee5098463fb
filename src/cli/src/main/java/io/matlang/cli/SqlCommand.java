package io.matlang.cli;

import io.matlang.MatlangCompiler;
import io.matlang.error.MatlangException;
import io.matlang.internal.dialect.Dialects;
import io.matlang.semiring.Semiring;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code matlang sql}. */
@Command(
    name = "sql",
    description = "Print the SQL of an expression or a schema, without connecting.")
final class SqlCommand extends Subcommand {
  @Parameters(
      paramLabel = "EXPR",
      parameterConsumer = Converters.Verbatim.class,
      arity = "0..1",
      description = "An expression or a rule. Without it, the script for the whole schema.")
  private @Nullable String expression;

  @Option(
      names = "--schema",
      paramLabel = "FILE",
      required = true,
      description = "The declarations.")
  private Path schema = Path.of("");

  @Option(
      names = "--dialect",
      paramLabel = "D",
      required = true,
      description = "h2, postgresql, mariadb, mysql, sqlite, duckdb, trino or ansi.")
  private String dialect = "";

  @Option(
      names = "--over",
      paramLabel = "SEMIRING",
      description = "The semiring of an expression that names no matrix.")
  private Semiring semiring = Semiring.REAL;

  @Override
  public void run() {
    try {
      Dialects.named(dialect);
    } catch (MatlangException e) {
      throw wrongUsage(String.valueOf(e.getMessage()));
    }
    MatlangCompiler compiler = MatlangCompiler.forFile(schema, dialect).over(semiring);
    terminal().printLine(expression == null ? compiler.script() : compiler.sql(expression));
  }
}
