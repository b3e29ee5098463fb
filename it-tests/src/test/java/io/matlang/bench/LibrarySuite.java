package io.matlang.bench;

import io.matlang.Entries;
import io.matlang.it.TestDatabase;
import io.matlang.it.library.JGraphT;
import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** The library's graph functions against fetching the table and running JGraphT. */
final class LibrarySuite implements Suite {
  private static final Target EACH = Target.atMost(1);
  private static final Target MEAN = Target.atMost(0.5);
  private static final Target ALL_PAIRS = Target.atMost(2);

  /** A search from every vertex is timed only on a graph with no more vertices than this. */
  private static final int FEW_VERTICES = 2_000;

  @Override
  public String name() {
    return "library";
  }

  @Override
  public List<TestDatabase> databases() {
    return List.of(TestDatabase.POSTGRESQL);
  }

  @Override
  public boolean needsLargeHeap() {
    return true;
  }

  @Override
  public void run(TestDatabase database, Options options, Report report) throws Exception {
    Arena.warmUp(database);
    for (Supplier<Dataset> dataset : Dataset.filesOrGenerated(options, 100_000)) {
      try (Arena arena = new Arena(database, dataset.get())) {
        report.table(
            "The library on %s, %s".formatted(Report.name(database), arena.dataset().name()),
            "call",
            "matlang",
            "fetching and JGraphT",
            "ratio",
            "target");
        Heats heats = new Heats(arena, options, report);
        if (arena.dataset().nodes() <= FEW_VERTICES) {
          heats.race("betweenness(A)", JGraphT::betweenness, 0, ALL_PAIRS);
        } else {
          report.row(
              "geometric mean", "", "", MEAN.judge(Ratio.geometricMean(heats.raceEach())), MEAN);
        }
      }
    }
  }

  private record Heats(Arena arena, Options options, Report report) {
    List<Ratio> raceEach() throws IOException {
      int source = arena.dataset().source();
      return List.of(
          // JGraphT bounds each vertex's change and matlang their sum, so it runs fewer rounds.
          race("pagerank(A)", graph -> graph.pagerank(1e-11), 0, EACH),
          race("components(A)", JGraphT::components, 0, EACH),
          race(
              "shortest_paths(A, " + source + ")",
              graph -> graph.shortestPaths(source),
              Double.POSITIVE_INFINITY,
              EACH),
          race("core_numbers(A)", JGraphT::coreNumbers, 0, EACH),
          race(
              "sum(triangles(A)) / 3",
              graph -> new double[] {(double) graph.triangleCount()},
              0,
              EACH),
          race(
              isSymmetric() ? "clustering(A)" : "clustering(pattern(A + A'))",
              JGraphT::clustering,
              0,
              EACH));
    }

    private boolean isSymmetric() {
      try (Entries differences = arena.session().evaluate("except(A, A')")) {
        return !differences.iterator().hasNext();
      }
    }

    /**
     * Times a call and its peer, whose column holds {@code absent} where matlang's has no entry.
     */
    Ratio race(String call, Function<JGraphT, double[]> peer, double absent, Target target)
        throws IOException {
      Race race = new Race(call + " on " + arena.dataset().name(), options, report);
      Race.Lane ours = race.add("matlang", arena.matlang(call));
      Race.Lane theirs =
          race.add("JGraphT", deadline -> digest(peer.apply(fetch(deadline)), absent));
      race.run(3);
      report.row(
          "`" + call + "`",
          ours.timing(),
          theirs.timing(),
          target.judge(ours.over(theirs)),
          target);
      return ours.over(theirs);
    }

    private JGraphT fetch(Deadline deadline) throws SQLException {
      List<JGraphT.Edge> edges = new ArrayList<>();
      try (Statement statement = arena.scratch().connection().createStatement();
          ResultSet rows = statement.executeQuery("SELECT * FROM " + Operand.A.table())) {
        while (rows.next()) {
          edges.add(new JGraphT.Edge(rows.getInt(1), rows.getInt(2), rows.getDouble(3)));
          deadline.check();
        }
      }
      return new JGraphT(arena.dataset().nodes(), edges);
    }
  }

  private static Digest digest(double[] column, double absent) {
    Digest.Builder digest = new Digest.Builder();
    for (int row = 0; row < column.length; row++) {
      if (column[row] != absent) {
        digest.add(row + 1, 1, column[row]);
      }
    }
    return digest.build();
  }
}
