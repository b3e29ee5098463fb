package io.matlang.it.query;

import static java.util.stream.Collectors.joining;

import io.matlang.Compute;
import io.matlang.Entry;
import io.matlang.Matlang;
import io.matlang.Session;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;

/**
 * Compares products of differences, on timestamps and other large offsets, with exact arithmetic. A
 * plan may be off by a small multiple of what the formula can be off as it is written.
 */
class AccuracyTest {
  private static final long SEED = Long.getLong("matlang.test.seed", 1);
  private static final int EXAMPLES = Integer.getInteger("matlang.test.examples", 14);
  private static final double MULTIPLE = 16;
  private static final int ROWS = 24;
  private static final int COLS = 7;

  /**
   * Random matrices in one database. Over keyed sizes, the planner cannot tell that they are small.
   */
  private static final class Data {
    final Random random;
    final Session session;
    final Tracked x;
    final Tracked offsets;
    final Tracked times;
    final Tracked rowTimes;
    final Tracked left;
    final Tracked right;
    final Tracked weights;
    final Tracked chain;

    Data(Scratch scratch, Session session, Random random, boolean keyed) {
      this.random = random;
      this.session = session;
      declare(scratch, "n", ROWS, keyed);
      declare(scratch, "m", COLS, keyed);
      double epoch = 1.7e9 * (1 + random.nextInt(1000));
      double[] offset =
          IntStream.range(0, COLS)
              .mapToDouble(
                  j ->
                      j % 3 == 0 ? epoch : (j % 2 == 0 ? 1 : -1) * Math.pow(10, random.nextInt(12)))
              .toArray();
      // Some columns are full, and others hold one or two entries.
      x =
          matrix(
              "X",
              "n",
              "m",
              (i, j) ->
                  j < 2 || random.nextInt(COLS + 8) > 8 + j
                      ? offset[j] + random.nextGaussian()
                      : 0);
      offsets = matrix("o", "1", "m", (i, j) -> offset[j]);
      times = matrix("t", "n", "1", (i, j) -> epoch + 10 * random.nextDouble());
      rowTimes = matrix("r", "1", "m", (i, j) -> epoch + 10 * random.nextDouble());
      left = matrix("u", "n", "1", (i, j) -> random.nextInt(3) * random.nextGaussian());
      right = matrix("w", "m", "1", (i, j) -> j + i < 2 ? random.nextGaussian() : 0);
      weights = matrix("W", "n", "m", (i, j) -> random.nextBoolean() ? random.nextDouble() : 0);
      chain =
          matrix(
              "P",
              "m",
              "m",
              (i, j) ->
                  i.equals(j)
                      ? 1 - 1e-11 * random.nextDouble()
                      : random.nextInt(2) * 1e-12 * random.nextDouble());
    }

    private void declare(Scratch scratch, String size, int count, boolean keyed) {
      if (keyed) {
        scratch.sql(
            "CREATE TABLE keys_%s (id INTEGER)".formatted(size),
            IntStream.rangeClosed(1, count)
                .mapToObj(key -> "(" + key + ")")
                .collect(joining(", ", "INSERT INTO keys_" + size + " VALUES ", "")));
      }
      session
          .execute("CREATE SIZE " + size + (keyed ? " FROM keys_" + size + "(id)" : " = " + count))
          .close();
    }

    private Tracked matrix(
        String name, String rows, String cols, ToDoubleBiFunction<Integer, Integer> source) {
      Map<String, Integer> counts = Map.of("n", ROWS, "m", COLS, "1", 1);
      String stored = name + (cols.equals("1") || rows.equals("1") ? "_line" : "");
      List<String> cells = new ArrayList<>();
      Tracked matrix =
          new Tracked(
              stored,
              counts.get(rows),
              counts.get(cols),
              (i, j) -> {
                double value = source.applyAsDouble(i, j);
                cells.add("(%d, %d, %s)".formatted(i + 1, j + 1, value));
                return Tracked.Value.of(value);
              });
      session.execute("CREATE MATRIX %s (%s, %s)".formatted(stored, rows, cols)).close();
      session.execute("ALTER MATRIX " + stored + " SET " + String.join(", ", cells)).close();
      return matrix;
    }

    private static Tracked ones(String size, int count) {
      return new Tracked("ones(" + size + ")", count, 1, (i, j) -> Tracked.Value.of(1));
    }

    /** Returns an (n × m) whose terms cancel. */
    Tracked difference() {
      Tracked eye =
          new Tracked("eye(m)", COLS, COLS, (i, j) -> Tracked.Value.of(i.equals(j) ? 1 : 0));
      Tracked epoch = Tracked.number(offsets.at(0, 0).exact().doubleValue());
      Tracked column = ones("n", ROWS);
      return pick(
          List.of(
              () -> x.minus(offsets),
              () -> x.minus(x.colMeans()),
              () -> x.minus(column.times(x.colSums()).dividedBy(ROWS)),
              () -> x.minus(epoch),
              () -> x.minus(times),
              () -> x.minus(offsets).plus(weights),
              () -> weights.plus(x.minus(times)),
              () -> x.minus(offsets).minus(times.minus(epoch)),
              () -> x.minus(x.as("X")).plus(weights),
              () -> x.plus(column.times(offsets.entrywise(Tracked.number(-1)))),
              () -> x.minus(offsets).dividedBy(3).plus(weights),
              () -> x.minus(offsets).entrywise(right.transposed()),
              () -> times.times(ones("m", COLS).transposed()).minus(rowTimes),
              () -> times.minus(epoch).times(right.transposed()),
              () -> weights.times(eye.minus(chain))));
    }

    Tracked formula() {
      Tracked d = difference();
      return pick(
          List.of(
              () -> d.transposed().times(d).dividedBy(ROWS - 1),
              () -> d.entrywise(d).colSums(),
              () -> d.squared().colSums(),
              () -> d.entrywise(difference()).rowSums(),
              () -> d.times(right),
              () -> left.transposed().times(d),
              () -> d.transposed().times(d.times(right)),
              () -> d.entrywise(weights),
              () -> d.entrywise(weights).colSums(),
              () -> d.dividedBy(7),
              () -> d,
              d::colSums,
              d::total));
    }

    private Tracked pick(List<Supplier<Tracked>> choices) {
      return choices.get(random.nextInt(choices.size())).get();
    }
  }

  private static Random random(Scratch scratch) {
    return new Random(SEED + 1_000L * scratch.database().name().hashCode());
  }

  @EveryDatabase
  void aQueryOverKeyedSizesKeepsItsDigits(Scratch scratch) {
    checkQueries(scratch, Compute.DATABASE, true);
  }

  @EveryDatabase(only = TestDatabase.DUCKDB)
  void aQueryOverNumberedSizesKeepsItsDigits(Scratch scratch) {
    checkQueries(scratch, Compute.DATABASE, false);
  }

  @EveryDatabase(only = TestDatabase.SQLITE)
  void aQueryInMemoryKeepsItsDigits(Scratch scratch) {
    checkQueries(scratch, Compute.MEMORY, true);
  }

  private static void checkQueries(Scratch scratch, Compute compute, boolean keyed) {
    SoftAssertions softly = new SoftAssertions();
    try (Session session =
        Matlang.builder().compute(compute).build().session(scratch.connection())) {
      Data data = new Data(scratch, session, random(scratch), keyed);
      for (int i = 0; i < EXAMPLES; i++) {
        Tracked formula = data.formula();
        check(softly, session, formula.text, formula);
      }
    }
    softly.assertAll();
  }

  @EveryDatabase(only = {TestDatabase.H2, TestDatabase.POSTGRESQL})
  void anIncrementalViewKeepsItsDigits(Scratch scratch) {
    SoftAssertions softly = new SoftAssertions();
    try (Session session = Matlang.builder().build().session(scratch.connection())) {
      Data data = new Data(scratch, session, random(scratch), true);
      Tracked centred = data.x.minus(data.x.colSums().dividedBy(ROWS));
      List<Tracked> views =
          List.of(
              centred.transposed().times(centred),
              data.x.minus(data.offsets).times(data.right),
              data.x.minus(data.x.colMeans()).squared().colSums());
      session.execute("ALTER MATRIX X SET (1, 1, 5)").close();
      for (int i = 0; i < views.size(); i++) {
        session
            .execute("CREATE INCREMENTAL MATRIX VIEW kept" + i + " AS " + views.get(i).text)
            .close();
      }
      session
          .execute("ALTER MATRIX X SET (1, 1, ?)", data.x.at(0, 0).exact().doubleValue())
          .close();
      for (int i = 0; i < views.size(); i++) {
        check(softly, session, "kept" + i, views.get(i));
      }
    }
    softly.assertAll();
  }

  private static void check(
      SoftAssertions softly, Session session, String program, Tracked expected) {
    double[][] found = new double[expected.rows][expected.cols];
    for (Entry entry : session.evaluate(program).toList()) {
      found[((Number) entry.row()).intValue() - 1][((Number) entry.col()).intValue() - 1] =
          (Double) entry.value();
    }
    double worst = 0;
    for (int i = 0; i < expected.rows; i++) {
      for (int j = 0; j < expected.cols; j++) {
        Tracked.Value value = expected.at(i, j);
        double error = value.exact().subtract(new BigDecimal(found[i][j])).abs().doubleValue();
        worst = Math.max(worst, error == 0 ? 0 : error / value.error());
      }
    }
    softly
        .assertThat(worst)
        .as("the error of %s, over that as written", expected.text)
        .isLessThan(MULTIPLE);
  }
}
