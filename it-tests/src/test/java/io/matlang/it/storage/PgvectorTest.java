package io.matlang.it.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.matlang.Matlang;
import io.matlang.MatlangCompiler;
import io.matlang.Session;
import io.matlang.internal.dialect.Probes;
import io.matlang.it.Scratch;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** pgvector's types as arrays, on a server that has the extension. */
class PgvectorTest {
  private static final String SERVER = System.getenv("MATLANG_TEST_PGVECTOR");

  private final String schema = "matlang_test_" + UUID.randomUUID().toString().substring(0, 8);
  private Connection connection;

  @BeforeEach
  void createTable() throws SQLException {
    assumeTrue(SERVER != null, "needs MATLANG_TEST_PGVECTOR");
    connection = DriverManager.getConnection(SERVER);
    sql(
        "CREATE EXTENSION IF NOT EXISTS vector SCHEMA public; CREATE SCHEMA %1$s; SET search_path = %1$s, public"
            .formatted(schema));
    sql("CREATE TABLE docs (id int PRIMARY KEY, embedding vector(3), small halfvec(3))");
    sql(
        "INSERT INTO docs VALUES (1, '[1,0,2]', '[1,1,1]'), (2, '[0.5,4,1]', NULL), (3, NULL, '[0,0,2]')");
  }

  @AfterEach
  void dropTable() throws SQLException {
    if (connection != null) {
      sql("DROP SCHEMA " + schema + " CASCADE");
      connection.close();
    }
  }

  private void sql(String text) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(text);
    }
  }

  private static List<String> show(Session session, String program) {
    return session.evaluate(program).toList().stream()
        .map(entry -> Scratch.line(List.of(entry.row(), entry.col(), entry.value())))
        .sorted()
        .toList();
  }

  @Test
  void vectorsAreArrays() throws SQLException {
    try (Session session = Matlang.builder().build().session(connection)) {
      session.run(
          """
          CREATE SIZE doc FROM docs(id);
          CREATE MATRIX E (doc, 3) FROM docs(id) ARRAY embedding;  CREATE MATRIX H (doc, 3) FROM docs(id) ARRAY small;
          CREATE INCREMENTAL MATRIX VIEW squares AS rowsum(E .* E)""",
          result -> {});
      assertThat(show(session, "E * E[1, :]'")).containsExactly("1 1 5", "2 1 2.5");
      assertThat(show(session, "E * H'")).containsExactly("1 1 3", "1 3 4", "2 1 5.5", "2 3 2");
      sql("UPDATE docs SET embedding = '[3,4,0]' WHERE id > 1");
      assertThat(show(session, "squares")).containsExactly("1 1 5", "2 1 25", "3 1 25");
      assertThatThrownBy(
              () -> session.execute("CREATE MATRIX F (doc, 4) FROM docs(id) ARRAY embedding"))
          .hasMessageContaining("has the length 3, not 4");
    }
  }

  @Test
  void aScriptReadsThemWithoutKnowingTheirType() throws SQLException {
    sql(
        MatlangCompiler.forText(
                "CREATE MATRIX E (9, 3) FROM docs(id) ARRAY embedding; CREATE MATRIX VIEW total (amount) AS sum(E)",
                "postgresql")
            .script());
    assertThat(Probes.column(connection, "SELECT amount FROM total")).containsExactly("8.5");
  }
}
