package io.matlang.bench;

import io.matlang.it.TestDatabase;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A least-squares fit of a wide table, against only summing its normal equations by hand. */
final class RegressionSuite implements Suite {
  private static final Target TARGET = Target.atMost(2);
  private static final int COLUMNS = 20;

  @Override
  public String name() {
    return "regression";
  }

  @Override
  public List<TestDatabase> databases() {
    return List.of(TestDatabase.POSTGRESQL);
  }

  @Override
  public void run(TestDatabase database, Options options, Report report) throws Exception {
    Arena.warmUp(database);
    report.table(
        "`lstsq` of " + COLUMNS + " columns on " + Report.name(database),
        "rows",
        "matlang",
        "`X' * X` by hand",
        "ratio " + TARGET);
    List<String> columns = IntStream.rangeClosed(1, COLUMNS).mapToObj(i -> "x" + i).toList();
    String sums =
        IntStream.range(0, COLUMNS)
            .boxed()
            .flatMap(
                i ->
                    columns.subList(i, COLUMNS).stream()
                        .map(other -> "SUM(%s * %s)".formatted(columns.get(i), other)))
            .collect(Collectors.joining(", "));
    for (int rows : options.sizes(1_000_000)) {
      try (Arena arena = new Arena(database, Generator.UNIFORM.dataset(100))) {
        arena
            .scratch()
            .sql(
                "CREATE TABLE samples AS SELECT id, random() AS y, %s FROM generate_series(1, %d) id"
                    .formatted(
                        columns.stream()
                            .map(column -> "random() AS " + column)
                            .collect(Collectors.joining(", ")),
                        rows),
                "ALTER TABLE samples ADD PRIMARY KEY (id)",
                "VACUUM ANALYZE samples");
        arena
            .session()
            .run(
                """
            CREATE SIZE sample FROM samples(id);
            CREATE MATRIX X (sample, feature) FROM samples(id) COLUMNS (%s);
            CREATE MATRIX y (sample, 1) FROM samples(id, y);
            """
                    .formatted(String.join(", ", columns)),
                result -> {});
        Race race = new Race("lstsq", options, report);
        // The two compute different things, so there is nothing to compare.
        Race.Lane matlang =
            race.add(
                "matlang",
                deadline -> {
                  arena.session().evaluate("lstsq(X, y)").toList();
                  return Digest.NONE;
                });
        Race.Lane byHand =
            race.add(
                "by hand",
                deadline -> {
                  arena.scratch().rows("SELECT " + sums + " FROM samples");
                  return Digest.NONE;
                });
        race.run(3);
        report.row(
            String.format(Locale.ROOT, "%,d", rows),
            matlang.timing(),
            byHand.timing(),
            TARGET.judge(matlang.over(byHand)));
      }
    }
  }
}
