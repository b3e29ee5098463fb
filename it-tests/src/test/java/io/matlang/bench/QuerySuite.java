package io.matlang.bench;

import io.matlang.Compute;
import io.matlang.it.TestDatabase;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Every workload against the three ways to write it in SQL. */
final class QuerySuite implements Suite {
  private static final Target AGAINST_BEST = Target.atMost(1.15);
  private static final Target MEAN_AGAINST_BEST = Target.atMost(1.05);
  private static final Target REGRET = Target.atMost(1.25);
  private static final Target AGAINST_UNTUNED = Target.atMost(1.1);

  /** An untuned peer has lost once it takes this many times as long as matlang. */
  private static final double PATIENCE = 1.5;

  @Override
  public String name() {
    return "queries";
  }

  @Override
  public void run(TestDatabase database, Options options, Report report) throws Exception {
    Arena.warmUp(database);
    List<Ratio> ratios = new ArrayList<>();
    List<Ratio> freeConnex = new ArrayList<>();
    List<Ratio> placed = new ArrayList<>();
    for (Supplier<Dataset> dataset : datasets(database, options)) {
      try (Arena arena = new Arena(database, dataset.get())) {
        report.table(
            Report.name(database) + ", " + arena.dataset().name(),
            "work",
            "database",
            "(a) operators",
            "(b) flat join",
            "(c) best",
            "best plan",
            "÷ (a) " + AGAINST_UNTUNED,
            "÷ (b) " + AGAINST_UNTUNED,
            "÷ (c) " + AGAINST_BEST,
            "memory",
            "auto",
            "auto ÷ the better " + REGRET,
            "auto ÷ (c)");
        for (Workload workload : options.workloads()) {
          Heat heat =
              new Heat(arena, workload, options::includes, PATIENCE, options, report)
                  .inEveryPlace()
                  .run();
          Ratio auto = Ratio.of(heat.matlang(Compute.AUTO), heat.timing(Peer.BEST));
          report.row(
              workload.label(),
              heat.matlang(),
              heat.timing(Peer.OPERATORS),
              heat.timing(Peer.FLAT),
              heat.timing(Peer.BEST),
              heat.winner(Peer.BEST).map(Race.Lane::name).orElse(""),
              AGAINST_UNTUNED.judge(heat.against(Peer.OPERATORS)),
              AGAINST_UNTUNED.judge(heat.against(Peer.FLAT)),
              AGAINST_BEST.judge(heat.against(Peer.BEST)),
              heat.matlang(Compute.MEMORY),
              heat.matlang(Compute.AUTO),
              REGRET.judge(heat.regret()),
              auto);
          placed.add(auto);
          ratios.add(heat.against(Peer.BEST));
          if (workload.has(Workload.Trait.FREE_CONNEX)) {
            freeConnex.add(heat.against(Peer.BEST));
          }
        }
      }
    }
    summarise(Report.name(database) + ", in the database,", ratios, MEAN_AGAINST_BEST, report);
    summarise(
        Report.name(database) + ", free-connex work alone,",
        freeConnex,
        Target.atMost(database == TestDatabase.DUCKDB ? 1.2 : 1.1),
        report);
    summarise(
        Report.name(database) + ", placed by cost,",
        placed,
        Target.atMost(database == TestDatabase.DUCKDB ? 0.9 : 0.6),
        report);
  }

  /** The slower databases get the smaller size, and files only when they are asked for by name. */
  private static List<Supplier<Dataset>> datasets(TestDatabase database, Options options) {
    List<Supplier<Dataset>> datasets =
        new ArrayList<>(
            database == TestDatabase.DUCKDB
                ? Dataset.generated(options, 100_000, 1_000_000)
                : Dataset.generated(options, 100_000));
    if (database == TestDatabase.DUCKDB
        || database == TestDatabase.POSTGRESQL
        || options.namesDatabases()) {
      datasets.addAll(Dataset.files(options));
    }
    return datasets;
  }

  private static void summarise(String subject, List<Ratio> ratios, Target target, Report report) {
    List<Ratio> known = ratios.stream().filter(Ratio::isKnown).toList();
    if (!known.isEmpty()) {
      report.paragraph(
          "%s against (c), geometric mean of %d of %d rows (%s): %s"
              .formatted(
                  subject,
                  known.size(),
                  ratios.size(),
                  target,
                  target.judge(Ratio.geometricMean(known))));
    }
  }
}
