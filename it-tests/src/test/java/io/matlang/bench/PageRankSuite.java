package io.matlang.bench;

import io.matlang.Compute;
import io.matlang.it.TestDatabase;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** PageRank as a textbook writes it, with a dense matrix, against the simplified formula. */
final class PageRankSuite implements Suite {
  private static final Target TARGET = Target.atMost(1.25);
  private static final String TEXTBOOK =
      """
      P := diag(map(x -> 1 / x, rowsum(A))) * A;
      G := 0.85 * P' + 0.15 / $n * (ones(n) * ones(n)');
      r := ones(n) / $n;
      repeat 20 { r := G * r; }
      r
      """;

  @Override
  public String name() {
    return "pagerank";
  }

  @Override
  public List<TestDatabase> databases() {
    return List.of(TestDatabase.DUCKDB, TestDatabase.POSTGRESQL);
  }

  @Override
  public void run(TestDatabase database, Options options, Report report) throws Exception {
    Arena.warmUp(database);
    report.table(
        "PageRank on " + Report.name(database),
        "data",
        "textbook",
        "simplified",
        "ratio " + TARGET);
    for (Supplier<Dataset> dataset : Dataset.filesOrGenerated(options, 100_000)) {
      try (Arena arena = new Arena(database, dataset.get())) {
        Race race = new Race("PageRank on " + arena.dataset().name(), options, report);
        Race.Lane textbook = race.add("textbook", arena.matlang(TEXTBOOK, Compute.DATABASE));
        Race.Lane simplified =
            race.add("simplified", arena.matlang(simplified(arena.dataset()), Compute.DATABASE));
        race.run(2);
        report.row(
            arena.dataset().name(),
            textbook.timing(),
            simplified.timing(),
            TARGET.judge(textbook.over(simplified)));
      }
    }
  }

  /** The ranks sum to 1, so that the teleport term is constant, only if no node is a dead end. */
  private static String simplified(Dataset dataset) {
    SparseMatrix graph = dataset.graph();
    long withEdges = IntStream.range(0, graph.entries()).map(graph::row).distinct().count();
    String program = Workload.PAGERANK.program();
    return withEdges == dataset.nodes() ? program : program.replace("0.15", "0.15 * sum(r)");
  }
}
