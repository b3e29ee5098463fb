package io.matlang.bench;

import io.matlang.it.TestDatabase;
import java.util.EnumMap;
import java.util.Map;

/** How the time of free-connex work grows with ten times the entries. */
final class GrowthSuite implements Suite {
  private static final Target TARGET = Target.atMost(1.25);

  private record Times(Timing byHand, Map<Workload, Timing> matlang) {}

  @Override
  public String name() {
    return "growth";
  }

  @Override
  public void run(TestDatabase database, Options options, Report report) throws Exception {
    if (options.generators().isEmpty()) {
      return;
    }
    Arena.warmUp(database);
    Generator generator = options.generators().get(0);
    boolean slow = database == TestDatabase.MARIADB || database == TestDatabase.H2;
    for (int size : options.sizes(slow ? 100_000 : 1_000_000)) {
      Times small = measure(database, generator.dataset(size / 10), options, report);
      Times large = measure(database, generator.dataset(size), options, report);
      report.table(
          "Growth on %s, %s".formatted(Report.name(database), generator),
          "work",
          Report.number(size / 10.0) + " entries",
          Report.number(size) + " entries",
          "growth",
          "÷ by hand " + TARGET);
      Ratio byHand = Ratio.of(large.byHand(), small.byHand());
      report.row(Workload.AV.label() + " by hand", small.byHand(), large.byHand(), byHand, "");
      small
          .matlang()
          .forEach(
              (workload, before) -> {
                Timing after = large.matlang().get(workload);
                Ratio growth = Ratio.of(after, before);
                report.row(
                    workload.label(), before, after, growth, TARGET.judge(growth.over(byHand)));
              });
    }
  }

  private static Times measure(
      TestDatabase database, Dataset dataset, Options options, Report report) throws Exception {
    try (Arena arena = new Arena(database, dataset)) {
      Map<Workload, Timing> matlang = new EnumMap<>(Workload.class);
      for (Workload workload : options.workloads()) {
        if (workload.has(Workload.Trait.FREE_CONNEX)) {
          matlang.put(
              workload,
              new Heat(arena, workload, peer -> false, 1, options, report).run().matlang());
        }
      }
      Heat yardstick = new Heat(arena, Workload.AV, Peer.BEST::equals, 1, options, report).run();
      return new Times(yardstick.timing(Peer.BEST), matlang);
    }
  }
}
