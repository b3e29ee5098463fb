package io.matlang.it.storage;

import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.sqlite.ProgressHandler;

/** One change does the same work at two sizes, by the database's own count, in a very long row. */
class IncrementalViewsWorkTest {
  @EveryDatabase(
      only = {
        TestDatabase.POSTGRESQL,
        TestDatabase.MARIADB,
        TestDatabase.MYSQL,
        TestDatabase.SQLITE
      })
  void aChangeTouchesAFixedNumberOfRows(Scratch scratch) throws SQLException {
    Host host = new Host(scratch);
    host.run(
        """
        CREATE SIZE n = 100000; CREATE MATRIX A (n, n); CREATE MATRIX u (n, 1); CREATE MATRIX v (n, 1);
        CREATE INCREMENTAL MATRIX VIEW sums AS rowsum(A);
        CREATE INCREMENTAL MATRIX VIEW cross_product AS u * v';
        CREATE INCREMENTAL MATRIX VIEW scaled AS diag(u) * A;
        CREATE INCREMENTAL MATRIX VIEW greatest_entry AS rowsum(maxplus(A));
        """);
    List<List<Long>> work = new ArrayList<>();
    int filled = 0;
    for (int size : List.of(100, 1_000)) {
      String keys =
          " FROM (%s) AS k WHERE k.%s > %d"
              .formatted(host.database.dialect().queries().range(size), row(host), filled);
      String key = "k." + row(host);
      scratch.sql(
          "INSERT INTO A SELECT 1, %1$s, 1 + %1$s / 4096.0%2$s".formatted(key, keys),
          "INSERT INTO A SELECT %1$s + 1, 1, 1%2$s".formatted(key, keys),
          "INSERT INTO u SELECT %s, 1, 1%s".formatted(key, keys),
          "INSERT INTO v SELECT %s, 1, 1%s".formatted(key, keys));
      filled = size;
      catchUp(scratch);
      List<Long> counts = new ArrayList<>();
      for (String change :
          List.of(
              "INSERT INTO A VALUES (1, 99999, 3)",
              "DELETE FROM A WHERE %s = 1 AND col = 99999",
              "INSERT INTO v VALUES (99999, 1, 3)",
              "UPDATE u SET val = val + 1 WHERE %s = 1 AND col = 1")) {
        counts.add(work(scratch, change.replace("%s", row(host))));
      }
      scratch.sql("DELETE FROM v WHERE " + row(host) + " = 99999");
      work.add(counts);
    }
    // A writer that happens to fold by itself does a little more.
    for (int i = 0; i < work.get(0).size(); i++) {
      assertThat(work.get(1).get(i))
          .isPositive()
          .isLessThanOrEqualTo(work.get(0).get(i) + (scratch.is(TestDatabase.SQLITE) ? 0 : 200));
    }
  }

  private static String row(Host host) {
    return host.database.dialect().names().quote("row");
  }

  private static void catchUp(Scratch scratch) {
    List.of("sums", "scaled", "greatest_entry")
        .forEach(view -> IncrementalViewsTest.catchUp(scratch, view));
  }

  /** Returns the rows read and written or, on SQLite, the steps of its virtual machine. */
  private static long work(Scratch scratch, String change) throws SQLException {
    Connection connection = scratch.connection();
    if (scratch.is(TestDatabase.SQLITE)) {
      AtomicLong steps = new AtomicLong();
      ProgressHandler.setHandler(
          connection,
          1,
          new ProgressHandler() {
            @Override
            protected int progress() {
              steps.incrementAndGet();
              return 0;
            }
          });
      scratch.sql(change);
      ProgressHandler.clearHandler(connection);
      return steps.get();
    }
    connection.setAutoCommit(false);
    if (scratch.is(TestDatabase.POSTGRESQL)) {
      // The statement itself would scan so small a table.
      scratch.sql("SET LOCAL enable_seqscan = off");
    }
    long before = rowsTouched(scratch);
    scratch.sql(change);
    catchUp(scratch);
    long after = rowsTouched(scratch);
    connection.setAutoCommit(true);
    return after - before;
  }

  private static long rowsTouched(Scratch scratch) {
    String select =
        scratch.is(TestDatabase.POSTGRESQL)
            ? "SELECT seq_tup_read + COALESCE(idx_tup_fetch, 0) + n_tup_ins + n_tup_upd + n_tup_del FROM pg_stat_xact_user_tables"
            : "SHOW SESSION STATUS WHERE variable_name RLIKE '^Handler_(read|write|update|delete)'";
    return scratch.rows(select).stream()
        .mapToLong(row -> Long.parseLong(row.replaceAll(".* ", "")))
        .sum();
  }
}
