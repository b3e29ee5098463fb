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
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.JDBCType;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** Reading results, in whole and in part. */
class ResultSetTest {
  /** Its sizes allow more entries than are fetched at once, and it has more than one fetch. */
  private static final String[] WIDE = {
    "CREATE SIZE m = 5000", "CREATE MATRIX W AS diag(real(indices(m)))"
  };

  @EveryDatabase(only = H2)
  void describesAndConvertsItsColumns(Scratch scratch) throws SQLException {
    try (Connection connection = Jdbc.withMatrices(scratch);
        Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery("MATLANG 1.5 * v")) {
      assertThat(columns(result))
          .containsExactly(
              "row BIGINT java.lang.Long",
              "col BIGINT java.lang.Long",
              "val DOUBLE java.lang.Double");
      assertThat(result.isBeforeFirst()).isTrue();
      assertState("24000", () -> result.getLong(1));
      assertThat(result.next()).isTrue();
      assertThat(result.getInt("ROW")).isEqualTo(1);
      assertThat(result.getString("val")).isEqualTo("1.5");
      assertThat(result.getBigDecimal(3)).isEqualTo("1.5");
      assertThat(result.getObject("val", Integer.class)).isEqualTo(1);
      assertThat(result.wasNull()).isFalse();
      assertState("07009", () -> result.getLong(4));
      assertState("42703", () -> result.getLong("value"));
      assertState("22018", () -> result.getDate(1));
      assertState("0AM00", result::previous);
      assertState("0AM00", () -> result.updateLong(1, 1));
      assertThat(result.next() && !result.isLast()).isTrue();
      assertThat(result.next() && result.isLast()).isTrue();
      assertThat(result.getRow()).isEqualTo(3);
      assertState("22003", () -> result.getByte("val"));
      assertThat(result.next()).isFalse();
      assertThat(result.isAfterLast()).isTrue();
      assertThat(result.next()).isFalse();
    }
  }

  @EveryDatabase(only = {H2, POSTGRESQL})
  void givesKeysTheirOwnTypes(Scratch scratch) throws SQLException {
    UUID id = UUID.fromString("00000000-0000-0000-0000-00000000002a");
    try (Connection connection = DriverManager.getConnection(Jdbc.url(scratch));
        Statement statement = connection.createStatement()) {
      run(
          connection,
          "CREATE TABLE visits (id UUID, seen DATE)",
          "INSERT INTO visits VALUES ('" + id + "', DATE '2024-02-29')",
          "CREATE SIZE visitor FROM visits(id)",
          "CREATE SIZE days FROM visits(seen)",
          "CREATE MATRIX V (visitor, days) OVER bool FROM visits(id, seen)");
      ResultSet result = statement.executeQuery("MATLANG V");
      assertThat(columns(result))
          .contains("row OTHER java.util.UUID", "val BOOLEAN java.lang.Boolean");
      assertThat(result.next()).isTrue();
      assertThat(result.getObject(1)).isEqualTo(id);
      assertThat(result.getObject(2, LocalDate.class)).isEqualTo("2024-02-29");
      assertThat(result.getBoolean(3)).isTrue();
      assertThat(rows(connection, "SELECT COUNT(*) FROM MATLANG('V[?, :]') t", id))
          .containsExactly("1");
    }
  }

  private static List<String> columns(ResultSet result) throws SQLException {
    ResultSetMetaData metaData = result.getMetaData();
    List<String> columns = new ArrayList<>();
    for (int i = 1; i <= metaData.getColumnCount(); i++) {
      columns.add(
          String.join(
              " ",
              metaData.getColumnLabel(i),
              JDBCType.valueOf(metaData.getColumnType(i)).getName(),
              metaData.getColumnClassName(i)));
    }
    return columns;
  }

  @EveryDatabase
  void streamsAResultThatNoMachineCouldHold(Scratch scratch) throws SQLException {
    try (Connection connection = Jdbc.withMatrices(scratch);
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE SIZE huge = 1000000000000");
      try (ResultSet result = statement.executeQuery("MATLANG v * ones(huge)'")) {
        for (long col = 1; col <= 20_000; col++) {
          assertThat(result.next() && result.getLong("col") == col).isTrue();
        }
      }
      assertThat(rows(connection, "MATLANG sum(v)")).containsExactly("1 1 111");
    }
  }

  @EveryDatabase(only = {H2, POSTGRESQL})
  void maxRowsReachTheDatabase(Scratch scratch) throws SQLException {
    Jdbc.withMatrices(scratch).close();
    Recorder recorder = new Recorder();
    try (Connection connection = MatlangJdbc.wrap(recorder.watch(scratch.connect()));
        Statement statement = connection.createStatement();
        PreparedStatement mixed = connection.prepareStatement("SELECT * FROM MATLANG('A') t")) {
      statement.setMaxRows(2);
      mixed.setMaxRows(2);
      assertThat(rows(statement.executeQuery("MATLANG A * v"))).hasSize(2);
      assertThat(recorder.statements()).last().asString().containsPattern("(LIMIT|FIRST|NEXT) 2");
      assertThat(rows(statement.executeQuery("SHOW MATRICES"))).hasSize(2);
      assertThat(rows(mixed.executeQuery())).hasSize(2);
      statement.execute("CREATE MATRIX B AS A * v");
      assertThat(rows(connection, "MATLANG B")).hasSize(3);
    }
  }

  @EveryDatabase(only = {H2, POSTGRESQL})
  void closingEarlyLeavesTheConnectionAsItWas(Scratch scratch) throws SQLException {
    try (Connection connection = Jdbc.withMatrices(scratch)) {
      run(connection, WIDE);
      Statement statement = connection.createStatement();
      ResultSet result = statement.executeQuery("MATLANG X := W; repeat 2 { X := X * W; } X");
      assertThat(result.next()).isTrue();
      assertThat(connection.getAutoCommit()).isTrue();
      statement.close();
      assertState("HY010", result::next);
      assertThat(Jdbc.temporaryTables(scratch, connection)).isZero();
      run(connection, "DELETE FROM v");
      assertThat(scratch.rows("SELECT * FROM v")).isEmpty();
    }
  }

  @EveryDatabase
  void workBesideAnOpenResultIsCommittedAtOnce(Scratch scratch) throws SQLException {
    try (Connection connection = Jdbc.withMatrices(scratch);
        Statement statement = connection.createStatement()) {
      run(connection, WIDE);
      ResultSet result = statement.executeQuery("MATLANG W + W'");
      assertThat(result.next()).isTrue();
      run(connection, "ALTER MATRIX v DELETE (1, 1)");
      assertThatThrownBy(() -> run(connection, "SELECT * FROM missing"))
          .isInstanceOf(SQLException.class);
      assertThat(rows(connection, "MATLANG v")).hasSize(2);
      if (!scratch.is(TestDatabase.SQLITE)) { // It commits when its last reader ends.
        assertThat(scratch.rows("SELECT * FROM v")).hasSize(2);
      }
      assertThat(rows(result)).hasSize(4_999).endsWith("5000 5000 10000");
    }
  }
}
