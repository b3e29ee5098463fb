package io.matlang.it.storage;

import static io.matlang.it.TestDatabase.DUCKDB;
import static io.matlang.it.TestDatabase.H2;
import static io.matlang.it.TestDatabase.HSQLDB;
import static io.matlang.it.TestDatabase.MARIADB;
import static io.matlang.it.TestDatabase.MYSQL;
import static io.matlang.it.TestDatabase.POSTGRESQL;
import static io.matlang.it.storage.IncrementalViewsTest.assertCurrent;
import static io.matlang.it.storage.IncrementalViewsTest.withViews;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.error.MatlangException;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

class IncrementalViewsConcurrencyTest {
  @EveryDatabase(except = HSQLDB)
  void severalWritersOfASelfJoinLeaveItRight(Scratch scratch) throws Exception {
    Host host = new Host(scratch);
    host.run("CREATE MATRIX A (4, 4);" + IncrementalViewsTest.VIEWS);
    Host.together(
        scratch,
        3,
        (writer, index) -> {
          Random random = new Random(index);
          for (int i = 0; i < 15; i++) {
            writer.run(
                "ALTER MATRIX A ADD (%d, %d, %d)"
                    .formatted(
                        1 + random.nextInt(4), 1 + random.nextInt(4), random.nextInt(5) - 2));
          }
        });
    assertCurrent(host);
  }

  @EveryDatabase(only = {POSTGRESQL, MARIADB, H2})
  void writersThatTakeTablesInOppositeOrdersDoNotDeadlock(Scratch scratch) throws Exception {
    Host host = withViews(scratch);
    host.run("CREATE MATRIX B (n, n); CREATE INCREMENTAL MATRIX VIEW other AS colsum(B)");
    Host.together(
        scratch,
        2,
        (writer, index) -> {
          if (scratch.is(H2)) {
            writer.run("SET LOCK_TIMEOUT 60000");
          }
          for (int i = 10; i < 25; i++) {
            String row = " VALUES (%d, %d, 1);".formatted(i + index, i + 1 - index);
            writer.run(
                "BEGIN;"
                    + (index == 0
                            ? "INSERT INTO edges%1$s INSERT INTO B%1$s"
                            : "INSERT INTO B%1$s INSERT INTO edges%1$s")
                        .formatted(row)
                    + "COMMIT");
          }
        });
    assertCurrent(host);
    assertThat(host.run("CHECK MATRIX other")).isEmpty();
  }

  private static final List<Integer> LEVELS =
      List.of(
          Connection.TRANSACTION_READ_COMMITTED,
          Connection.TRANSACTION_REPEATABLE_READ,
          Connection.TRANSACTION_SERIALIZABLE);

  /** Opens a connection in a transaction, on which any wait for a lock soon fails. */
  private static Host impatient(Scratch scratch, int level) throws SQLException {
    Host host = new Host(scratch);
    host.run(
        scratch.is(POSTGRESQL)
            ? "SET lock_timeout = 2000"
            : scratch.is(H2) ? "SET LOCK_TIMEOUT 2000" : "SET innodb_lock_wait_timeout = 2");
    host.connection.setTransactionIsolation(level);
    host.connection.setAutoCommit(false);
    return host;
  }

  private static void sql(Host host, String sql) throws SQLException {
    try (java.sql.Statement statement = host.connection.createStatement()) {
      statement.execute(sql);
    }
  }

  /**
   * One thread drives all writers, each on keys of its own, so a wait would be the view's and fail.
   */
  @EveryDatabase(only = {POSTGRESQL, MARIADB, H2})
  void everySnapshotSeesItsOwnView(Scratch scratch) throws SQLException {
    scratch.sql(IncrementalViewsTest.EDGES);
    Host host = new Host(scratch);
    host.run(IncrementalViewsTest.BOUND);
    List<String> expressions =
        List.of("rowsum(A)", "A * A", "colsum(minplus(A))", "rowsum(except(A, A'))", "A .* A'");
    for (int i = 0; i < expressions.size(); i++) {
      host.run(
          "CREATE MATRIX VIEW plain%1$d AS %2$s; CREATE INCREMENTAL MATRIX VIEW kept%1$d AS %2$s"
              .formatted(i, expressions.get(i)));
    }
    Random random = new Random(Long.getLong("matlang.test.seed", 1));
    for (int level : LEVELS) {
      scratch.sql("DELETE FROM edges");
      List<Writer> writers = new ArrayList<>();
      for (int row = 1; row <= 3; row++) {
        writers.add(new Writer(impatient(scratch, level), row));
      }
      // At these levels a reader of the table itself would lock it, or fail the writers.
      boolean reads = level != Connection.TRANSACTION_SERIALIZABLE;
      for (int step = 0; step < (reads ? 400 : 60); step++) {
        Writer writer = writers.get(random.nextInt(writers.size()));
        writer.step(random, reads);
        if (step % 10 == 0 && reads) {
          assertSame(writer.host, step / 10 % expressions.size());
        }
      }
      for (Writer writer : writers) {
        writer.host.connection.commit();
      }
      for (int i = 0; i < expressions.size(); i++) {
        assertSame(writers.get(0).host, i);
      }
      writers.get(0).host.connection.commit();
    }
  }

  /** One statement reads both, so that they share a snapshot at any level. */
  private static void assertSame(Host host, int view) {
    List<List<String>> sides = List.of(new ArrayList<>(), new ArrayList<>());
    for (String line :
        host.run(
            "SELECT 0 AS side, k.* FROM kept%1$d k UNION ALL SELECT 1, p.* FROM plain%1$d p"
                .formatted(view))) {
      sides.get(line.charAt(0) - '0').add(line.substring(2));
    }
    assertThat(sides.get(0)).as("view %d", view).containsExactlyInAnyOrderElementsOf(sides.get(1));
  }

  /** Changes one row of the matrix, and knows its entries, so that it locks no gap. */
  private static final class Writer {
    final Host host;
    private final int row;
    private Set<Integer> present = new TreeSet<>();
    private Set<Integer> committed = Set.of();
    private Set<Integer> saved;

    Writer(Host host, int row) {
      this.host = host;
      this.row = row;
    }

    void step(Random random, boolean rewrites) throws SQLException {
      int choice = random.nextInt(20);
      int col = rewrites ? 1 + random.nextInt(5) : 1 + present.size();
      String entry = " WHERE i = %d AND j = %d".formatted(row, col);
      if (choice < 3) {
        host.connection.commit();
        committed = Set.copyOf(present);
        saved = null;
      } else if (choice == 3) {
        host.connection.rollback();
        present = new TreeSet<>(committed);
        saved = null;
      } else if (choice == 4) {
        sql(host, "SAVEPOINT mine");
        saved = Set.copyOf(present);
      } else if (choice == 5 && saved != null && rewrites) {
        sql(host, "ROLLBACK TO SAVEPOINT mine");
        present = new TreeSet<>(saved);
      } else if (present.add(col)) {
        sql(
            host,
            "INSERT INTO edges VALUES (%d, %d, %d)".formatted(row, col, random.nextInt(9) - 4));
      } else if (choice < 10) {
        present.remove(col);
        sql(host, "DELETE FROM edges" + entry);
      } else {
        sql(host, "UPDATE edges SET x = " + (random.nextInt(9) - 4) + entry);
      }
    }
  }

  /** Each pair of transactions got a deadlock from a lock that the first write of each took. */
  @EveryDatabase(only = {POSTGRESQL, MARIADB, H2})
  void theLockOrdersOfAnApplicationStayItsOwn(Scratch scratch) throws Exception {
    Host host = withViews(scratch);
    scratch.sql(
        "CREATE TABLE products (id INTEGER PRIMARY KEY, stock INTEGER)",
        "INSERT INTO products VALUES (1, 9), (2, 9)");
    String first = "UPDATE edges SET x = x + 1 WHERE i = 1 AND j = 2";
    String second = "UPDATE edges SET x = x + 1 WHERE i = 2 AND j = 3";
    String sell = "UPDATE products SET stock = stock - 1 WHERE id = ";
    // What the holder does first, what the other does before and as it waits, and what the holder
    // does then.
    List<List<String>> orders =
        List.of(
            List.of(
                "SELECT * FROM edges WHERE i = 1 AND j = 2 FOR UPDATE", "SELECT 1", first, first),
            List.of(
                sell + 2,
                "INSERT INTO edges VALUES (7, 1, 1)",
                sell + 2,
                "INSERT INTO edges VALUES (8, 2, 1)"),
            List.of(first, second, first, "INSERT INTO edges VALUES (9, 2, 1)"));
    for (List<String> order : orders) {
      Host holder = impatient(scratch, Connection.TRANSACTION_READ_COMMITTED);
      Host other = new Host(scratch);
      other.run(scratch.is(H2) ? "SET LOCK_TIMEOUT 60000" : "SELECT 1");
      other.connection.setAutoCommit(false);
      sql(holder, order.get(0));
      sql(other, order.get(1));
      CompletableFuture<?> waiting = CompletableFuture.runAsync(() -> other.run(order.get(2)));
      assertThatThrownBy(() -> waiting.get(100, TimeUnit.MILLISECONDS))
          .isInstanceOf(java.util.concurrent.TimeoutException.class);
      sql(holder, order.get(3));
      holder.connection.commit();
      waiting.get();
      other.connection.commit();
    }
    assertCurrent(host);
  }

  @EveryDatabase(only = {POSTGRESQL, MARIADB})
  void logsStayShortBesideAnOpenTransaction(Scratch scratch) throws SQLException {
    Host host = withViews(scratch);
    Host open = impatient(scratch, Connection.TRANSACTION_REPEATABLE_READ);
    // On MariaDB a transaction that has folded keeps the others from it, so this one must not have.
    do {
      open.connection.rollback();
      sql(open, "INSERT INTO edges VALUES (5, 5, 1)");
    } while (scratch.rows("SELECT id FROM matlang_v2_sums_fold FOR UPDATE SKIP LOCKED").isEmpty());
    Host writer = impatient(scratch, Connection.TRANSACTION_REPEATABLE_READ);
    for (int i = 10; i < 1_510; i++) {
      sql(writer, "INSERT INTO edges VALUES (%d, 1, 1)".formatted(i));
      if (i % 10 == 9) {
        writer.connection.commit();
      }
    }
    assertThat(scratch.rows("SELECT * FROM matlang_v2_sums_log1")).hasSizeLessThan(800);
    open.connection.commit();
    IncrementalViewsTest.catchUp(scratch, "sums");
    assertThat(scratch.rows("SELECT * FROM matlang_v2_sums_log1")).isEmpty();
    assertCurrent(host);
  }

  /** H2 itself may fail a writer at the moment at which a trigger is added. */
  @EveryDatabase(only = {POSTGRESQL, MARIADB, MYSQL})
  void viewsAreCreatedAndRefreshedWhileWritersGoOn(Scratch scratch) throws Exception {
    scratch.sql(IncrementalViewsTest.EDGES);
    Host host = new Host(scratch);
    host.run(IncrementalViewsTest.BOUND);
    AtomicBoolean over = new AtomicBoolean();
    Host.together(
        scratch,
        3,
        (client, index) -> {
          try {
            if (index == 0) {
              client.run(
                  IncrementalViewsTest.VIEWS
                      + "REFRESH MATRIX VIEW sums; REFRESH MATRIX VIEW square;".repeat(3));
            }
            for (int i = 1; index > 0 && !over.get(); i++) {
              sql(client, "INSERT INTO edges VALUES (%d, %d, 1)".formatted(2 * i + index, 2 * i));
              LockSupport.parkNanos(2_000_000);
            }
          } catch (SQLException e) {
            throw new IllegalStateException(e);
          } finally {
            over.set(true);
          }
        });
    assertCurrent(host);
  }

  /** That transaction's lock is what the triggers wait for, and writers would queue behind them. */
  @EveryDatabase(only = {POSTGRESQL, MARIADB})
  void aViewThatWaitsToBeCreatedLetsWritersPass(Scratch scratch) throws Exception {
    scratch.sql(IncrementalViewsTest.EDGES);
    Host host = new Host(scratch);
    host.run(IncrementalViewsTest.BOUND);
    Host open = impatient(scratch, Connection.TRANSACTION_READ_COMMITTED);
    sql(open, "INSERT INTO edges VALUES (1, 1, 2)");
    CompletableFuture<?> creation =
        CompletableFuture.runAsync(() -> host.run(IncrementalViewsTest.VIEWS));
    scratch.sql(scratch.is(POSTGRESQL) ? "SET lock_timeout = 20000" : "SET lock_wait_timeout = 20");
    for (int i = 2; i < 12; i++) {
      Thread.sleep(100);
      scratch.sql("INSERT INTO edges VALUES (" + i + ", 1, 1)");
    }
    assertThat(creation).isNotDone();
    open.connection.commit();
    creation.get();
    assertCurrent(host);
  }

  @EveryDatabase(only = {POSTGRESQL, MARIADB, MYSQL, H2})
  void aNewViewWaitsForAnUncommittedInsert(Scratch scratch) throws Exception {
    scratch.sql(IncrementalViewsTest.EDGES);
    Host host = new Host(scratch);
    host.run(IncrementalViewsTest.BOUND + (scratch.is(H2) ? "SET LOCK_TIMEOUT 60000" : ""));
    // The second creation is quick, and so likely to reach the table before the commit does.
    host.run("CREATE INCREMENTAL MATRIX VIEW warm AS rowsum(A); DROP MATRIX VIEW warm");
    scratch.connection().setAutoCommit(false);
    scratch.sql("INSERT INTO edges VALUES (1, 1, 2)");
    CompletableFuture<?> creation =
        CompletableFuture.runAsync(
            () -> host.run("CREATE INCREMENTAL MATRIX VIEW sums AS rowsum(A)"));
    assertThatThrownBy(() -> creation.get(1, TimeUnit.SECONDS))
        .isInstanceOf(java.util.concurrent.TimeoutException.class);
    scratch.connection().commit();
    creation.get();
    assertThat(host.run("MATLANG sums")).containsExactly("1 1 2");
  }

  @EveryDatabase(only = DUCKDB)
  void aChangeThatANewViewWouldMissCannotCommit(Scratch scratch) throws SQLException {
    Host host = new Host(scratch);
    host.run("CREATE MATRIX A (4, 4); ALTER MATRIX A SET (1, 1, 1), (2, 2, 2)");
    int view = 0;
    for (String change : List.of("SET (3, 3, 3)", "SET (1, 1, 5)", "DELETE (2, 2)")) {
      Host writer = new Host(scratch);
      writer.connection.setAutoCommit(false);
      writer.run("ALTER MATRIX A " + change);
      try {
        host.run("CREATE INCREMENTAL MATRIX VIEW h%d AS rowsum(A)".formatted(++view));
      } catch (MatlangException conflict) {
        writer.connection.rollback();
        continue;
      }
      assertThatThrownBy(writer.connection::commit).as(change).isInstanceOf(SQLException.class);
      assertThat(host.run("CHECK MATRIX h%1$d; DROP MATRIX VIEW h%1$d".formatted(view))).isEmpty();
    }
  }
}
