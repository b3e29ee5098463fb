package io.matlang.it.jdbc;

import static io.matlang.it.TestDatabase.H2;
import static io.matlang.it.TestDatabase.POSTGRESQL;
import static io.matlang.it.jdbc.Jdbc.assertState;
import static io.matlang.it.jdbc.Jdbc.rows;
import static io.matlang.it.jdbc.Jdbc.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import io.matlang.jdbc.MatlangJdbc;
import java.math.BigDecimal;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.sql.Types;
import java.util.Properties;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Statements, their parameters and their batches. */
class StatementTest {
  private static final String ENDLESS = "MATLANG x := v; repeat 100000000 { x := v - x; } sum(x)";

  @EveryDatabase(trino = true)
  void runsExpressionsAloneAndInsideSql(Scratch scratch) throws SQLException {
    try (Connection connection = DriverManager.getConnection(Jdbc.url(scratch))) {
      run(
          connection,
          "CREATE TABLE e (i INTEGER, j INTEGER, w INTEGER)",
          "INSERT INTO e VALUES (1, 2, 2), (2, 3, 3), (3, 1, 4)",
          "CREATE TABLE kept (i BIGINT, total BIGINT)",
          "CREATE SIZE n = 3",
          "CREATE MATRIX E (n, n) OVER int FROM e(i, j, w)");
      assertThat(rows(connection, "MATLANG E * E")).containsExactly("1 3 6", "2 1 12", "3 2 8");
      assertThat(
              rows(
                  connection,
                  "SELECT e.j, t.val FROM e JOIN MATLANG($$ ? * colsum(E') $$) t ON t.col = e.i"
                      + " WHERE e.w > ? AND e.i IN (SELECT col FROM MATLANG('E''[?, :]') u)",
                  10,
                  2,
                  1))
          .containsExactly("1 40");
      try (Statement statement = connection.createStatement()) {
        assertThat(
                statement.executeUpdate(
                    "INSERT INTO kept SELECT col, val FROM MATLANG('colsum(E)') t"))
            .isEqualTo(3);
      }
    }
  }

  @EveryDatabase(except = TestDatabase.HSQLDB)
  void anEmbeddedExpressionFailsInItsOwnWords(Scratch scratch) throws SQLException {
    try (Connection connection = Jdbc.withMatrices(scratch);
        PreparedStatement statement =
            connection.prepareStatement("SELECT * FROM MATLANG('map(x -> sqrt(x - ?), A)') t")) {
      assertThat(statement.getMetaData()).isNull();
      statement.setInt(1, 100);
      assertThatThrownBy(statement::executeQuery)
          .isInstanceOf(SQLDataException.class)
          .hasMessage("the square root of a negative number");
    }
  }

  @EveryDatabase
  void runsLoopsAndTheOtherOperators(Scratch scratch) throws SQLException {
    try (Connection connection = Jdbc.withMatrices(scratch)) {
      assertThat(
              rows(
                  connection,
                  "MATLANG W := minplus(A); d := unit(n, ?);"
                      + " repeat { d := d + W' * d; } until stable(d); d",
                  2))
          .containsExactly("1 1 7", "2 1 0", "3 1 3");
      assertThat(rows(connection, "MATLANG map(x -> sqrt(x), filter((i, j, x) -> x > ?, A))", 3))
          .containsExactly("3 1 2");
      assertThat(rows(connection, "MATLANG rowtop(mask(v * v', A) - A, 1) / ?", 2))
          .containsExactly("1 2 4", "2 3 498.5", "3 1 48");
      assertState("42704", () -> rows(connection, "MATLANG d"));
    }
  }

  @EveryDatabase(only = {H2, POSTGRESQL})
  void aLoopStaysInTheCallersTransaction(Scratch scratch) throws SQLException {
    try (Connection connection = Jdbc.withMatrices(scratch)) {
      connection.setAutoCommit(false);
      run(connection, "ALTER MATRIX v DELETE (3, 1)");
      assertThat(rows(connection, "MATLANG x := v; repeat 3 { x := A * x; } sum(x)"))
          .containsExactly("1 1 264");
      connection.rollback();
      assertThat(rows(connection, "MATLANG sum(v)")).containsExactly("1 1 111");
      assertThat(Jdbc.temporaryTables(scratch, connection)).isZero();
    }
  }

  @EveryDatabase
  void bindsValuesAndNeverSplicesThem(Scratch scratch) throws SQLException {
    String key = "x'); DROP TABLE places; --";
    Recorder recorder = new Recorder();
    try (Connection connection = MatlangJdbc.wrap(recorder.watch(scratch.connect()))) {
      run(connection, "CREATE TABLE places (code VARCHAR(40) PRIMARY KEY)");
      try (PreparedStatement insert =
          connection.prepareStatement("INSERT INTO places VALUES (?)")) {
        insert.setString(1, key);
        insert.executeUpdate();
      }
      run(connection, "CREATE SIZE place FROM places(code)", "CREATE MATRIX P (place, place)");
      try (PreparedStatement alter = connection.prepareStatement("ALTER MATRIX P ADD (?, ?, ?)")) {
        alter.setString(1, key);
        alter.setString(2, key);
        alter.setBigDecimal(3, new BigDecimal("0.5"));
        assertThat(alter.executeUpdate()).isEqualTo(1);
      }
      assertThat(rows(connection, "MATLANG ? * P[?, :]", 7654, key))
          .containsExactly("1 " + key + " 3827");
      assertThat(rows(connection, "SELECT val FROM MATLANG('P[?, :]') t WHERE col = ?", key, key))
          .containsExactly("0.5");
      assertThat(recorder.statements()).noneMatch(sql -> sql.contains("TABLE places;"));
    }
  }

  @EveryDatabase
  void runsBatches(Scratch scratch) throws SQLException {
    try (Connection connection = Jdbc.withMatrices(scratch);
        Statement statement = connection.createStatement();
        PreparedStatement alter = connection.prepareStatement("ALTER MATRIX v ADD (?, 1, ?)")) {
      for (int i = 1; i <= 3; i++) {
        alter.setInt(1, i);
        alter.setDouble(2, i);
        alter.addBatch();
      }
      assertThat(alter.executeBatch()).containsExactly(1, 1, 1);
      assertThat(alter.executeBatch()).isEmpty();
      alter.addBatch();
      alter.setInt(1, 4);
      alter.addBatch();
      assertThatThrownBy(alter::executeBatch).isInstanceOf(BatchUpdateException.class);
      assertThat(rows(connection, "MATLANG v")).containsExactly("1 1 2", "2 1 12", "3 1 103");

      statement.execute("CREATE TABLE log (note VARCHAR(9), amount DOUBLE PRECISION)");
      statement.addBatch("INSERT INTO log VALUES ('first', 0)");
      statement.addBatch("ALTER MATRIX v DELETE (3, 1)");
      statement.addBatch("INSERT INTO log SELECT 'second', val FROM MATLANG('v') t");
      statement.addBatch("ALTER MATRIX missing DELETE (3, 1)");
      assertThatThrownBy(statement::executeBatch)
          .isInstanceOfSatisfying(
              BatchUpdateException.class,
              error -> assertThat(error.getUpdateCounts()).containsExactly(1, 1, 2));

      try (PreparedStatement insert =
          connection.prepareStatement(
              "INSERT INTO log SELECT 'third', val FROM MATLANG('v[?, :]') t WHERE val > ?")) {
        for (int[] row : new int[][] {{1, 0}, {1, 5}, {2, 5}}) {
          insert.setInt(1, row[0]);
          insert.setInt(2, row[1]);
          insert.addBatch();
        }
        assertThat(insert.executeBatch()).containsExactly(1, 0, 1);
      }
      assertThat(rows(connection, "SELECT amount FROM log WHERE note = 'third' ORDER BY 1"))
          .containsExactly("2", "12");
    }
  }

  @EveryDatabase(only = {H2, POSTGRESQL})
  void reportsResultsAsJdbcSays(Scratch scratch) throws SQLException {
    try (Connection connection = Jdbc.withMatrices(scratch);
        Statement statement = connection.createStatement()) {
      assertThat(statement.execute("ALTER MATRIX A SET (1, 1, 1), (2, 2, 1)")).isFalse();
      assertThat(statement.getUpdateCount()).isEqualTo(2);
      assertThat(statement.getResultSet()).isNull();
      assertThat(statement.getGeneratedKeys().next()).isFalse();
      assertThat(statement.getMoreResults()).isFalse();
      assertThat(statement.getUpdateCount()).isEqualTo(-1);

      assertThat(statement.execute("MATLANG v")).isTrue();
      assertThat(statement.getUpdateCount()).isEqualTo(-1);
      ResultSet first = statement.getResultSet();
      ResultSet second = statement.executeQuery("SELECT 1");
      assertThat(first.isClosed()).isTrue();
      assertThat(rows(statement.executeQuery("SHOW MATRICES")))
          .anyMatch(row -> row.startsWith("A"));
      assertThat(second.isClosed()).isTrue();
      assertThat(rows(statement.executeQuery("EXPLAIN MATLANG A * v")))
          .anyMatch(line -> line.contains("free-connex"));

      assertState("07005", () -> statement.executeQuery("DROP MATRIX v"));
      assertState("07003", () -> statement.executeUpdate("MATLANG v"));
      statement.closeOnCompletion();
      statement.executeQuery("MATLANG v");
      statement.executeQuery("MATLANG v").close();
      assertThat(statement.isClosed()).isTrue();
      assertState("HY010", () -> statement.execute("MATLANG v"));
    }
  }

  @EveryDatabase(only = {H2, POSTGRESQL})
  void givesWarningsAndGeneratedKeys(Scratch scratch) throws SQLException {
    try (Connection connection = Jdbc.withMatrices(scratch);
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE t (id INTEGER GENERATED ALWAYS AS IDENTITY, i INTEGER)");
      try (PreparedStatement insert =
          connection.prepareStatement(
              "INSERT INTO t (i) SELECT val FROM MATLANG('sum(v)') s",
              Statement.RETURN_GENERATED_KEYS)) {
        assertThat(insert.executeUpdate()).isEqualTo(1);
        assertThat(rows(insert.getGeneratedKeys())).singleElement().asString().startsWith("1");
      }
      statement.execute("CREATE MATRIX T (n, n) FROM t(id, i)");
      assertThat((Throwable) statement.getWarnings()).hasMessageContaining("1 row");
      statement.execute("MATLANG T");
      assertThat((Throwable) statement.getWarnings()).isNull();
    }
  }

  @EveryDatabase(only = H2)
  void refusesMisusedParameters(Scratch scratch) throws SQLException {
    try (Connection connection = Jdbc.withMatrices(scratch);
        PreparedStatement statement = connection.prepareStatement("MATLANG ? * v")) {
      assertThat(statement.getParameterMetaData().getParameterCount()).isEqualTo(1);
      assertState("07001", statement::execute);
      assertState("07009", () -> statement.setInt(2, 1));
      statement.setNull(1, Types.DOUBLE);
      assertState("22000", statement::execute);
      statement.setString(1, "1; DROP TABLE v");
      assertState("22000", statement::execute);
      statement.clearParameters();
      assertState("07001", statement::execute);
      assertState("HY010", () -> statement.execute("MATLANG v"));
      assertState("07001", () -> run(connection, "MATLANG ? * v"));
    }
  }

  @EveryDatabase(only = {H2, POSTGRESQL})
  void stopsAtATimeOutOrACancel(Scratch scratch) throws SQLException {
    ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    Properties patient = new Properties();
    patient.setProperty("matlang.maxRounds", "1000000000");
    Jdbc.withMatrices(scratch).close();
    try (Connection connection = DriverManager.getConnection(Jdbc.url(scratch), patient);
        Statement statement = connection.createStatement();
        Statement idle = connection.createStatement()) {
      statement.setQueryTimeout(1);
      assertThatThrownBy(() -> statement.execute(ENDLESS)).isInstanceOf(SQLTimeoutException.class);
      statement.setQueryTimeout(0);
      Future<?> cancels =
          timer.scheduleWithFixedDelay(() -> cancel(statement), 200, 200, TimeUnit.MILLISECONDS);
      assertState("57014", () -> statement.execute(ENDLESS));
      cancels.cancel(false);
      assertThat(rows(idle.executeQuery("MATLANG sum(v)"))).containsExactly("1 1 111");
      assertThat(Jdbc.temporaryTables(scratch, connection)).isZero();
    } finally {
      timer.shutdownNow();
    }
  }

  private static void cancel(Statement statement) {
    try {
      statement.cancel();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }
}
