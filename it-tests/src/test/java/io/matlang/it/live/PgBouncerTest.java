package io.matlang.it.live;

import static io.matlang.it.live.Live.evaluate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.matlang.Compute;
import io.matlang.Input;
import io.matlang.Matlang;
import io.matlang.Session;
import io.matlang.internal.dialect.Probes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Behind PgBouncer in transaction mode, each transaction may get another server connection. */
class PgBouncerTest {
  private static final String LOOP = "r := v; repeat 2 { r := A * r; };";

  private final String database = "matlang_test_" + UUID.randomUUID().toString().substring(0, 8);
  private final List<Connection> connections = new ArrayList<>();
  private String url;
  @TempDir private Path folder;

  /** A pooler passes no search path on, so a schema would not do. */
  @BeforeEach
  void createDatabase() throws SQLException {
    String pooler = System.getenv("MATLANG_TEST_PGBOUNCER");
    if (Boolean.getBoolean("matlang.test.requireServers")) {
      assertThat(pooler).as("MATLANG_TEST_PGBOUNCER").isNotNull();
    }
    assumeTrue(pooler != null, "needs MATLANG_TEST_PGBOUNCER");
    administer("CREATE DATABASE " + database);
    url = pooler.replaceFirst("(//[^/?]*)/[^?]*", "$1/" + database) + "&prepareThreshold=0";
  }

  private static void administer(String sql) throws SQLException {
    try (Connection server = DriverManager.getConnection(System.getenv("MATLANG_TEST_POSTGRESQL"));
        Statement statement = server.createStatement()) {
      statement.execute(sql);
    }
  }

  @AfterEach
  void dropDatabase() throws SQLException {
    for (Connection connection : connections) {
      connection.close();
    }
    if (url != null) {
      administer("DROP DATABASE " + database + " WITH (FORCE)");
    }
  }

  private Connection connect() throws SQLException {
    connections.add(DriverManager.getConnection(url));
    return connections.get(connections.size() - 1);
  }

  private static Session session(Connection connection) {
    return Matlang.builder()
        .compute(Compute.DATABASE)
        .fileStatements(true)
        .build()
        .session(connection);
  }

  private static void run(Session session, String script) {
    session.run(script, result -> {});
  }

  private void assertNoTemporaryTable() throws SQLException {
    assertThat(Probes.number(connect(), "SELECT COUNT(*) FROM pg_class WHERE relpersistence = 't'"))
        .isZero();
  }

  @Test
  void fourClientsShareThePool() throws Exception {
    run(session(connect()), Live.SMALL);
    List<Callable<Void>> clients = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      Session session = session(connect());
      String copy = "B" + i;
      clients.add(
          () -> {
            for (int run = 0; run < 3; run++) {
              assertThat(evaluate(session, LOOP + "r")).containsExactly("1 1 17", "2 1 37");
              assertThat(evaluate(session, "sum(A .* (A * A))")).containsExactly("1 1 160");
              session.prepare("EXPLAIN ANALYZE MATLANG A * A * v").execute().close();
            }
            session
                .prepare("MATLANG " + LOOP + "CREATE MATRIX " + copy + " AS A * r")
                .execute()
                .close();
            assertThat(evaluate(session, copy)).containsExactly("1 1 91", "2 1 199");
            return null;
          });
    }
    ExecutorService threads = Executors.newFixedThreadPool(clients.size());
    try {
      for (Future<Void> done : threads.invokeAll(clients)) {
        done.get();
      }
    } finally {
      threads.shutdown();
    }
    assertNoTemporaryTable();
  }

  @Test
  void inputsAndTheStateOfAScriptOutliveTheirTransactions() throws Exception {
    Connection connection = connect();
    Session session = session(connection);
    Path file = Files.writeString(folder.resolve("e.csv"), "row,col,val\na,b,2\nb,a,3\na,b,1\n");
    session.attach(List.of(Input.of("E", file)));
    assertNoTemporaryTable();
    run(
        session,
        "ALTER MATRIX E ADD ('a', 'b', 1); r := E; repeat 2 { r := E * r; }; LOAD MATRIX L FROM '"
            + file
            + "'");
    assertNoTemporaryTable();
    assertThatThrownBy(() -> evaluate(session, "1e308 * r")).hasMessageContaining("overflow");
    assertThat(evaluate(session, "r")).containsExactly("a b 48", "b a 36");
    connection.setAutoCommit(false);
    assertThat(evaluate(session, "sum(E) + sum(L)")).containsExactly("1 1 13");
    connection.commit();
    assertNoTemporaryTable();
    assertThat(evaluate(session, "E")).containsExactly("a b 4", "b a 3");
  }
}
