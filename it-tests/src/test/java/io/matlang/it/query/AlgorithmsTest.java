package io.matlang.it.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.matlang.Entries;
import io.matlang.Entry;
import io.matlang.Input;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;

/** Runs the scripts in {@code examples/algorithms}, on published data where that is at hand. */
class AlgorithmsTest {
  private static final Path ROOT = Path.of(System.getProperty("matlang.root"));

  private static Path data(String file) {
    String folder = System.getProperty("matlang.data", "");
    assumeTrue(!folder.isEmpty(), "needs -Dmatlang.data");
    return Path.of(folder, file);
  }

  private static Calculator graph(Scratch scratch, Input input, long source, int rounds) {
    Calculator on = new Calculator(scratch, "");
    on.session.attach(List.of(input));
    on.session.bind("source", source);
    on.session.bind("rounds", rounds);
    return on;
  }

  private static List<Entry> run(Calculator on, String script) throws IOException {
    List<Entry> entries = new ArrayList<>();
    on.session.run(
        Files.readString(ROOT.resolve("examples/algorithms/" + script + ".matlang")),
        result -> {
          if (result instanceof Entries matrix) {
            entries.addAll(matrix.toList());
          }
        });
    return entries;
  }

  private static Map<Object, Double> vector(Calculator on, String script) throws IOException {
    boolean labels = script.equals("label-propagation");
    return run(on, script).stream()
        .collect(
            Collectors.toMap(
                Entry::row,
                entry -> ((Number) (labels ? entry.col() : entry.value())).doubleValue()));
  }

  /** Reads "vertex value" lines, and leaves out the vertices that have the given value. */
  private static Map<Object, Double> published(Path file, double absent) throws IOException {
    return Files.readAllLines(file).stream()
        .filter(line -> line.matches("\\d.*"))
        .map(line -> line.split("[ ,]"))
        .filter(fields -> Double.parseDouble(fields[1]) != absent)
        .collect(
            Collectors.toMap(
                fields -> Long.valueOf(fields[0]), fields -> Double.valueOf(fields[1])));
  }

  private static void assertClose(
      Map<Object, Double> found, Map<Object, Double> right, double relative, double absolute) {
    assertThat(found.keySet()).isNotEmpty().isEqualTo(right.keySet());
    right.forEach(
        (vertex, value) ->
            assertThat(found.get(vertex))
                .as("vertex %s", vertex)
                .isCloseTo(value, within(relative * value + absolute)));
  }

  @EveryDatabase(trino = true, except = TestDatabase.HSQLDB)
  void graphalytics(Scratch scratch) throws IOException {
    Map<String, String> scripts =
        scratch.is(TestDatabase.TRINO)
            ? Map.of("PR", "pagerank")
            : Map.of(
                "PR",
                "pagerank",
                "BFS",
                "bfs",
                "SSSP",
                "shortest-paths",
                "WCC",
                "components",
                "LCC",
                "clustering",
                "CDLP",
                "label-propagation");
    Map<String, Double> absent =
        Map.of("BFS", (double) Long.MAX_VALUE, "SSSP", Double.POSITIVE_INFINITY);
    for (boolean directed : List.of(true, false)) {
      String stem =
          "graphalytics/validation-graphs/example/example-"
              + (directed ? "directed" : "undirected");
      Input edges = Input.of("A", data(stem + ".e")).with("symmetric", "" + !directed);
      try (Calculator on = graph(scratch, edges, directed ? 1 : 2, 2)) {
        for (String name : new TreeSet<>(scripts.keySet())) {
          assertClose(
              vector(on, scripts.get(name)),
              published(data(stem + "-" + name), absent.getOrDefault(name, 0.0)),
              1e-4,
              0);
        }
      }
    }
  }

  @EveryDatabase(only = {TestDatabase.H2, TestDatabase.SQLITE})
  void lagraphRanksAndLevels(Scratch scratch) throws IOException {
    for (String name : List.of("karate", "west0067", "ldbc-directed-example")) {
      try (Calculator on =
          graph(scratch, Input.of("A", data("lagraph/" + name + ".mtx")), 31, 60)) {
        assertClose(
            vector(on, "pagerank"),
            published(data("lagraph/expected/" + name + "-pagerank.csv"), 0),
            0,
            1e-4);
        if (name.equals("karate")) {
          assertClose(
              vector(on, "bfs"),
              published(data("lagraph/expected/karate-bfs-from-31.csv"), -1),
              0,
              0);
        }
      }
    }
  }

  private static void assertTriangles(Calculator on, long count) {
    assertThat(on.show("sum(triangles(A)) / 3")).isEqualTo(count == 0 ? "" : "1 1 " + count);
  }

  @EveryDatabase(only = TestDatabase.SQLITE)
  void lagraphComponentsAndTriangles(Scratch scratch) throws IOException {
    List<String[]> answers =
        Files.readAllLines(data("lagraph/expected/known-answers.csv")).stream()
            .map(line -> line.split(",", -1))
            .filter(fields -> fields[7].matches("\\d+"))
            .toList();
    assertThat(answers).isNotEmpty();
    for (String[] fields : answers) {
      try (Calculator on =
          graph(scratch, Input.of("A", data("lagraph/" + fields[0])).with("val", "none"), 1, 0)) {
        assertThat(Set.copyOf(vector(on, "components").values()))
            .as(fields[0])
            .hasSize(Integer.parseInt(fields[7]));
        if (!fields[6].isEmpty()) {
          assertTriangles(on, Long.parseLong(fields[6]));
        }
      }
    }
  }

  @EveryDatabase(only = TestDatabase.DUCKDB)
  void snapTriangles(Scratch scratch) {
    Map.of("email-Enron.txt.gz", 727_044, "email-Eu-core.txt", 105_461)
        .forEach(
            (file, count) -> {
              try (Calculator on = graph(scratch, Input.of("A", data("graphs/" + file)), 1, 0)) {
                assertTriangles(on, count);
              }
            });
  }

  @EveryDatabase(except = TestDatabase.HSQLDB)
  void graphScriptsOnASmallGraph(Scratch scratch, @TempDir Path folder) throws IOException {
    Path edges =
        Files.writeString(folder.resolve("edges.csv"), "1,2,1\n2,3,1\n1,3,5\n3,1,1\n7,8,1\n");
    try (Calculator on = graph(scratch, Input.of("A", edges), 1, 3)) {
      assertThat(vector(on, "bfs")).isEqualTo(Map.of(1L, 0.0, 2L, 1.0, 3L, 1.0));
      assertThat(vector(on, "shortest-paths")).isEqualTo(Map.of(1L, 0.0, 2L, 1.0, 3L, 2.0));
      assertThat(vector(on, "components"))
          .isEqualTo(Map.of(1L, 1.0, 2L, 1.0, 3L, 1.0, 7L, 7.0, 8L, 7.0));
      assertThat(vector(on, "clustering")).isEqualTo(Map.of(1L, 0.5, 2L, 1.0, 3L, 0.5));
      assertThat(vector(on, "label-propagation")).containsEntry(7L, 8.0).containsEntry(1L, 3.0);
      assertThat(vector(on, "pagerank").values().stream().mapToDouble(rank -> rank).sum())
          .isCloseTo(1, within(1e-12));
    }
  }

  @EveryDatabase
  void recommendations(Scratch scratch) throws IOException {
    try (Calculator on = new Calculator(scratch, "")) {
      List<Entry> first =
          run(on, "recommendations").stream().filter(entry -> entry.row().equals(1L)).toList();
      assertThat(first)
          .extracting(Entry::col)
          .containsExactly("Faust", "Greed", "Safety Last", "Strike", "Sunrise");
      // Viewer 2 links Faust to Metropolis, and viewer 3 links it to Nosferatu.
      double faust = (5 * 4 * 3 + 4 * 5 * 4) / (Math.sqrt(41) * 5);
      assertThat((Double) first.get(0).value()).isCloseTo(faust, within(1e-12));
    }
  }

  @EveryDatabase
  void billOfMaterials(Scratch scratch) throws IOException {
    try (Calculator on = new Calculator(scratch, "")) {
      assertThat(vector(on, "bill-of-materials"))
          .containsEntry("bolt", 3.0 * (6 + 2 * 2))
          .containsEntry("spoke", 3.0 * 2 * 32);
    }
  }

  @EveryDatabase
  void leastSquares(Scratch scratch) throws IOException {
    try (Calculator on = new Calculator(scratch, "")) {
      assertClose(vector(on, "least-squares"), Map.of(1L, 3.0, 2L, 1.93), 0, 1e-6);
    }
  }

  @EveryDatabase(only = {TestDatabase.H2, TestDatabase.POSTGRESQL})
  void aLiveRegressionFollowsItsTable(Scratch scratch) throws IOException {
    try (Calculator on = new Calculator(scratch, "")) {
      List<Entry> fits = run(on, "live-regression");
      assertThat(fits).hasSize(8);
      assertThat((Double) fits.get(0).value()).isCloseTo(2044.000853, within(1e-5));
      assertThat((Double) fits.get(4).value()).isCloseTo(2029.740813, within(1e-5));
      assertThat(on.show("round(1000 * (solve(gram, moments) - linreg(X, price)))")).isEmpty();
    }
  }

  @EveryDatabase(only = TestDatabase.SQLITE)
  void housePrices(Scratch scratch) throws IOException {
    try (Calculator on = new Calculator(scratch, "")) {
      assertThat(run(on, "house-prices"))
          .filteredOn(entry -> entry.row().equals("area"))
          .extracting(entry -> Math.round((Double) entry.value()))
          .containsExactly(96L, 2044L);
    }
  }

  @EveryDatabase(only = TestDatabase.SQLITE)
  void costAllocation(Scratch scratch) throws IOException {
    // IT = 90000 + HR / 10, and HR = 40000 + IT / 5.
    double it = 94_000 / 0.98;
    double hr = 40_000 + it / 5;
    try (Calculator on = new Calculator(scratch, "")) {
      assertClose(
          vector(on, "cost-allocation"),
          Map.of("bikes", 300_000 + 0.5 * it + 0.3 * hr, "scooters", 200_000 + 0.3 * it + 0.6 * hr),
          1e-12,
          0);
    }
  }
}
