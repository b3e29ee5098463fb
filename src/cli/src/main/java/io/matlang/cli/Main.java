package io.matlang.cli;

import io.matlang.semiring.Semiring;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.logging.LogManager;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code matlang} command. */
@Command(
    name = "matlang",
    description = "Linear algebra inside any SQL database.",
    synopsisSubcommandLabel = "COMMAND",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    abbreviateSynopsis = true,
    sortOptions = false,
    usageHelpWidth = 100,
    versionProvider = Main.Version.class,
    subcommands = {
      EvalCommand.class,
      RunCommand.class,
      ExplainCommand.class,
      SqlCommand.class,
      TranslateCommand.class,
      ShellCommand.class,
      CompletionCommand.class
    },
    footer = {"", "Example: matlang eval \"A * A * v\" -m A=a.mtx -m v=v.mtx"})
public final class Main {
  static final int FAILED = 1;
  static final int WRONG_USAGE = 2;

  /** Calcite and the embedded databases recurse once for each operator, many frames deep. */
  private static final long STACK_BYTES = 512L << 20;

  private final Terminal terminal;

  @Option(names = "--debug", scope = ScopeType.INHERIT, description = "Show stack traces.")
  private boolean debug;

  private Main(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Runs one command and exits with its status. */
  public static void main(String[] arguments) {
    silenceLibraries();
    Preloader.startFor(arguments);
    System.exit(run(Terminal.system(), arguments));
  }

  /**
   * Runs one command inside this process, with an empty standard input.
   *
   * @return 0, 1 after an error, or 2 after wrong usage
   */
  public static int run(OutputStream out, OutputStream err, String... arguments) {
    return run(Terminal.redirected(InputStream.nullInputStream(), out, err, Map.of()), arguments);
  }

  static int run(Terminal terminal, String... arguments) {
    Main main = new Main(terminal);
    FutureTask<Integer> work = new FutureTask<>(() -> main.execute(arguments));
    new Thread(null, work, "matlang", STACK_BYTES).start();
    try {
      return work.get();
    } catch (ExecutionException e) {
      return main.report(Objects.requireNonNullElse(e.getCause(), e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return FAILED;
    }
  }

  static void silenceLibraries() {

    System.setProperty("java.awt.headless", "true");
    LogManager.getLogManager().reset();
  }

  Terminal terminal() {
    return terminal;
  }

  /** Prints a failure and returns the exit status that it calls for. */
  int report(Throwable failure) {
    if (failure instanceof StandardOutput.ReaderLeft) {
      return 0;
    }
    terminal.error(ErrorText.describe(failure, debug));
    return FAILED;
  }

  private int execute(String... arguments) {
    CommandLine commandLine = new CommandLine(this);
    // An expression may start with a minus sign, as -ones(3) does.
    commandLine.setUnmatchedOptionsArePositionalParams(true);
    commandLine.setPosixClusteredShortOptionsAllowed(false);
    commandLine.setExpandAtFiles(false);
    commandLine.setCaseInsensitiveEnumValuesAllowed(true);
    commandLine.registerConverter(Semiring.class, Converters::semiring);
    commandLine.registerConverter(Duration.class, Converters::duration);
    commandLine.registerConverter(Assignment.class, Assignment::parse);
    StringWriter help = new StringWriter();
    commandLine.setOut(new PrintWriter(help));
    commandLine.setParameterExceptionHandler((mistake, all) -> reportUsage(mistake));
    commandLine.setExecutionExceptionHandler((failure, command, parsed) -> report(failure));
    int status = commandLine.execute(arguments);
    if (!help.toString().isEmpty()) {
      terminal.print(help.toString());
    }
    return status;
  }

  private int reportUsage(ParameterException mistake) {
    CommandLine command = mistake.getCommandLine();
    String advice = "run '" + command.getCommandSpec().qualifiedName() + " --help'";
    if (mistake instanceof UnmatchedArgumentException unmatched) {
      if (!unmatched.getSuggestions().isEmpty()) {
        advice = "did you mean " + unmatched.getSuggestions().get(0) + "?";
      } else if (!unmatched.isUnknownOption() && command.getParent() != null) {
        advice = "put an expression in quotes, or " + advice;
      }
    }
    terminal.error(String.valueOf(mistake.getMessage()) + "\nhelp: " + advice);
    return WRONG_USAGE;
  }

  /** Reads the version from the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"matlang " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}
