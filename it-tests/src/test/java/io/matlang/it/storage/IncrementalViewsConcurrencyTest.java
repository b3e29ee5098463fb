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
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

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

  @EveryDatabase(only = {POSTGRESQL, MARIADB, MYSQL, H2})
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

  @EveryDatabase(only = {POSTGRESQL, MARIADB, MYSQL, H2})
  void aWriterWithAnOldSnapshotSucceedsOrCanTryAgain(Scratch scratch) throws SQLException {
    Host host = withViews(scratch);
    Connection late = scratch.connection();
    int node = 10;
    for (int level :
        List.of(
            Connection.TRANSACTION_READ_COMMITTED,
            scratch.is(MARIADB, MYSQL)
                ? Connection.TRANSACTION_REPEATABLE_READ
                : Connection.TRANSACTION_SERIALIZABLE,
            Connection.TRANSACTION_REPEATABLE_READ)) {
      late.setTransactionIsolation(level);
      late.setAutoCommit(false);
      scratch.rows("SELECT * FROM square");
      host.run("INSERT INTO edges VALUES (1, %d, 2)".formatted(++node));
      try (java.sql.Statement statement = late.createStatement()) {
        statement.execute("INSERT INTO edges VALUES (%d, 1, 3)".formatted(node));
        late.commit();
      } catch (SQLException e) {
        late.rollback();
        assertThat(level).isNotEqualTo(Connection.TRANSACTION_READ_COMMITTED);
        assertThat(e.getSQLState())
            .as(e.getMessage())
            .isEqualTo(
                scratch.is(H2) && level == Connection.TRANSACTION_REPEATABLE_READ
                    ? "0A000"
                    : "40001");
      }
      assertCurrent(host);
    }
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
