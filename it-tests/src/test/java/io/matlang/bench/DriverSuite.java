package io.matlang.bench;

import com.google.common.math.Quantiles;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import io.matlang.it.jdbc.Recorder;
import io.matlang.jdbc.MatlangJdbc;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The JDBC wrapper beside the database's own driver. */
final class DriverSuite implements Suite {
  private static final Target PLAIN = Target.atMost(1.03);
  private static final Target CACHED = Target.atMost(1.1);
  private static final Duration WARM_UP = Duration.ofSeconds(2);
  private static final Duration MEASURED = Duration.ofSeconds(4);
  private static final int LEAST_TURNS = 15;

  /** One execution, which returns a sum of what it read. */
  private interface Work {
    double run() throws SQLException;
  }

  @Override
  public String name() {
    return "driver";
  }

  @Override
  public List<TestDatabase> databases() {
    return List.of(TestDatabase.POSTGRESQL);
  }

  @Override
  public void run(TestDatabase database, Options options, Report report) throws Exception {
    try (Scratch scratch = database.scratch()) {
      // Both sides use one connection, and so one server process.
      Connection bare = scratch.connection();
      Connection wrapped = MatlangJdbc.wrap(bare);
      scratch.sql(
          "CREATE TABLE items (id, price)"
              + " AS SELECT i, i * 0.5::float8 FROM generate_series(1, 10000) AS i",
          "ALTER TABLE items ADD PRIMARY KEY (id)",
          "VACUUM ANALYZE items");
      report.table("Ordinary SQL, medians", "work", "wrapper", "bare driver", "ratio " + PLAIN);
      String lookUp = "SELECT price FROM items WHERE id = 7";
      String scan = "SELECT price FROM items";
      compare(report, PLAIN, "one row", () -> plain(wrapped, lookUp), () -> plain(bare, lookUp));
      compare(
          report,
          PLAIN,
          "one row, prepared",
          () -> prepared(wrapped, lookUp),
          () -> prepared(bare, lookUp));
      compare(
          report, PLAIN, "10,000 rows", () -> prepared(wrapped, scan), () -> prepared(bare, scan));
    }
    report.table(
        "A cached `MATLANG A * A * v`, medians", "work", "wrapper", "its SQL", "ratio " + CACHED);
    for (int entries : options.sizes(100, 1_000, 10_000, 100_000)) {
      try (Arena arena = new Arena(database, Generator.UNIFORM.dataset(entries))) {
        for (Operand operand : Operand.in("A * v")) {
          arena.load(operand);
        }
        Connection bare = arena.scratch().connection();
        Connection wrapped = MatlangJdbc.wrap(bare);
        String statement = "MATLANG A * A * v";
        String sql = lastSqlOf(statement, bare);
        compare(
            report,
            CACHED,
            Report.number(entries) + " entries",
            () -> prepared(wrapped, statement),
            () -> prepared(bare, sql));
      }
    }
  }

  private static String lastSqlOf(String statement, Connection bare) throws SQLException {
    Recorder recorder = new Recorder();
    prepared(MatlangJdbc.wrap(recorder.watch(bare)), statement);
    return recorder.statements().get(recorder.statements().size() - 1);
  }

  private static double plain(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      return sum(statement.executeQuery(sql));
    }
  }

  private static double prepared(Connection connection, String sql) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      return sum(statement.executeQuery());
    }
  }

  private static double sum(ResultSet rows) throws SQLException {
    int last = rows.getMetaData().getColumnCount();
    double sum = 0;
    while (rows.next()) {
      for (int key = 1; key < last; key++) {
        sum += (double) rows.getLong(key);
      }
      sum += rows.getDouble(last);
    }
    return sum;
  }

  /**
   * A few per cent hide in the noise of a {@link Race}, so the sides swap after every execution.
   */
  private static void compare(Report report, Target target, String title, Work ours, Work theirs)
      throws SQLException {
    double expected = theirs.run();
    if (Math.abs(ours.run() - expected) > 1e-9 * Math.abs(expected)) {
      report.fault(title + ": the wrapper and the bare driver disagree");
    }
    medians(List.of(ours, theirs), WARM_UP);
    List<Timing> medians = medians(List.of(ours, theirs), MEASURED);
    Ratio ratio = Ratio.of(medians.get(0), medians.get(1));
    report.row(title, medians.get(0), medians.get(1), target.judge(ratio));
  }

  private static List<Timing> medians(List<Work> sides, Duration length) throws SQLException {
    List<List<Long>> samples = List.of(new ArrayList<>(), new ArrayList<>());
    long begun = System.nanoTime();
    for (int turn = 0; turn < LEAST_TURNS || System.nanoTime() - begun < length.toNanos(); turn++) {
      for (int side : List.of(turn % 2, 1 - turn % 2)) {
        long start = System.nanoTime();
        sides.get(side).run();
        samples.get(side).add(System.nanoTime() - start);
      }
    }
    return samples.stream()
        .<Timing>map(times -> Timing.Measured.of(Quantiles.median().compute(times)))
        .toList();
  }
}
