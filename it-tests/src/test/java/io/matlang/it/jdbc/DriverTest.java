package io.matlang.it.jdbc;

import static io.matlang.it.TestDatabase.H2;
import static io.matlang.it.TestDatabase.POSTGRESQL;
import static io.matlang.it.jdbc.Jdbc.assertState;
import static io.matlang.it.jdbc.Jdbc.rows;
import static io.matlang.it.jdbc.Jdbc.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.error.MatlangException;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.jdbc.MatlangDriver;
import io.matlang.jdbc.MatlangJdbc;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.CallableStatement;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.sql.Statement;
import java.util.List;
import java.util.Properties;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.postgresql.PGConnection;
import org.postgresql.PGStatement;

/** Connecting, and what the wrapper leaves alone. */
class DriverTest {
  @Test
  void isFoundByItsUrlAlone() throws SQLException {
    Driver driver = DriverManager.getDriver("jdbc:matlang:h2:mem:");
    assertThat(driver).isInstanceOf(MatlangDriver.class);
    assertThat(driver.connect("jdbc:h2:mem:", new Properties())).isNull();
    assertThat(driver.getPropertyInfo("jdbc:matlang:h2:mem:;matlang.maxRounds=7", null))
        .extracting(info -> info.name + "=" + info.value)
        .contains("matlang.maxRounds=7");
  }

  @Test
  void namesAMissingDriverButNoPassword() {
    assertThatThrownBy(() -> DriverManager.getConnection("jdbc:matlang:none:db?password=hunter2"))
        .hasMessageContaining("no driver accepts jdbc:none:db")
        .hasMessageNotContaining("hunter2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"rounds=1", "maxRounds=0", "maxRounds=x", "readOnly=yes", "semiring=r"})
  void refusesBadOptions(String option) {
    assertState(
        "08001", () -> DriverManager.getConnection("jdbc:matlang:h2:mem:;matlang." + option));
  }

  @EveryDatabase(only = {H2, POSTGRESQL})
  void readsASchemaFileAndWritesNothing(Scratch scratch, @TempDir Path folder) throws Exception {
    scratch.sql("CREATE TABLE e (i INTEGER, j INTEGER)", "INSERT INTO e VALUES (1, 2), (2, 1)");
    Path file = folder.resolve("my schema.matlang");
    Files.writeString(file, "CREATE SIZE n = 2; CREATE MATRIX E (n, n) FROM e(i, j);");
    String option = (scratch.is(H2) ? ";" : "&") + "matlang.schemaFile=" + file;
    try (Connection connection = DriverManager.getConnection(Jdbc.url(scratch) + option)) {
      assertThat(rows(connection, "MATLANG E * E")).containsExactly("1 1 1", "2 2 1");
      assertState("0AM00", () -> run(connection, "CREATE SIZE m = 1"));
    }
    assertThat(scratch.tables()).containsExactly("e");
  }

  @EveryDatabase(only = {H2, POSTGRESQL})
  void passesOtherSqlByteForByte(Scratch scratch) throws SQLException {
    List<String> sql =
        List.of(
            "CREATE TABLE matlang (size INTEGER)",
            "create table matrix(matlang varchar(40))",
            "INSERT INTO matlang(size) VALUES (1)",
            "SELECT 'MATLANG(''A'')', $$ MATLANG('A') $$ AS \"MATLANG('A')\" FROM matlang",
            "/* MATLANG A */ SELECT  matlang\tFROM matrix -- MATLANG('A')\r\n",
            "ALTER TABLE matrix ADD size INTEGER",
            "DROP TABLE matrix");
    Recorder recorder = new Recorder();
    try (Connection connection = MatlangJdbc.wrap(recorder.watch(scratch.connect()))) {
      run(connection, sql.toArray(String[]::new));
      assertThat(recorder.statements()).isEqualTo(sql);
      recorder.statements().clear();
      assertThat(rows(connection, "SELECT size FROM matlang WHERE size = ?", 1)).hasSize(1);
      assertThat(recorder.statements()).containsExactly("SELECT size FROM matlang WHERE size = ?");
    }
  }

  @EveryDatabase(only = {H2, POSTGRESQL})
  void everyObjectLeadsBackToTheWrapper(Scratch scratch) throws SQLException {
    try (Connection connection = Jdbc.withMatrices(scratch)) {
      assertThat(connection.getMetaData().getConnection()).isSameAs(connection);
      assertThat(connection.unwrap(Connection.class)).isSameAs(connection);
      for (String sql : List.of("SELECT 1", "MATLANG A", "SELECT * FROM MATLANG('A') t")) {
        try (Statement plain = connection.createStatement();
            PreparedStatement prepared = connection.prepareStatement(sql)) {
          assertThat(plain.getConnection()).isSameAs(connection);
          assertThat(prepared.getConnection()).isSameAs(connection);
          assertThat(plain.executeQuery(sql).getStatement()).isSameAs(plain);
          assertThat(prepared.executeQuery().getStatement()).isSameAs(prepared);
          assertThat(prepared.execute()).isTrue();
          assertThat(prepared.getResultSet()).isSameAs(prepared.getResultSet());
          assertThat(prepared.unwrap(PreparedStatement.class)).isSameAs(prepared);
        }
      }
      try (CallableStatement call = connection.prepareCall("SELECT 1")) {
        assertThat(call.getConnection()).isSameAs(connection);
      }
      assertState("0AM00", () -> connection.prepareCall("MATLANG A"));
      assertThat(connection.nativeSQL("SELECT * FROM MATLANG('A') t")).doesNotContain("MATLANG(");
    }
  }

  @EveryDatabase(only = POSTGRESQL)
  void reachesTheVendorsOwnMethods(Scratch scratch) throws SQLException {
    try (Connection connection = DriverManager.getConnection(Jdbc.url(scratch));
        PreparedStatement statement = connection.prepareStatement("SELECT pg_backend_pid()")) {
      assertThat(connection.isWrapperFor(PGConnection.class)).isTrue();
      statement.unwrap(PGStatement.class).setPrepareThreshold(1);
      assertThat(rows(statement.executeQuery()))
          .containsExactly("" + connection.unwrap(PGConnection.class).getBackendPID());
      assertThat(connection.isWrapperFor(String.class)).isFalse();
    }
  }

  @EveryDatabase(only = {H2, POSTGRESQL})
  void anErrorHasAStateAndAPlaceAndSparesTheTransaction(Scratch scratch) throws SQLException {
    try (Connection connection = Jdbc.withMatrices(scratch)) {
      connection.setAutoCommit(false);
      run(connection, "ALTER MATRIX v DELETE (1, 1)");
      assertThatThrownBy(() -> run(connection, "MATLANG A *\n  v * v"))
          .isInstanceOf(SQLSyntaxErrorException.class)
          .hasMessageContaining("cannot multiply")
          .cause()
          .isInstanceOfSatisfying(
              MatlangException.class,
              cause -> assertThat(cause.position().orElseThrow().line()).isEqualTo(2));
      assertState("42601", () -> run(connection, "MATLANG A *"));
      assertState("42704", () -> run(connection, "SELECT * FROM MATLANG('B') t"));
      assertState("22003", () -> run(connection, "ALTER MATRIX v SET (9, 1, 1)"));
      assertState("0AM00", () -> run(connection, "LOAD MATRIX B FROM 'b.mtx'"));
      assertState("0AM00", () -> run(connection, "MATLANG A; SAVE A TO 'a.csv'"));
      assertThat(rows(connection, "MATLANG nnz(v)")).containsExactly("1 1 2");
      assertThat(scratch.rows("SELECT * FROM v")).hasSize(3);
      connection.rollback();
      assertThat(rows(connection, "MATLANG nnz(v)")).containsExactly("1 1 3");
    }
  }

  @EveryDatabase
  void followsAnotherConnectionsDeclarations(Scratch scratch) throws SQLException {
    try (Connection connection = Jdbc.withMatrices(scratch);
        Connection other = DriverManager.getConnection(Jdbc.url(scratch));
        PreparedStatement own = connection.prepareStatement("MATLANG sum(v)");
        PreparedStatement mixed =
            connection.prepareStatement("SELECT val FROM MATLANG('sum(v)') t")) {
      assertThat(rows(own.executeQuery())).containsExactly("1 1 111");
      assertThat(rows(mixed.executeQuery())).containsExactly("111");
      run(other, "DROP MATRIX v");
      assertState("42704", own::executeQuery);
      run(other, "CREATE MATRIX v (n, 1) OVER minplus", "ALTER MATRIX v SET (1, 1, 5), (2, 1, 7)");
      assertThat(rows(own.executeQuery())).containsExactly("1 1 5");
      assertThat(rows(mixed.executeQuery())).containsExactly("5");
    }
  }

  @EveryDatabase(only = {H2, POSTGRESQL})
  void distinctExpressionsLeaveNoTableBehind(Scratch scratch) throws SQLException {
    Random random = new Random(4);
    try (Connection connection = Jdbc.withMatrices(scratch)) {
      for (int i = 0; i < 100; i++) {
        long factor = random.nextLong(1, 1_000_000);
        assertThat(rows(connection, "MATLANG sum(A * A * A * (" + factor + " * v))"))
            .containsExactly("1 1 " + factor * 24 * 111);
      }
      assertThat(Jdbc.temporaryTables(scratch, connection)).isZero();
    }
  }
}
