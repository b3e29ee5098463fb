package io.matlang.bench;

import io.matlang.Compute;
import io.matlang.it.TestDatabase;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;

/** Every workload against pulling the tables into the JVM and computing there with EJML. */
final class EjmlSuite implements Suite {
  /** What {@code A * A * v} promises on DuckDB, for a real graph. */
  private static final Target TARGET = Target.atLeast(5);

  @Override
  public String name() {
    return "ejml";
  }

  @Override
  public List<TestDatabase> databases() {
    return List.of(TestDatabase.DUCKDB);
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
            "(d) EJML against %s, %s".formatted(Report.name(database), arena.dataset().name()),
            "work",
            "matlang",
            "as written",
            "with fetching",
            "by hand",
            "with fetching",
            "as written ÷ matlang",
            "by hand, with fetching ÷ matlang");
        for (Workload workload : options.workloads()) {
          measure(arena, workload, options, report);
        }
      }
    }
  }

  private static void measure(Arena arena, Workload workload, Options options, Report report)
      throws IOException {
    String title = workload + " on " + arena.dataset().name();
    Race race = new Race(title, options, report);
    Race.Lane matlang = race.add("matlang", arena.matlang(workload.program(), Compute.DATABASE));
    EjmlPeer peer = new EjmlPeer(arena, workload);
    Race fetching = new Race(title, options, report);
    Race.Lane fetch = fetching.add("fetching", peer::fetch);
    fetching.run();
    Race.Lane written = race.add("as written", peer.asWritten());
    Race.Lane byHand = peer.byHand().map(each -> race.add("by hand", each)).orElse(written);
    race.run();
    Ratio margin = written.over(matlang);
    boolean promised = workload == Workload.AAV && !options.files().isEmpty();
    report.row(
        workload.label(),
        matlang.timing(),
        written.timing(),
        after(fetch, written),
        byHand.timing(),
        after(fetch, byHand),
        promised ? TARGET.judge(margin) + " (" + TARGET + ")" : margin,
        Ratio.of(after(fetch, byHand), matlang.timing()));
  }

  private static Timing after(Race.Lane fetch, Race.Lane compute) {
    return fetch.timing() instanceof Timing.Measured first
            && compute.timing() instanceof Timing.Measured second
        ? Timing.Measured.of(first.nanos().orElseThrow() + second.nanos().orElseThrow())
        : Timing.Missing.NOT_RUN;
  }
}
