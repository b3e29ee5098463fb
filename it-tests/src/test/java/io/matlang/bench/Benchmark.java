package io.matlang.bench;

import io.matlang.it.TestDatabase;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;

/** Runs each suite on each database in a JVM of its own, so that none warms or fills another's. */
public final class Benchmark {
  static final List<Suite> SUITES =
      List.of(
          new QuerySuite(),
          new UpdateSuite(),
          new WritersSuite(),
          new MarginSuite(),
          new EjmlSuite(),
          new MemorySuite(),
          new RegressionSuite(),
          new ScaleSuite(),
          new GrowthSuite(),
          new KeySuite(),
          new WideSuite(),
          new PageRankSuite(),
          new LibrarySuite(),
          new LoadingSuite(),
          new EnumerationSuite(),
          new CompilingSuite(),
          new StartSuite(),
          new DriverSuite(),
          new ChurnSuite());

  private static final String SMALL_HEAP = "256m";

  private Benchmark() {}

  public static void main(String[] arguments) throws Exception {
    Options options = new Options();
    CommandLine command = new CommandLine(options).setCaseInsensitiveEnumValuesAllowed(true);
    try {
      command.parseArgs(arguments);
      options.validate();
    } catch (CommandLine.ParameterException | IllegalArgumentException e) {
      System.err.println("error: " + e.getMessage());
      System.exit(2);
    }
    if (command.isUsageHelpRequested()) {
      command.usage(System.out);
      return;
    }
    System.exit(run(options, List.of(arguments), System.out) ? 0 : 1);
  }

  /** Returns whether all contenders ran and agreed. A missed target is a finding, not a failure. */
  private static boolean run(Options options, List<String> arguments, PrintStream out)
      throws Exception {
    if (options.slice().isEmpty()) {
      out.println(machine());
    }
    boolean sound = true;
    for (Suite suite : SUITES) {
      for (TestDatabase database : suite.databases()) {
        String slice = suite.name() + ":" + database;
        if (options.slice().isPresent()) {
          if (options.slice().get().equals(slice)) {
            Report report = new Report(out);
            suite.run(database, options, report);
            sound = report.isSound();
          }
        } else if (options.includes(suite) && options.includes(database)) {
          if (database.isAvailable()) {
            boolean large = database == TestDatabase.H2 || suite.needsLargeHeap();
            sound &= fork(slice, large ? options.largeHeap() : SMALL_HEAP, arguments);
          } else {
            out.printf("%n%s is left out: MATLANG_TEST_%s is not set.%n", slice, database);
          }
        }
      }
    }
    return sound;
  }

  private static boolean fork(String slice, String heap, List<String> arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(List.of("-Xmx" + heap, "-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(Benchmark.class.getName(), "--slice", slice));
    command.addAll(arguments);
    Process process = new ProcessBuilder(command).inheritIO().start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
    return process.waitFor() == 0;
  }

  private static String machine() {
    return "%d processors, %s on %s, Java %s. Times are in milliseconds."
        .formatted(
            Runtime.getRuntime().availableProcessors(),
            System.getProperty("os.name"),
            System.getProperty("os.arch"),
            Runtime.version());
  }
}
