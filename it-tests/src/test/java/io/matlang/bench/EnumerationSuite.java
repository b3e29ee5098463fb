package io.matlang.bench;

import io.matlang.Entries;
import io.matlang.Entry;
import io.matlang.Session;
import io.matlang.it.TestDatabase;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** How soon and how steadily the entries of {@code u * v'} come, for two dense vectors. */
final class EnumerationSuite implements Suite {
  private static final String PRODUCT = "u * v'";
  private static final Target FIRST_ENTRIES = Target.atMost(3);
  private static final Target FLAT_DELAY = Target.atMost(1.5);
  private static final int FIRST = 1_000;
  private static final int STREAMED = 50_000_000;
  private static final int DELAYS = 2_000_000;

  @Override
  public String name() {
    return "enumeration";
  }

  @Override
  public void run(TestDatabase database, Options options, Report report) throws Exception {
    Arena.warmUp(database);
    report.table(
        "Enumerating `%s` on %s, in a heap of %d MB"
            .formatted(PRODUCT, Report.name(database), Runtime.getRuntime().maxMemory() >> 20),
        "entries of each",
        "reading both",
        "first 1,000",
        "ratio " + FIRST_ENTRIES,
        "with a limit",
        "first 50 million",
        "median delay (ns)",
        "99.9th percentile (ns)",
        "median ÷ first row's " + FLAT_DELAY);
    List<Long> medians = new ArrayList<>();
    for (int size : options.sizes(10_000, 1_000_000)) {
      Product product = new Product(SparseMatrix.column(size, 1), SparseMatrix.column(size, 2));
      try (Arena arena = new Arena(database, new Dataset(PRODUCT, product.u()))) {
        arena.load(Operand.U, product.u());
        arena.load(Operand.V, product.v());
        arena.session().setOrdered(true);
        measure(arena, product, medians, options, report);
      }
    }
  }

  private static void measure(
      Arena arena, Product product, List<Long> medians, Options options, Report report) {
    Session session = arena.session();
    Contender read =
        SqlRunner.contender(arena, List.of("SELECT * FROM u", "SELECT * FROM v"), true);
    Race race = new Race(PRODUCT, options, report);
    Race.Lane reading =
        race.add(
            "reading",
            deadline -> {
              read.run(deadline);
              return Digest.NONE;
            });
    Race.Lane first =
        race.add("first", product.first(FIRST, session, OptionalLong.empty(), i -> {}));
    Race.Lane limited =
        race.add("limit", product.first(FIRST, session, OptionalLong.of(FIRST), i -> {}));
    race.run();

    long[] delays = new long[(int) Math.min(DELAYS, product.entries())];
    Race once = new Race(PRODUCT, options, report);
    Race.Lane streamed =
        once.add("streamed", product.first(STREAMED, session, OptionalLong.empty(), i -> {}));
    Race.Lane clocked =
        once.add(
            "delays",
            product.first(
                delays.length, session, OptionalLong.empty(), i -> delays[i] = System.nanoTime()));
    once.check();

    List<Object> cells = new ArrayList<>();
    cells.addAll(List.of(product.u().rows(), reading.timing(), first.timing()));
    cells.addAll(List.of(FIRST_ENTRIES.judge(first.over(reading)), limited.timing()));
    cells.add(product.entries() < STREAMED ? Timing.Missing.NOT_RUN : streamed.timing());
    if (clocked.timing() instanceof Timing.Measured) {
      long[] gaps =
          IntStream.range(1, delays.length)
              .mapToLong(i -> delays[i] - delays[i - 1])
              .sorted()
              .toArray();
      long median = gaps[gaps.length / 2];
      medians.add(median);
      cells.addAll(List.of(median, gaps[(int) (gaps.length * 0.999)]));
      cells.add(FLAT_DELAY.judge(Ratio.of((double) median / medians.get(0))));
    } else {
      cells.addAll(Collections.nCopies(3, clocked.timing()));
    }
    report.row(cells.toArray());
  }

  /** The two vectors, against which every entry is checked. */
  private record Product(SparseMatrix u, SparseMatrix v) {
    long entries() {
      return (long) u.rows() * v.rows();
    }

    /** Reads so many entries, tells of each by its number, and closes the result early. */
    Contender first(int count, Session session, OptionalLong limit, IntConsumer seen) {
      return deadline -> {
        deadline.onExpiry(session::cancel);
        session.setLimit(limit);
        try (Entries entries = session.evaluate(PRODUCT)) {
          Iterator<Entry> iterator = entries.iterator();
          for (int i = 0; i < Math.min(count, entries()); i++) {
            verify(iterator.next());
            seen.accept(i);
            deadline.check();
          }
        }
        return Digest.NONE;
      };
    }

    private void verify(Entry entry) {
      double expected = u.value(index(entry.row())) * v.value(index(entry.col()));
      if ((Double) entry.value() != expected) {
        throw new IllegalStateException(entry + " should hold " + expected);
      }
    }

    private static int index(Object key) {
      return ((Long) key).intValue() - 1;
    }
  }
}
