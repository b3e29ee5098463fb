package io.matlang.cli;

import io.matlang.Compute;
import io.matlang.Input;
import io.matlang.Listener;
import io.matlang.Matlang;
import io.matlang.MatlangCompiler;
import io.matlang.Session;
import io.matlang.error.MatlangException;
import io.matlang.semiring.Semiring;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where the matrices are and how statements run. */
final class DatabaseOptions {

  @Option(
      names = {"-m", "--matrix"},
      paramLabel = "NAME=FILE",
      description = "Read a file as a temporary matrix. The file - is standard input.")
  private List<Assignment> matrices = new ArrayList<>();

  @Option(
      names = "--read",
      paramLabel = "[NAME.]OPTION=VALUE",
      description = "How to read the -m files, or one of them, as in header=false.")
  private List<Assignment> readOptions = new ArrayList<>();

  @Option(
      names = "--over",
      paramLabel = "SEMIRING",
      description = "real (the default), int, nat, bool, minplus, maxplus, maxtimes or maxmin.")
  private Semiring semiring = Semiring.REAL;

  @Option(names = "--param", paramLabel = "NAME=VALUE", description = "Name a number or a key.")
  private List<Assignment> parameters = new ArrayList<>();

  @Option(
      names = "--db",
      paramLabel = "DB",
      converter = Converters.Url.class,
      description =
          "A JDBC, postgresql:// or mysql:// URL, or h2, duckdb or sqlite for one in memory. Default: h2; for eval on large files, duckdb.")
  private @Nullable String url;

  @Option(names = "--user", paramLabel = "NAME", description = "The database account.")
  private @Nullable String user;

  @Option(names = "--password", description = "Ask for the password. Or set MATLANG_PASSWORD.")
  private boolean askPassword;

  @Option(
      names = "--schema",
      paramLabel = "FILE",
      description = "Take the declarations from a file, not from the database.")
  private @Nullable Path schema;

  @Option(
      names = "--read-only",
      negatable = true,
      description = "Make no table, not even a temporary one. The default with --schema and no -m.")
  private @Nullable Boolean readOnly;

  @Option(
      names = "--max-rounds",
      paramLabel = "N",
      converter = Converters.PositiveCount.class,
      description = "Stop a loop that has not settled by then. Default: ${DEFAULT-VALUE}.")
  private long maxRounds = Matlang.DEFAULT_MAX_ROUNDS;

  @Option(
      names = "--max-entries",
      paramLabel = "N",
      converter = Converters.PositiveCount.class,
      description =
          "Refuse a file, a table or a loop's state known to have more. Default: ${DEFAULT-VALUE}.")
  private long maxEntries = Matlang.DEFAULT_MAX_ENTRIES;

  @Option(
      names = "--compute",
      paramLabel = "WHERE",
      converter = Converters.Where.class,
      description = "Where work runs: auto (the default), database or memory.")
  private Compute compute = Compute.AUTO;

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      converter = Converters.Amount.class,
      description = "What work in memory may hold, as in 2g. Default: half of the Java heap.")
  private @Nullable String memory;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      description = "Stop a statement that takes longer, as in 30s or 5m.")
  private Duration timeout = Duration.ZERO;

  private boolean prefersDuckDb;

  /**
   * Leaves the choice of a database to the size of the inputs, unless something else depends on it.
   */
  void suitInputs() {
    // A schema's SQL is written for the default, and only that has decimals of any length.
    if (url == null
        && schema == null
        && semiring.domain() != Semiring.Domain.DECIMAL
        && Embedded.suiting(inputs()) == Embedded.DUCKDB) {
      prefersDuckDb = true;
    }
  }

  boolean isDefaultDatabase() {
    return url == null && !prefersDuckDb;
  }

  /** Returns a compiler if the schema file is all that there is to go by. */
  Optional<MatlangCompiler> withoutConnection() {
    if (schema == null || url != null || !matrices.isEmpty() || !parameters.isEmpty()) {
      return Optional.empty();
    }
    Preloader.await();
    return Optional.of(MatlangCompiler.forFile(schema, "h2").over(semiring));
  }

  Connection connect(Terminal terminal) {
    String password =
        askPassword ? terminal.askPassword() : terminal.environment().get("MATLANG_PASSWORD");
    if (prefersDuckDb) {
      try {
        return new Login(Embedded.DUCKDB.url, null, null).connect();
      } catch (MatlangException e) {
        terminal.note("H2 takes the place of DuckDB, which is faster; " + e.getMessage());
      }
    }
    return new Login(Objects.requireNonNullElse(url, Embedded.H2.url), user, password).connect();
  }

  Session start(Connection connection, Listener listener) {
    Preloader.await();
    Matlang.Builder builder =
        Matlang.builder().fileStatements(true).maxRounds(maxRounds).listener(listener);
    if (schema != null) {
      builder.schemaFile(schema);
    }
    if (memory != null) {
      builder.memory(memory);
    }
    builder.semiring(semiring).maxEntries(maxEntries).compute(compute);
    builder.readOnly(Objects.requireNonNullElse(readOnly, schema != null && matrices.isEmpty()));
    Session session = builder.build().session(connection);
    session.setTimeout(timeout);
    return session;
  }

  List<Assignment> parameters() {
    return parameters;
  }

  List<Input> inputs() {
    List<Input> inputs = new ArrayList<>();
    matrices.forEach(matrix -> inputs.add(Input.of(matrix.name(), Path.of(matrix.value()))));
    for (Assignment option : readOptions) {
      int dot = option.name().lastIndexOf('.');
      Predicate<Input> meant =
          input -> dot < 0 || input.name().equals(option.name().substring(0, dot));
      if (inputs.stream().noneMatch(meant)) {
        throw new MatlangException(
            MatlangException.Kind.UNKNOWN_NAME, "--read " + option.name() + " fits no -m input");
      }
      String name = option.name().substring(dot + 1);
      inputs.replaceAll(input -> meant.test(input) ? input.with(name, option.value()) : input);
    }
    return inputs;
  }
}
