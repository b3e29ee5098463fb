package io.matlang.bench;

import com.google.common.util.concurrent.Uninterruptibles;
import io.matlang.Matlang;
import io.matlang.Rows;
import io.matlang.Session;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Dialects;
import io.matlang.internal.dialect.ViewNames;
import io.matlang.internal.types.TableName;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;

/** What a view costs an application whose clients write at once, and what it costs to read then. */
final class WritersSuite implements Suite {
  private static final Map<Integer, Target> RATES =
      new TreeMap<>(Map.of(8, Target.atLeast(0.8), 32, Target.atLeast(0.6)));
  private static final Target READING = Target.atMost(3);
  private static final List<String> VIEWS = List.of("rowsum(A)", "A * v", "A' * A");
  private static final int ROW_LENGTH = 10;
  private static final int TURNS = 3;
  private static final Duration TURN = Duration.ofSeconds(1);
  private static final Duration OWN_TIME = Duration.ofMillis(5);

  private enum Level {
    READ_COMMITTED(Connection.TRANSACTION_READ_COMMITTED),
    REPEATABLE_READ(Connection.TRANSACTION_REPEATABLE_READ),
    SERIALIZABLE(Connection.TRANSACTION_SERIALIZABLE);

    final int code;

    Level(int code) {
      this.code = code;
    }
  }

  @Override
  public String name() {
    return "writers";
  }

  @Override
  public List<TestDatabase> databases() {
    return List.of(TestDatabase.POSTGRESQL, TestDatabase.MARIADB);
  }

  @Override
  public void run(TestDatabase database, Options options, Report report) throws Exception {
    for (int size : options.sizes(100_000)) {
      report.table(
          "Writers beneath a view of %s entries on %s"
              .formatted(Report.number(size), Report.name(database)),
          "view",
          "level",
          "clients",
          "commits/s with no view",
          "with the view ÷ that",
          "more failures",
          "one row at rest",
          "under load ÷ that " + READING);
      for (String view : VIEWS) {
        try (Scratch scratch = database.scratch()) {
          Application application = new Application(scratch, size, view);
          for (Level level : Level.values()) {
            for (int clients : RATES.keySet()) {
              measure(application, view, level, clients, report);
            }
          }
          if (application.session.execute("CHECK MATRIX H") instanceof Rows wrong) {
            wrong.forEach(entry -> report.fault(view + " has the wrong entry " + entry));
          }
        }
      }
    }
  }

  /** The two tables take turns, so that a noisy moment hits both. Reading has a turn of its own. */
  private static void measure(
      Application application, String view, Level level, int clients, Report report)
      throws Exception {
    Load bare = new Load();
    Load watched = new Load();
    application.catchUp();
    for (int turn = 0; turn < TURNS; turn++) {
      application.write("bare", level, clients, bare, () -> sleep(TURN));
      application.write("entries", level, clients, watched, () -> sleep(TURN));
    }
    application.catchUp();
    double rest = application.read();
    double[] busy = new double[1];
    application.write("entries", level, clients, new Load(), () -> busy[0] = application.read());
    Target rate = RATES.get(clients);
    report.row(
        "`" + view + "`",
        level.toString().replace('_', ' '),
        clients,
        Report.number(bare.commits.doubleValue() / (TURNS * TURN.toSeconds())),
        rate.judge(Ratio.of(watched.commits.doubleValue() / bare.commits.doubleValue()))
            + " ("
            + rate
            + ")",
        Math.max(0, watched.failures.sum() - bare.failures.sum()),
        Timing.Measured.of(rest),
        READING.judge(Ratio.of(busy[0] / rest)));
  }

  private static void sleep(Duration time) {
    Uninterruptibles.sleepUninterruptibly(time);
  }

  private static final class Load {
    final LongAdder commits = new LongAdder();
    final LongAdder failures = new LongAdder();
  }

  /** A table beneath a view, and its twin beneath none. New entries fill new rows, ten to each. */
  private static final class Application {
    final Session session;
    private final Scratch scratch;
    private final Dialect dialect;
    private final int size;
    private final List<Connection> pool = new ArrayList<>();
    private final Map<String, AtomicLong> filled = new HashMap<>();

    Application(Scratch scratch, int size, String view) {
      this.scratch = scratch;
      this.size = size;
      this.dialect = Dialects.named(scratch.database().dialect());
      this.session = Matlang.builder().build().session(scratch.connection());
      String key = "k." + dialect.names().quote("row");
      String range = " FROM (" + dialect.queries().range(size) + ") AS k";
      for (String table : List.of("bare", "entries")) {
        scratch.sql(
            "CREATE TABLE "
                + table
                + " (i INTEGER, j INTEGER, x DOUBLE PRECISION, PRIMARY KEY (i, j))",
            "INSERT INTO %s SELECT FLOOR((%2$s - 1) / %3$d) + 1, %2$s * 7919 %% %4$d + 1, 1 + %2$s %% 7"
                    .formatted(table, key, ROW_LENGTH, size / ROW_LENGTH)
                + range);
        filled.put(table, new AtomicLong(size));
      }
      scratch.sql(
          "CREATE TABLE weights (j INTEGER PRIMARY KEY, x DOUBLE PRECISION)",
          "INSERT INTO weights SELECT " + key + ", 0.5" + range);
      session.run(
          """
          CREATE SIZE n = 100000000;
          CREATE MATRIX A (n, n) FROM entries(i, j, x);
          CREATE MATRIX v (n, 1) FROM weights(j, x);
          CREATE INCREMENTAL MATRIX VIEW H AS\s"""
              + view,
          result -> {});
    }

    void catchUp() {
      scratch.sql(
          dialect
              .triggers()
              .orElseThrow()
              .catchUp(new ViewNames(dialect, TableName.of(dialect.names().fold("H")))));
    }

    /** Keeps some clients writing for as long as something else runs. */
    void write(String table, Level level, int clients, Load load, Runnable meanwhile)
        throws Exception {
      while (pool.size() < clients) {
        pool.add(scratch.connect());
        pool.get(pool.size() - 1).setAutoCommit(false);
      }
      AtomicBoolean over = new AtomicBoolean();
      ExecutorService threads = Executors.newFixedThreadPool(clients);
      List<Future<?>> running = new ArrayList<>();
      for (Connection connection : pool.subList(0, clients)) {
        connection.setTransactionIsolation(level.code);
        running.add(
            threads.submit(
                () -> {
                  try (PreparedStatement insert =
                      connection.prepareStatement("INSERT INTO " + table + " VALUES (?, ?, 2.5)")) {
                    while (!over.get()) {
                      transact(connection, insert, filled.get(table), load);
                    }
                  }
                  return true;
                }));
      }
      meanwhile.run();
      over.set(true);
      for (Future<?> client : running) {
        client.get();
      }
      threads.shutdown();
    }

    private void transact(
        Connection connection, PreparedStatement insert, AtomicLong entries, Load load)
        throws SQLException {
      try {
        for (int left = ThreadLocalRandom.current().nextInt(1, 3); left > 0; left--) {
          long entry = entries.getAndIncrement();
          insert.setInt(1, (int) (entry / ROW_LENGTH + 1));
          insert.setInt(2, (int) ((entry + 1) * 7919 % (size / ROW_LENGTH) + 1));
          insert.executeUpdate();
        }
        sleep(OWN_TIME);
        connection.commit();
        load.commits.increment();
      } catch (SQLException failure) {
        connection.rollback();
        load.failures.increment();
      }
    }

    /** Returns the median time that one row of the view takes, in plain SQL. */
    double read() {
      List<Long> times = new ArrayList<>();
      String select =
          "SELECT * FROM "
              + dialect.names().quote(dialect.names().fold("H"))
              + " WHERE "
              + dialect.names().quote("row")
              + " = ";
      for (long end = System.nanoTime() + TURN.toNanos(); System.nanoTime() - end < 0; ) {
        long start = System.nanoTime();
        scratch.rows(select + ThreadLocalRandom.current().nextInt(1, size / ROW_LENGTH));
        times.add(System.nanoTime() - start);
        sleep(OWN_TIME);
      }
      return times.stream().sorted().toList().get(times.size() / 2);
    }
  }
}
