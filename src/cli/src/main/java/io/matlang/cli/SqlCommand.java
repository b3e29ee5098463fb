package io.matlang.cli;

import io.matlang.MatlangCompiler;
import io.matlang.error.MatlangException;
import io.matlang.internal.database.Failures;
import io.matlang.internal.dialect.Dialects;
import io.matlang.semiring.Semiring;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code matlang sql}. */
@Command(
    name = "sql",
    description =
        "Print the SQL of an expression or a schema, or of the change from one schema to the next.")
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
      description =
          "h2, postgresql, mariadb, mysql, sqlite, duckdb, trino or ansi. With --db, that of the database.")
  private @Nullable String dialect;

  @Option(
      names = "--from",
      paramLabel = "FILE",
      description = "Start from what an older schema file declares.")
  private @Nullable Path from;

  @Option(
      names = "--db",
      paramLabel = "DB",
      converter = Converters.Url.class,
      description = "Start from the catalog of this database, which is only read.")
  private @Nullable String url;

  @Option(names = "--user", paramLabel = "NAME", description = "The database account.")
  private @Nullable String user;

  @Option(names = "--password", description = "Ask for the password. Or set MATLANG_PASSWORD.")
  private boolean askPassword;

  @Option(
      names = "--allow-data-loss",
      description = "Write the script although it drops stored entries.")
  private boolean allowDataLoss;

  @Option(
      names = "--over",
      paramLabel = "SEMIRING",
      description = "The semiring of an expression that names no matrix.")
  private Semiring semiring = Semiring.REAL;

  @Override
  public void run() {
    if (Stream.of(expression, from, url).filter(Objects::nonNull).count() > 1) {
      throw wrongUsage("give only one of EXPR, --from and --db");
    } else if (url != null) {
      terminal().printLine(scriptFromDatabase(url));
    } else if (dialect == null) {
      throw wrongUsage("Missing required option: '--dialect=D'");
    } else {
      MatlangCompiler compiler = compiler(dialect);
      terminal()
          .printLine(
              expression != null
                  ? compiler.sql(expression)
                  : from != null ? compiler.scriptFrom(from) : compiler.script());
    }
  }

  private String scriptFromDatabase(String address) {
    String password =
        askPassword ? terminal().askPassword() : terminal().environment().get("MATLANG_PASSWORD");
    try (Connection connection = new Login(address, user, password).connect()) {
      String found = Dialects.of(connection).name();
      if (dialect != null && !dialect.equalsIgnoreCase(found)) {
        throw wrongUsage("--dialect is " + dialect + ", but the database is " + found);
      }
      return compiler(found).scriptFrom(connection);
    } catch (SQLException e) {
      throw Failures.translate(e);
    }
  }

  private MatlangCompiler compiler(String name) {
    try {
      Dialects.named(name);
    } catch (MatlangException e) {
      throw wrongUsage(String.valueOf(e.getMessage()));
    }
    MatlangCompiler compiler = MatlangCompiler.forFile(schema, name).over(semiring);
    return allowDataLoss ? compiler.allowingDataLoss() : compiler;
  }
}
