package io.matlang.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.matlang.it.TestDatabase;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The command line's start on a tiny input, and a whole job on a large one. */
final class StartSuite implements Suite {
  private static final Target TARGET = Target.atMost(0.7);
  private static final Target WHOLE_JOB = Target.atMost(3);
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
    report.table(
        "PageRank of a file, from start to finish",
        "edges",
        "matlang",
        "a bare parser and EJML",
        "ratio " + WHOLE_JOB);
    for (int size : options.sizes(1_000_000)) {
      wholeJob(Generator.UNIFORM.dataset(size).graph(), options, report);
    }
  }

  private static void wholeJob(SparseMatrix graph, Options options, Report report)
      throws IOException {
    Path file = Files.createTempFile("matlang-bench", ".tsv");
    try {
      Files.write(
          file,
          IntStream.range(0, graph.entries())
              .mapToObj(i -> (graph.row(i) + 1) + "\t" + (graph.col(i) + 1))
              .toList());
      List<String> bare =
          List.of(
              Path.of(System.getProperty("java.home"), "bin", "java").toString(),
              "-cp",
              System.getProperty("java.class.path"),
              BarePageRank.class.getName(),
              file.toString(),
              Integer.toString(graph.rows()));
      Race race = new Race("whole job", options, report);
      Race.Lane matlang =
          race.add(
              "matlang",
              deadline ->
                  rounded(
                      launch(Map.of(), "eval", "pagerank(A)", "-m", "A=" + file).split("\\s+")[3]));
      Race.Lane ejml = race.add("EJML", deadline -> rounded(run(new ProcessBuilder(bare)).strip()));
      race.run(RUNS);
      report.row(
          graph.entries(), matlang.timing(), ejml.timing(), WHOLE_JOB.judge(matlang.over(ejml)));
    } finally {
      Files.delete(file);
    }
  }

  /** Both stop at a tolerance, so they agree to some digits only. */
  private static Digest rounded(String rank) {
    return new Digest(1, new BigDecimal(rank).round(new MathContext(4)).doubleValue());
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
    return run(builder.directory(root.toFile()));
  }

  private static String run(ProcessBuilder builder) throws IOException, InterruptedException {
    Process process = builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(builder.command() + " ended with status " + process.exitValue());
    }
    return output;
  }
}
