package io.matlang.bench;

import io.matlang.Compute;
import io.matlang.internal.kernel.machine.Budget;
import io.matlang.it.TestDatabase;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAccumulator;

/**
 * How the time and the memory of a loop in memory grow when its graph has ten times the entries.
 */
final class ScaleSuite implements Suite {
  private static final Target TARGET = Target.atMost(13);

  private record Cost(Timing time, long bytes) {}

  @Override
  public String name() {
    return "scale";
  }

  @Override
  public List<TestDatabase> databases() {
    return List.of(TestDatabase.DUCKDB, TestDatabase.POSTGRESQL);
  }

  @Override
  public boolean needsLargeHeap() {
    return true;
  }

  @Override
  public void run(TestDatabase database, Options options, Report report) throws Exception {
    Arena.warmUp(database);
    report.table(
        "PageRank in memory on " + Report.name(database),
        "entries",
        "time",
        "ten times as many",
        "ratio " + TARGET,
        "peak memory",
        "ten times as many",
        "ratio " + TARGET);
    for (int size : options.sizes(1_000_000)) {
      Cost small = measure(database, size, options, report);
      Cost large = measure(database, 10 * size, options, report);
      report.row(
          String.format(Locale.ROOT, "%,d", size),
          small.time,
          large.time,
          TARGET.judge(Ratio.of(large.time, small.time)),
          Budget.spell((double) small.bytes),
          Budget.spell((double) large.bytes),
          TARGET.judge(Ratio.of((double) large.bytes / (double) small.bytes)));
    }
  }

  private static Cost measure(TestDatabase database, int entries, Options options, Report report)
      throws Exception {
    ScheduledExecutorService sampler = Executors.newSingleThreadScheduledExecutor();
    try (Arena arena = new Arena(database, Generator.POWER_LAW.dataset(entries))) {
      Race race = new Race("PageRank on " + arena.dataset().name(), options, report);
      Race.Lane lane = race.add("matlang", arena.matlang(Job.PAGERANK.program(), Compute.MEMORY));
      LongAccumulator peak = new LongAccumulator(Math::max, 0);
      Future<?> unused =
          sampler.scheduleAtFixedRate(
              () -> peak.accumulate(Budget.held()), 0, 2, TimeUnit.MILLISECONDS);
      race.run(3);
      return new Cost(lane.timing(), peak.get());
    } finally {
      sampler.shutdownNow();
    }
  }
}
