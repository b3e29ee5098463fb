package io.matlang.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.Matlang;
import io.matlang.Session;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** When the shell runs what has been typed, and when it waits for more. */
class ShellParserTest {
  private static boolean isComplete(String text) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:h2:mem:");
        Session session = Matlang.builder().build().session(connection)) {
      return new ShellParser(session).isComplete(text);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "quit",
        "-- a comment",
        "A' * v;",
        "A; -- done",
        "SELECT ';';",
        "repeat 2 { x := x; };",
        "repeat {\n x := x;\n} until stable(x);",
        "A * * v;"
      })
  void runs(String text) throws SQLException {
    assertThat(isComplete(text)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A *",
        "A * v",
        "A -- not yet;",
        "EXPLAIN",
        "SHOW MATRICES",
        "SELECT 'a;",
        "SELECT 1 /* ; ",
        "repeat { x := x;",
        "repeat 2 { x := x; }",
        "A; B"
      })
  void waits(String text) throws SQLException {
    assertThat(isComplete(text)).isFalse();
  }
}
