package io.matlang.it.live;

import static io.matlang.it.TestDatabase.MARIADB;
import static io.matlang.it.TestDatabase.MYSQL;
import static io.matlang.it.TestDatabase.POSTGRESQL;
import static io.matlang.it.live.Live.evaluate;
import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.Compute;
import io.matlang.Matlang;
import io.matlang.Session;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.storage.Host;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.regex.Pattern;

/** Another connection commits before each query of a statement, which must still see one state. */
class SnapshotTest {
  private static Session disturbed(Scratch scratch) {
    new Host(scratch).run(Live.SMALL);
    Pattern readsA = Pattern.compile("(?is).*(FROM|JOIN) (\\S+\\.)?\\W?a\\b.*");
    return Matlang.builder()
        .compute(Compute.DATABASE)
        .build()
        .session(
            Live.watched(
                scratch.connect(),
                sql -> {
                  if (readsA.matcher(sql).matches()) {
                    scratch.sql("UPDATE A SET val = -val");
                  }
                }));
  }

  @EveryDatabase
  void bothFactorsComeFromOneState(Scratch scratch) {
    assertThat(evaluate(disturbed(scratch), "rowsum(A) * colsum(A)"))
        .containsExactly("1 1 12", "1 2 18", "2 1 28", "2 2 42");
  }

  @EveryDatabase
  void aLoopAndItsResultComeFromOneState(Scratch scratch) {
    Session session = disturbed(scratch);
    assertThat(evaluate(session, "r := v; repeat 2 { r := A * r; }; r"))
        .containsExactly("1 1 17", "2 1 37");
    assertThat(evaluate(session, "r := v; repeat 1 { r := A * r; }; A * r"))
        .containsExactly("1 1 17", "2 1 37");
  }

  @EveryDatabase
  void aCopyAfterALoopComesFromTheLoopsState(Scratch scratch) {
    Session session = disturbed(scratch);
    session
        .prepare("MATLANG r := v; repeat 1 { r := A * r; }; CREATE MATRIX B AS A * r")
        .execute()
        .close();
    assertThat(new Host(scratch).stored("B")).containsExactly("1 1 17", "2 1 37");
  }

  @EveryDatabase(only = {POSTGRESQL, MARIADB, MYSQL})
  void aLoopReadsTheCallersSnapshotAndLocksNothing(Scratch scratch) throws SQLException {
    Host host = new Host(scratch);
    host.run(Live.SMALL);
    host.connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
    host.connection.setAutoCommit(false);
    assertThat(host.run("A * v")).containsExactly("1 1 3", "2 1 7");
    for (int i = 0; i < 2; i++) {
      scratch.sql("UPDATE A SET val = 10 * val");
      assertThat(evaluate(host.session, "r := v; repeat ? { r := A * r; }; r", 1))
          .containsExactly("1 1 3", "2 1 7");
    }
  }

  @EveryDatabase(only = POSTGRESQL)
  void aLongLoopHoldsFewLocks(Scratch scratch) throws SQLException {
    Host host = new Host(scratch);
    host.run(Live.SMALL);
    host.connection.setAutoCommit(false);
    assertThat(evaluate(host.session, "r := v; repeat 300 { r := r + v; }; r"))
        .containsExactly("1 1 301", "2 1 301");
    assertThat(host.database.count("SELECT COUNT(*) FROM pg_locks WHERE pid = pg_backend_pid()"))
        .isLessThan(100);
  }

  @EveryDatabase(only = POSTGRESQL)
  void anUnderflowAfterALoopKeepsItsState(Scratch scratch) {
    Host host = new Host(scratch);
    host.run(Live.SMALL);
    assertThat(evaluate(host.session, "r := v; repeat 1 { r := 1e-200 * r; }; r .* r + v"))
        .containsExactly("1 1 1", "2 1 1");
    assertThat(evaluate(host.session, "r := v; repeat 3 { r := 1e-200 * r; }; r + v"))
        .containsExactly("1 1 1", "2 1 1");
  }
}
