package io.matlang.it.live;

import static io.matlang.it.TestDatabase.MARIADB;
import static io.matlang.it.TestDatabase.MYSQL;
import static io.matlang.it.TestDatabase.POSTGRESQL;
import static io.matlang.it.live.Live.evaluate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.Compute;
import io.matlang.Matlang;
import io.matlang.Result;
import io.matlang.Session;
import io.matlang.error.MatlangException;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.storage.Host;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;

/** Compares a connection before and after each kind of statement, failure and cancel. */
class NoTraceTest {
  private static final String LOOP = "r := v; s := v; repeat 3 { r := A * r; s := s + r; }; s";

  @TempDir private Path folder;

  /** A program is one statement. In a script, the state of its loop would be meant to stay. */
  private static void run(Session session, String text) {
    if (text.contains(":=")) {
      session.prepare("MATLANG " + text).execute().close();
    } else {
      session.run(text, Result::close);
    }
  }

  private static List<Object> state(Host host, Scratch scratch, Set<String> temporary)
      throws SQLException {
    Connection connection = host.connection;
    List<Object> state =
        new ArrayList<>(
            List.of(
                connection.getAutoCommit(),
                connection.getTransactionIsolation(),
                connection.isReadOnly(),
                host.database.inTransaction()));
    if (scratch.is(POSTGRESQL)) {
      state.add(host.run("SELECT name, setting FROM pg_settings ORDER BY 1"));
    } else if (scratch.is(MARIADB, MYSQL)) {
      state.add(
          host.run(
              "SHOW SESSION VARIABLES WHERE Variable_name NOT IN ('timestamp', 'last_gtid', 'statement_id', 'identity', 'last_insert_id')"));
      // A level that was set for the next transaction shows only there.
      host.run("START TRANSACTION");
      List<String> first = host.run("SELECT x FROM counter");
      scratch.sql("UPDATE counter SET x = x + 1 WHERE id = 1");
      state.add(first.equals(host.run("SELECT x FROM counter")));
      host.run("COMMIT");
    }
    for (String table : List.copyOf(temporary)) {
      assertThatThrownBy(() -> host.run("SELECT * FROM " + table), table)
          .isInstanceOf(MatlangException.class);
    }
    temporary.clear();
    return state;
  }

  @EveryDatabase
  void theConnectionIsAsItWas(Scratch scratch) throws SQLException {
    scratch.sql(
        "CREATE TABLE counter (id INTEGER PRIMARY KEY, x INTEGER)",
        "INSERT INTO counter VALUES (1, 1)");
    Host host = new Host(scratch);
    if (scratch.is(MARIADB, MYSQL)) {
      host.run(
          "SET sql_mode = 'HIGH_NOT_PRECEDENCE', sql_safe_updates = 1, sql_select_limit = 5000");
    }
    Set<String> temporary = new HashSet<>();
    Pattern made = Pattern.compile("TEMPORARY TABLE (\\S*(?i:matlang_)\\S+)");
    AtomicInteger untilCancel = new AtomicInteger(-1);
    AtomicReference<Session> running = new AtomicReference<>();
    Session session =
        Matlang.builder()
            .compute(Compute.DATABASE)
            .fileStatements(true)
            .maxRounds(3)
            .build()
            .session(
                Live.watched(
                    host.connection,
                    sql -> {
                      made.matcher(sql).results().forEach(name -> temporary.add(name.group(1)));
                      if (untilCancel.getAndDecrement() == 0) {
                        running.get().cancel();
                      }
                    }));
    running.set(session);
    List<Object> before = state(host, scratch, temporary);
    String file = "'" + folder.resolve("a.csv") + "'";
    for (String statement :
        List.of(
            Live.SMALL,
            "A * v",
            "rowsum(A) * colsum(A)",
            LOOP,
            "EXPLAIN ANALYZE MATLANG A * A * v",
            "SPY A",
            "SHOW MATRICES",
            "CHECK MATRIX A",
            "CREATE MATRIX B AS A * A",
            "CREATE MATRIX VIEW W AS A * v",
            "ALTER MATRIX B ADD (1, 1, 1)",
            "SAVE A * A TO " + file,
            "LOAD MATRIX L FROM " + file,
            "DROP MATRIX B")) {
      run(session, statement);
      assertThat(state(host, scratch, temporary)).as(statement).isEqualTo(before);
    }
    for (String failing :
        List.of(
            "r := v; repeat { r := A * r; } until stable(r); r",
            "r := v; repeat 3 { r := 1e200 * r; }; r",
            "r := v; repeat 1 { r := A * r; }; CREATE MATRIX C AS 1e308 * r",
            "r := v; repeat 1 { r := A * r; }; missing",
            "ALTER MATRIX A SET (9, 9, 1)")) {
      assertThatThrownBy(() -> run(session, failing), failing)
          .hasMessageFindingMatch("(?i)settled|overflow|out of range|for cast|missing|outside");
      assertThat(state(host, scratch, temporary)).as(failing).isEqualTo(before);
    }
    for (int sent = 0; sent < 8; sent++) {
      untilCancel.set(sent);
      assertThatThrownBy(() -> evaluate(session, LOOP)).hasMessageContaining("cancelled");
      assertThat(state(host, scratch, temporary)).as("cancelled at %d", sent).isEqualTo(before);
    }
  }
}
