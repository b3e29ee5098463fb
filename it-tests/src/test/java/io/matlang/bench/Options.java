package io.matlang.bench;

import io.matlang.it.TestDatabase;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What to measure, and for how long. */
@Command(
    name = "it-tests/bench",
    sortOptions = false,
    description = "Times matlang beside its peers, and prints each ratio beside its target.")
final class Options {
  @Parameters(paramLabel = "FILE", description = "A graph to use besides the generated ones.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = {"-s", "--suites"},
      split = ",",
      paramLabel = "SUITE",
      completionCandidates = SuiteNames.class,
      description = "${COMPLETION-CANDIDATES}. Default: all.")
  private List<String> suites = new ArrayList<>();

  @Option(
      names = {"-d", "--databases"},
      split = ",",
      paramLabel = "DB",
      description = "duckdb, postgresql, sqlite, mariadb, h2. Default: all.")
  private List<TestDatabase> databases = new ArrayList<>();

  @Option(
      names = {"-w", "--workloads"},
      split = ",",
      paramLabel = "WORK",
      description = "${COMPLETION-CANDIDATES}. Default: all.")
  private List<Workload> workloads = new ArrayList<>();

  @Option(
      names = {"-p", "--peers"},
      split = ",",
      paramLabel = "PEER",
      description = "${COMPLETION-CANDIDATES}. Default: all.")
  private List<Peer> peers = new ArrayList<>();

  @Option(
      names = {"-g", "--generators"},
      split = ",",
      paramLabel = "KIND",
      description = "${COMPLETION-CANDIDATES}. Default: both.")
  private List<Generator> generators = new ArrayList<>();

  @Option(names = "--files-only", description = "Use no generated graph.")
  private boolean filesOnly;

  @Option(
      names = {"-n", "--sizes"},
      split = ",",
      paramLabel = "ENTRIES",
      description = "The sizes of generated data, as in 1e5. Each suite has its own default.")
  private List<Double> sizes = new ArrayList<>();

  @Option(
      names = "--cap",
      paramLabel = "SECONDS",
      description = "Stop a run that takes longer. Default: ${DEFAULT-VALUE}.")
  private double cap = 30;

  @Option(
      names = {"-r", "--repetitions"},
      paramLabel = "N",
      description = "The most runs of one contender. Default: ${DEFAULT-VALUE}.")
  private int repetitions = 15;

  @Option(
      names = "--budget",
      paramLabel = "SECONDS",
      description = "Repeat no contender that has used this much. Default: ${DEFAULT-VALUE}.")
  private double budget = 0.6;

  @Option(
      names = "--all-variants",
      description = "Also try the hand-written SQL that is marked for other databases.")
  private boolean allVariants;

  @Option(
      names = {"-v", "--verbose"},
      description = "Print every run of every contender to standard error.")
  private boolean verbose;

  @Option(
      names = "--large-heap",
      paramLabel = "SIZE",
      description = "The heap for H2 and EJML. Default: ${DEFAULT-VALUE}.")
  private String largeHeap = "4g";

  @Option(names = "--slice", hidden = true)
  private @Nullable String slice;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  /** The names of the suites. */
  static final class SuiteNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Benchmark.SUITES.stream().map(Suite::name).iterator();
    }
  }

  static Options parse(String... arguments) {
    Options options = new Options();
    new CommandLine(options).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(arguments);
    options.validate();
    return options;
  }

  void validate() {
    List<String> known = Benchmark.SUITES.stream().map(Suite::name).toList();
    require(known.containsAll(suites), "the suites are " + String.join(", ", known));
    require(
        Suite.SINGLE_MACHINE.containsAll(databases), "the databases are " + Suite.SINGLE_MACHINE);
    require(sizes.stream().allMatch(size -> size >= 100 && size <= 1e9), "a size is 100 to 1e9");
    require(cap > 0 && repetitions > 0, "the cap and the repetitions must be positive");
    require(!filesOnly || !files.isEmpty(), "--files-only needs a file");
    files.forEach(file -> require(Files.isRegularFile(file), "there is no file " + file));
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalArgumentException(otherwise);
    }
  }

  boolean includes(Suite suite) {
    return allows(suites, suite.name());
  }

  boolean includes(TestDatabase database) {
    return allows(databases, database);
  }

  boolean includes(Workload workload) {
    return allows(workloads, workload);
  }

  boolean includes(Peer peer) {
    return allows(peers, peer);
  }

  private static <T> boolean allows(List<T> chosen, T item) {
    return chosen.isEmpty() || chosen.contains(item);
  }

  boolean namesDatabases() {
    return !databases.isEmpty();
  }

  List<Workload> workloads() {
    return Stream.of(Workload.values()).filter(this::includes).toList();
  }

  List<Generator> generators() {
    return Stream.of(Generator.values())
        .filter(generator -> !filesOnly && allows(generators, generator))
        .toList();
  }

  /** Returns the sizes that were asked for, or else the suite's own. */
  List<Integer> sizes(Integer... defaults) {
    return sizes.isEmpty() ? List.of(defaults) : sizes.stream().map(Double::intValue).toList();
  }

  List<Path> files() {
    return files;
  }

  Duration cap() {
    return Duration.ofNanos((long) (cap * 1e9));
  }

  Duration budget() {
    return Duration.ofNanos((long) (budget * 1e9));
  }

  int repetitions() {
    return repetitions;
  }

  boolean allVariants() {
    return allVariants;
  }

  boolean verbose() {
    return verbose;
  }

  String largeHeap() {
    return largeHeap;
  }

  /** Returns the one suite and database that this JVM was started for. */
  Optional<String> slice() {
    return Optional.ofNullable(slice);
  }
}
