package io.matlang.bench;

import io.matlang.it.TestDatabase;
import java.util.List;
import java.util.function.Supplier;

/** The cases in which matlang should beat untuned SQL by a wide margin. */
final class MarginSuite implements Suite {
  /** A peer is stopped when it has lost by this many times the promised margin. */
  private static final double PATIENCE = 5;

  private record Margin(Workload workload, Peer peer, double times) {}

  @Override
  public String name() {
    return "margins";
  }

  @Override
  public List<TestDatabase> databases() {
    return List.of(TestDatabase.DUCKDB, TestDatabase.POSTGRESQL, TestDatabase.H2);
  }

  private static List<Margin> margins(TestDatabase database) {
    Margin operators = new Margin(Workload.AAV, Peer.OPERATORS, 50);
    Margin flat = new Margin(Workload.AAV, Peer.FLAT, 10);
    return switch (database) {
      case DUCKDB -> List.of(operators, flat, new Margin(Workload.TRIANGLES, Peer.FLAT, 2));
      case POSTGRESQL -> List.of(operators, flat);
      default -> List.of(new Margin(Workload.AAAV, Peer.FLAT, 10));
    };
  }

  @Override
  public void run(TestDatabase database, Options options, Report report) throws Exception {
    List<Supplier<Dataset>> datasets =
        database == TestDatabase.H2 ? Dataset.generated(options, 100_000) : Dataset.files(options);
    List<Margin> margins =
        margins(database).stream()
            .filter(each -> options.includes(each.workload()) && options.includes(each.peer()))
            .toList();
    if (datasets.isEmpty() || margins.isEmpty()) {
      return;
    }
    Arena.warmUp(database);
    report.table(
        "Margins on " + Report.name(database),
        "data",
        "work",
        "peer",
        "matlang",
        "peer's time",
        "times faster",
        "target");
    for (Supplier<Dataset> dataset : datasets) {
      try (Arena arena = new Arena(database, dataset.get())) {
        for (Margin margin : margins) {
          Peer peer = margin.peer();
          double patience = PATIENCE * margin.times();
          Heat heat =
              new Heat(arena, margin.workload(), peer::equals, patience, options, report).run();
          Target target = Target.atLeast(margin.times());
          report.row(
              arena.dataset().name(),
              margin.workload().label(),
              peer,
              heat.matlang(),
              heat.timing(peer),
              target.judge(Ratio.of(heat.timing(peer), heat.matlang())),
              target);
        }
      }
    }
  }
}
