package io.matlang.it.jdbc;

import static io.matlang.it.TestDatabase.DUCKDB;
import static io.matlang.it.TestDatabase.H2;
import static io.matlang.it.TestDatabase.MARIADB;
import static io.matlang.it.TestDatabase.MYSQL;
import static io.matlang.it.TestDatabase.POSTGRESQL;
import static io.matlang.it.TestDatabase.SQLITE;
import static io.matlang.it.jdbc.Jdbc.rows;
import static io.matlang.it.jdbc.Jdbc.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.Listener;
import io.matlang.Matlang;
import io.matlang.Rows;
import io.matlang.Session;
import io.matlang.it.EveryDatabase;
import io.matlang.it.ReadOnlyAccount;
import io.matlang.it.Scratch;
import io.matlang.jdbc.MatlangJdbc;
import io.matlang.semiring.Semiring;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Properties;

/** Loops, solvers and the library in {@code MATLANG(...)}. */
class EmbeddedProgramsTest {
  private static final String POWER = "MATLANG($$ x := v; repeat ? { x := A * x; } x $$)";

  private static Connection readOnly(Scratch scratch) throws SQLException {
    Properties options = new Properties();
    options.setProperty("matlang.readOnly", "true");
    return DriverManager.getConnection(Jdbc.url(scratch), options);
  }

  @EveryDatabase
  void theyRunWhetherOrNotTheConnectionMayWrite(Scratch scratch) throws SQLException {
    try (Connection writer = Jdbc.withMatrices(scratch);
        Connection reader = readOnly(scratch)) {
      for (Connection connection : List.of(writer, reader)) {
        assertThat(
                rows(
                    connection,
                    "SELECT val FROM " + POWER + " t WHERE val > ? ORDER BY val",
                    2,
                    10))
            .containsExactly("12", "80", "600");
        assertThat(
                rows(
                    connection,
                    "SELECT COUNT(*) FROM MATLANG('solve(A, A * v)') a JOIN MATLANG('v') b ON ABS(a.val - b.val) < 1e-9"))
            .containsExactly("3");
        assertThat(
                rows(
                    connection,
                    "SELECT COUNT(*) FROM MATLANG('pagerank(A)') t WHERE ABS(3 * val - 1) < 1e-6"))
            .containsExactly("3");
        assertThat(
                rows(
                    connection,
                    "SELECT COUNT(*) FROM MATLANG('x := bool(v); repeat 2 { x := bool(A) * x; } x') t WHERE val"))
            .containsExactly("3");
        assertThat(
                rows(
                    connection,
                    "SELECT COUNT(*) FROM MATLANG('x := v; repeat 2 { x := x - x; } x') t"))
            .containsExactly("0");
        assertThat(connection.getAutoCommit()).isTrue();
      }
    }
  }

  @EveryDatabase
  void textsAndDoublesArriveAsTheyAre(Scratch scratch) throws SQLException {
    List<String> words = List.of("it's", "a\\b", "\"{?,}\"", "NULL", "$1 東京", "x");
    try (Connection connection = DriverManager.getConnection(Jdbc.url(scratch))) {
      run(connection, "CREATE TABLE words (word VARCHAR(20), n INTEGER)");
      try (PreparedStatement insert =
          connection.prepareStatement("INSERT INTO words VALUES (?, 1)")) {
        for (String word : words) {
          insert.setString(1, word);
          insert.executeUpdate();
        }
      }
      run(
          connection,
          "CREATE SIZE word FROM words(word)",
          "CREATE MATRIX w (1, word) FROM words(word, n)");
      assertThat(
              rows(
                  connection,
                  "SELECT col, val FROM MATLANG('x := w; repeat 2 { x := x / 3; } x') t JOIN words ON word = col AND n = ?",
                  1))
          .containsExactlyInAnyOrderElementsOf(
              words.stream().map(word -> word + " " + 1.0 / 3 / 3).toList());
    }
  }

  @EveryDatabase
  void everySemiringKeepsItsValues(Scratch scratch) throws SQLException {
    try (Connection connection = Jdbc.withMatrices(scratch)) {
      for (Semiring semiring : scratch.semirings()) {
        String start =
            semiring.name() + (semiring.domain() == Semiring.Domain.BIGINT ? "(v)" : "(v / 4)");
        String looped =
            "SELECT val FROM MATLANG('x := %s; repeat 1 { x := x + x; } x') t ORDER BY val"
                .formatted(start);
        assertThat(rows(connection, looped))
            .as(semiring.name())
            .isEqualTo(
                rows(
                    connection,
                    "SELECT val FROM MATLANG('%1$s + %1$s') t ORDER BY val".formatted(start)));
      }
    }
  }

  @EveryDatabase(only = {POSTGRESQL, MARIADB, MYSQL, H2})
  void aLargeResultServesAnAccountThatMayOnlyRead(Scratch scratch) throws SQLException {
    Jdbc.withMatrices(scratch).close();
    try (ReadOnlyAccount account = new ReadOnlyAccount(scratch)) {
      Connection connection = MatlangJdbc.wrap(account.connection());
      connection.setReadOnly(true);
      connection.setAutoCommit(false);
      assertThat(
              rows(
                  connection,
                  "SELECT COUNT(*), SUM(val) FROM MATLANG('x := ones(6000); repeat 2 { x := 2 * x; } x') t"))
          .containsExactly("6000 24000");
      connection.commit();
    }
  }

  @EveryDatabase
  void aLargeResultLeavesNothingBehind(Scratch scratch) throws SQLException {
    try (Connection connection = Jdbc.withMatrices(scratch)) {
      String large = "MATLANG('x := ones(6000); repeat 2 { x := 2 * x; } x') t";
      run(
          connection,
          "CREATE TABLE kept (val DOUBLE PRECISION)",
          "INSERT INTO kept SELECT val FROM " + large);
      List<String> tables = scratch.tables();
      assertThat(scratch.rows("SELECT SUM(val) FROM kept")).containsExactly("24000");
      assertThat(rows(connection, "SELECT SUM(val) FROM " + large)).containsExactly("24000");
      assertThat(scratch.tables()).isEqualTo(tables);
      if (scratch.is(H2)) {
        assertThat(Jdbc.temporaryTables(scratch, connection)).isZero();
      }
    }
  }

  @EveryDatabase(only = {POSTGRESQL, MARIADB, H2})
  void theLoopAndTheSqlAroundItReadOneState(Scratch scratch) throws SQLException {
    Jdbc.withMatrices(scratch).close();
    scratch.sql(
        "CREATE TABLE points (id INTEGER PRIMARY KEY, n INTEGER)",
        "INSERT INTO points VALUES (1, 5)");
    run(MatlangJdbc.wrap(scratch.connect()), "CREATE MATRIX p (n, 1) FROM points(id, n)");
    Listener meddler =
        new Listener() {
          @Override
          public void warning(String message) {
            scratch.sql("UPDATE points SET n = 6");
          }
        };
    try (Session session = Matlang.builder().listener(meddler).build().session(scratch.connect());
        Rows rows =
            (Rows)
                session
                    .prepare(
                        "SELECT val, n FROM MATLANG($$ x := p; repeat 1 { x := 2 * x; warning('sum ', sum(x)); } x $$) t, points")
                    .execute()) {
      assertThat(Scratch.line(rows.iterator().next())).isEqualTo("10 5");
    }
    assertThat(scratch.rows("SELECT n FROM points")).containsExactly("6");
  }

  @EveryDatabase(only = {POSTGRESQL, H2, DUCKDB, SQLITE})
  void otherWorkWhileAResultIsOpenIsCommittedAndLosesNoRow(Scratch scratch) throws SQLException {
    try (Connection connection = Jdbc.withMatrices(scratch);
        PreparedStatement query =
            connection.prepareStatement("SELECT val FROM " + POWER + " t ORDER BY val")) {
      run(connection, "CREATE TABLE notes (n INTEGER)");
      query.setFetchSize(1);
      query.setInt(1, 2);
      ResultSet result = query.executeQuery();
      assertThat(connection.getAutoCommit()).isTrue();
      run(connection, "INSERT INTO notes VALUES (1)");
      assertThat(rows(result)).containsExactly("12", "80", "600");
      assertThat(scratch.rows("SELECT n FROM notes")).containsExactly("1");
    }
  }

  @EveryDatabase(only = {POSTGRESQL, H2})
  void warningsArriveAndAFailureLeavesTheConnectionAsItWas(Scratch scratch) throws SQLException {
    Jdbc.withMatrices(scratch).close();
    Connection host = scratch.connect();
    try (Statement statement = MatlangJdbc.wrap(host).createStatement()) {
      ResultSet result =
          statement.executeQuery(
              "SELECT * FROM MATLANG($$ x := v; repeat 1 { warning('sum ', sum(x)); x := A * x; } x $$) t");
      assertThat(statement.getWarnings().getMessage()).contains("sum 111");
      result.close();
      assertThat(host.getAutoCommit()).isTrue();
      assertThatThrownBy(
              () -> statement.executeQuery("SELECT missing FROM MATLANG('pagerank(A)') t"))
          .isInstanceOf(SQLException.class);
      assertThat(host.getAutoCommit()).isTrue();
    }
  }

  @EveryDatabase(only = H2)
  void aViewCannotFreezeALoop(Scratch scratch) throws SQLException {
    try (Connection connection = Jdbc.withMatrices(scratch)) {
      assertThatThrownBy(
              () ->
                  run(
                      connection,
                      "CREATE OR REPLACE VIEW ranks AS SELECT * FROM MATLANG('pagerank(A)') t"))
          .hasMessageContaining("CREATE MATERIALIZED MATRIX VIEW");
      run(connection, "CREATE TABLE ranks AS SELECT * FROM MATLANG('pagerank(A)') t");
      assertThat(scratch.rows("SELECT * FROM ranks")).hasSize(3);
    }
  }
}
