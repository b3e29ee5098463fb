package io.matlang.bench;

import io.matlang.it.TestDatabase;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Loops and products, placed by cost, against exporting the tables and computing with EJML. */
final class MemorySuite implements Suite {
  private static final Target LOOPS = Target.atMost(1);
  private static final Target ROUNDS = Target.atMost(0.7);
  private static final Target PRODUCTS = Target.atMost(1.1);
  private static final Target AGAINST_SQL = Target.atLeast(20);
  private static final int DENSE_SIDE = 1_000;

  @Override
  public String name() {
    return "memory";
  }

  @Override
  public boolean needsLargeHeap() {
    return true;
  }

  @Override
  public void run(TestDatabase database, Options options, Report report) throws Exception {
    Arena.warmUp(database);
    List<Supplier<Dataset>> datasets = new ArrayList<>(Dataset.files(options));
    if (options.generators().contains(Generator.POWER_LAW)) {
      options
          .sizes(1_000_000)
          .forEach(size -> datasets.add(() -> Generator.POWER_LAW.dataset(size)));
    }
    for (Supplier<Dataset> dataset : datasets) {
      try (Arena arena = new Arena(database, dataset.get())) {
        start(arena, report);
        for (Job job : Job.values()) {
          measure(arena, job, options, report);
        }
        if (database != TestDatabase.DUCKDB && options.includes(Peer.BEST)) {
          againstSql(arena, options, report);
        }
      }
    }
    if (!options.generators().isEmpty()) {
      SparseMatrix dense =
          SparseMatrix.at(
              DENSE_SIDE,
              DENSE_SIDE,
              IntStream.range(0, DENSE_SIDE * DENSE_SIDE)
                  .mapToLong(i -> SparseMatrix.position(i / DENSE_SIDE, i % DENSE_SIDE)),
              1);
      try (Arena arena = new Arena(database, new Dataset("dense 1,000 × 1,000", dense))) {
        start(arena, report);
        measure(arena, Job.PRODUCT, options, report);
      }
    }
  }

  private static void start(Arena arena, Report report) {
    report.table(
        "Against EJML on %s, %s"
            .formatted(Report.name(arena.scratch().database()), arena.dataset().name()),
        "work",
        "matlang",
        "fetching and EJML",
        "ratio %s; products %s".formatted(LOOPS, PRODUCTS),
        "later rounds",
        "EJML's",
        "ratio " + ROUNDS);
  }

  private static void measure(Arena arena, Job job, Options options, Report report)
      throws IOException {
    Stopwatch ours = new Stopwatch();
    Stopwatch theirs = new Stopwatch();
    arena.session().setListener(ours);
    Race race = new Race(job + " on " + arena.dataset().name(), options, report);
    Race.Lane matlang = race.add("matlang", arena.matlang(job.program()));
    Race.Lane peer = race.add("EJML", new JobPeer(arena, job, theirs));
    race.run(3);
    report.row(
        job,
        matlang.timing(),
        peer.timing(),
        (job.loops() ? LOOPS : PRODUCTS).judge(matlang.over(peer)),
        ours.timing(),
        theirs.timing(),
        ROUNDS.judge(Ratio.of(ours.timing(), theirs.timing())));
  }

  /** A hand-written plan that has taken far longer than the target asks is stopped. */
  private static void againstSql(Arena arena, Options options, Report report) throws IOException {
    Race race = new Race("PageRank on " + arena.dataset().name(), options, report);
    Race.Lane matlang = race.add("matlang", arena.matlang(Job.PAGERANK.program()));
    List<Race.Lane> byHand = new ArrayList<>();
    for (Variant variant : Variant.of(Workload.PAGERANK)) {
      if (variant.peer() == Peer.BEST && variant.suits(arena.scratch().database(), options)) {
        List<String> longer =
            variant.statements().stream()
                .map(
                    sql ->
                        sql.replace("REPEAT 19", "REPEAT 49")
                            .replace("REPEAT 10", "REPEAT 25")
                            .replaceAll("(round [<=]) 20", "$1 50"))
                .toList();
        Race.Lane lane = race.add(variant.name(), SqlRunner.contender(arena, longer, false));
        lane.giveUpAt(1.5 * AGAINST_SQL.least(), List.of(matlang));
        byHand.add(lane);
      }
    }
    race.run();
    Race.Lane best = Race.fastest(byHand).orElseThrow();
    report.paragraph(
        "PageRank, %d rounds: %s, and %s by the best SQL; times as fast (%s): %s"
            .formatted(
                Job.ROUNDS,
                matlang.timing().cell(),
                best.timing().cell(),
                AGAINST_SQL,
                AGAINST_SQL.judge(best.over(matlang))));
  }
}
