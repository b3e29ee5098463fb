package io.matlang.bench;

import io.matlang.Matlang;
import io.matlang.Rows;
import io.matlang.Session;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Dialects;
import io.matlang.internal.dialect.ViewNames;
import io.matlang.internal.types.TableName;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * What a change costs beneath an incremental view. Some inserts fold a log and commits vary widely,
 * so the median of several means counts.
 */
final class UpdateSuite implements Suite {
  private static final Target GROWTH = Target.atMost(2);
  private static final Target OVER_PLAIN = Target.atMost(3);
  private static final Target UNDER_REFRESH = Target.atLeast(100);
  private static final int BATCHES = 9;
  private static final int ROW_LENGTH = 10;

  /** A view, and the matrix that changes. */
  private record Case(String expression, String changed) {}

  private static final List<Case> CASES =
      List.of(
          new Case("rowsum(A)", "A"),
          new Case("u * v'", "u"),
          new Case("diag(u) * A", "A"),
          new Case("diag(u) * A", "u"));

  @Override
  public String name() {
    return "updates";
  }

  @Override
  public void run(TestDatabase database, Options options, Report report) throws Exception {
    for (int size : options.sizes(1_000_000)) {
      try (Scratch first = database.scratch();
          Scratch second = database.scratch()) {
        Tables small = new Tables(first, size / 100);
        Tables large = new Tables(second, size);
        boolean judged = database == TestDatabase.POSTGRESQL;
        report.table(
            "One committed insert beneath a view on " + Report.name(database),
            "view",
            "into",
            Report.number(size / 100.0) + " entries",
            Report.number(size) + " entries",
            "growth " + GROWTH,
            "÷ plain insert" + (judged ? " " + OVER_PLAIN : ""),
            "refresh",
            "refresh ÷ insert" + (judged ? " " + UNDER_REFRESH : ""),
            "update of all rows ÷ (plain + refresh)" + (judged ? " " + OVER_PLAIN : ""));
        for (Case measured : CASES) {
          measure(measured, small, large, judged, report);
        }
      }
    }
  }

  private static void measure(
      Case measured, Tables small, Tables large, boolean judged, Report report) {
    String table = measured.changed();
    List.of(small, large)
        .forEach(each -> each.run("CREATE INCREMENTAL MATRIX VIEW H AS " + measured.expression()));
    List<Timing> medians =
        medians(
            large.scratch.is(TestDatabase.DUCKDB) ? 20 : 200,
            List.of(
                () -> small.insert(table),
                () -> large.insert(table),
                () -> large.insert("plain_" + table)));
    Timing insert = medians.get(1);
    boolean stores =
        large.scratch.tables().stream().anyMatch(name -> name.startsWith(ViewNames.PREFIX));
    double refresh = time(() -> large.run("REFRESH MATRIX VIEW H"));
    Ratio overPlain = Ratio.of(insert, medians.get(2));
    Ratio underRefresh = Ratio.of(Timing.Measured.of(refresh), insert);
    Object bulk = Timing.Missing.NOT_RUN;
    if (judged) {
      double plain = time(() -> large.scratch.sql("UPDATE plain_" + table + " SET val = val + 1"));
      bulk =
          OVER_PLAIN.judge(
              Ratio.of(
                  time(() -> large.scratch.sql("UPDATE " + table + " SET val = val + 1"))
                      / (plain + refresh)));
      large.scratch.sql("VACUUM " + table + ", plain_" + table);
    }
    report.row(
        "`" + measured.expression() + "`",
        table,
        medians.get(0),
        insert,
        GROWTH.judge(Ratio.of(insert, medians.get(0))),
        judged ? OVER_PLAIN.judge(overPlain) : overPlain,
        stores ? Timing.Measured.of(refresh) : "nothing is stored",
        !stores
            ? Timing.Missing.NOT_RUN
            : judged ? UNDER_REFRESH.judge(underRefresh) : underRefresh,
        bulk);
    if (small.session.execute("CHECK MATRIX H") instanceof Rows wrong) {
      wrong.forEach(entry -> report.fault(measured.expression() + " has the wrong entry " + entry));
    }
    List.of(small, large).forEach(each -> each.run("DROP MATRIX VIEW H"));
  }

  /** Runs the sides in turns, so that a noisy moment hits them all. */
  private static List<Timing> medians(int inserts, List<Runnable> sides) {
    double[][] means = new double[sides.size()][BATCHES];
    for (int round = 0; round < BATCHES * inserts; round++) {
      for (int side = 0; side < sides.size(); side++) {
        means[side][round / inserts] += time(sides.get(side)) / inserts;
      }
    }
    return Stream.of(means)
        .<Timing>map(
            times -> Timing.Measured.of(Arrays.stream(times).sorted().toArray()[BATCHES / 2]))
        .toList();
  }

  private static double time(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (double) (System.nanoTime() - start);
  }

  /** Matrices of equally many entries, and twins of them that no view reads. */
  private static final class Tables {
    final Scratch scratch;
    final Session session;
    private final int entries;
    private final Random random = new Random(1);
    private long next;

    Tables(Scratch scratch, int entries) {
      this.scratch = scratch;
      this.session = Matlang.builder().build().session(scratch.connection());
      this.entries = entries;
      this.next = entries;
      Dialect dialect = Dialects.named(scratch.database().dialect());
      String key = "k." + dialect.names().quote(dialect.names().rowColumn());
      run("CREATE SIZE n = " + (entries + 100_000));
      for (String name : List.of("A", "plain_A", "u", "plain_u", "v")) {
        boolean square = name.endsWith("A");
        run("CREATE MATRIX %s (n, %s)".formatted(name, square ? "n" : "1"));
        String position =
            square
                ? "FLOOR((%1$s + %2$d - 1) / %2$d), %1$s".formatted(key, ROW_LENGTH)
                : key + ", 1";
        scratch.sql(
            "INSERT INTO %s SELECT %s, 1 + %s %% 7 FROM (%s) AS k"
                .formatted(
                    name,
                    position,
                    key,
                    dialect.queries().range(name.equals("v") ? entries / 100 + 1 : entries)));
        dialect.tables().analyze(TableName.of(dialect.names().fold(name))).ifPresent(scratch::sql);
      }
    }

    void run(String statement) {
      session.run(statement, result -> {});
    }

    void insert(String table) {
      String entry =
          table.endsWith("A")
              ? "(%d, %d, 2.5)".formatted(1 + random.nextInt(entries / ROW_LENGTH), ++next)
              : "(%d, 1, 2.5)".formatted(++next);
      if (scratch.is(TestDatabase.DUCKDB)) {
        run("ALTER MATRIX " + table + " SET " + entry);
      } else {
        scratch.sql("INSERT INTO " + table + " VALUES " + entry);
      }
    }
  }
}
