package io.matlang.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.matlang.it.TestDatabase;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The command line's start on a tiny input, with and without its class-data archive. */
final class StartSuite implements Suite {
  private static final Target TARGET = Target.atMost(0.7);
  private static final int RUNS = 5;
  private static final String[] TINY = {"eval", "A * A", "-m", "A=examples/friends.csv"};

  @Override
  public String name() {
    return "start";
  }

  @Override
  public List<TestDatabase> databases() {
    return List.of(TestDatabase.H2);
  }

  @Override
  public void run(TestDatabase database, Options options, Report report) throws Exception {
    // The first start builds the launcher and its archive.
    launch(Map.of(), TINY);
    Race race = new Race("start", options, report);
    Race.Lane shared = race.add("with", start(Map.of()));
    Race.Lane plain = race.add("without", start(Map.of("MATLANG_CACHE", "")));
    race.run(RUNS);
    long calcite =
        launch(Map.of("MATLANG_OPTS", "-Xlog:class+load"), "--help")
            .lines()
            .filter(line -> line.contains(" org.apache.calcite."))
            .count();
    report.table(
        "Starting the command line",
        "with class-data sharing",
        "without",
        "ratio " + TARGET,
        "Calcite's classes in `--help` = 0");
    report.row(shared.timing(), plain.timing(), TARGET.judge(shared.over(plain)), calcite);
  }

  private static Contender start(Map<String, String> environment) {
    return deadline -> {
      String output = launch(environment, TINY);
      return new Digest(output.length(), output.hashCode());
    };
  }

  private static String launch(Map<String, String> environment, String... arguments)
      throws IOException, InterruptedException {
    Path root = Path.of(System.getProperty("matlang.root"));
    ProcessBuilder builder = new ProcessBuilder(root.resolve("matlang").toString());
    builder.command().addAll(List.of(arguments));
    builder.environment().putAll(environment);
    Process process =
        builder.directory(root.toFile()).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(builder.command() + " ended with status " + process.exitValue());
    }
    return output;
  }
}
