package io.matlang.it.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** What the tests of the driver and the adapter have in common. */
public final class Jdbc {
  private Jdbc() {}

  static String url(Scratch scratch) {
    return scratch.url().replaceFirst("jdbc:", "jdbc:matlang:");
  }

  /** Connects through the driver, to a database with the matrix A and the vector v. */
  public static Connection withMatrices(Scratch scratch) throws SQLException {
    Connection connection = DriverManager.getConnection(url(scratch));
    run(
        connection,
        "CREATE SIZE n = 3",
        "CREATE MATRIX A (n, n)",
        "CREATE MATRIX v (n, 1)",
        "ALTER MATRIX A SET (1, 2, 2), (2, 3, 3), (3, 1, 4)",
        "ALTER MATRIX v SET (1, 1, 1), (2, 1, 10), (3, 1, 100)");
    return connection;
  }

  public static void run(Connection connection, String... statements) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }

  public static List<String> rows(Connection connection, String sql, Object... arguments)
      throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int i = 0; i < arguments.length; i++) {
        statement.setObject(i + 1, arguments[i]);
      }
      return rows(statement.executeQuery());
    }
  }

  /** Returns each row as its values with spaces between, and closes the result. */
  public static List<String> rows(ResultSet result) throws SQLException {
    try (result) {
      List<String> rows = new ArrayList<>();
      while (result.next()) {
        List<Object> values = new ArrayList<>();
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          values.add(result.getObject(i));
        }
        rows.add(Scratch.line(values));
      }
      return rows;
    }
  }

  /** Counts the connection's temporary tables on H2 or PostgreSQL. */
  public static long temporaryTables(Scratch scratch, Connection connection) throws SQLException {
    String sql =
        scratch.is(TestDatabase.H2)
            ? "SELECT COUNT(*) FROM information_schema.tables WHERE table_type LIKE '%TEMPORARY'"
            : "SELECT COUNT(*) FROM pg_class WHERE relnamespace = pg_my_temp_schema()";
    return Long.parseLong(rows(connection, sql).get(0));
  }

  public static void assertState(
      String state, org.assertj.core.api.ThrowableAssert.ThrowingCallable call) {
    assertThatThrownBy(call)
        .isInstanceOfSatisfying(
            SQLException.class,
            error -> assertThat(error.getSQLState()).as("%s", error).isEqualTo(state));
  }
}
