package io.matlang.it.live;

import static io.matlang.it.TestDatabase.DUCKDB;
import static io.matlang.it.TestDatabase.H2;
import static io.matlang.it.TestDatabase.MARIADB;
import static io.matlang.it.TestDatabase.POSTGRESQL;
import static io.matlang.it.TestDatabase.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.matlang.Matlang;
import io.matlang.error.MatlangException;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.storage.Host;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.io.TempDir;

/** The connection is lost before each statement that changes something, one after the other. */
class InterruptedWorkTest {
  private static final String CREATE = "CREATE INCREMENTAL MATRIX VIEW sums AS rowsum(A)";
  private static final String DROP = "DROP MATRIX VIEW sums";

  /** Returns whether the script came as far as that statement. */
  private static boolean cut(Scratch scratch, String script, int before) throws SQLException {
    Connection connection = scratch.connect();
    AtomicInteger left = new AtomicInteger(before);
    Connection doomed =
        Live.watched(
            connection,
            sql -> {
              if (!sql.matches(
                      "(?is)(SELECT|SHOW|SET|SAVEPOINT|RELEASE|PRAGMA|REVOKE|ANALYZE|ALTER TABLE \\S*matlang).*")
                  && left.getAndDecrement() == 0) {
                assertThatCode(connection::close).doesNotThrowAnyException();
              }
            });
    try {
      Matlang.builder().fileStatements(true).build().session(doomed).run(script, result -> {});
    } catch (MatlangException lost) {
      assertThat(left.get()).as(lost.getMessage()).isNegative();
    }
    connection.close();
    return left.get() < 0;
  }

  /** Runs a statement again after each cut, and then what checks its result and drops it. */
  private static void cutEverywhere(
      Scratch scratch, String before, String statement, String expected, String after)
      throws SQLException {
    scratch.sql(
        "CREATE TABLE edges (i INTEGER, j INTEGER, x DOUBLE PRECISION)",
        "INSERT INTO edges VALUES (1, 1, 2)");
    Host host = new Host(scratch);
    host.run("CREATE MATRIX A (9, 9) FROM edges(i, j, x)");
    List<String> tables = scratch.tables();
    int cuts = 0;
    // That takes the steps of a drop and of a creation, which the other tests cut one by one.
    int stride = statement.startsWith("REFRESH") && !scratch.is(H2) ? 5 : 1;
    for (host.run(before); cut(scratch, statement, stride * cuts); host.run(before)) {
      scratch.sql("INSERT INTO edges VALUES (2, 2, 1)", "DELETE FROM edges WHERE i = 2");
      assertThat(host.run(statement + ";" + after)).as("cut %d", cuts++).containsExactly(expected);
      assertThat(scratch.tables()).isEqualTo(tables);
    }
    assertThat(cuts).isGreaterThan(3);
  }

  @EveryDatabase(only = {H2, SQLITE, POSTGRESQL, MARIADB})
  void create(Scratch scratch) throws SQLException {
    cutEverywhere(scratch, "", CREATE, "1 1 2", "sums;" + DROP);
  }

  @EveryDatabase(only = {H2, SQLITE, POSTGRESQL, MARIADB})
  void drop(Scratch scratch) throws SQLException {
    cutEverywhere(scratch, CREATE, DROP, "1 1 2", "A");
  }

  /** A view that has missed a change is made anew. */
  @EveryDatabase(only = {H2, POSTGRESQL, MARIADB})
  void refresh(Scratch scratch) throws SQLException {
    cutEverywhere(
        scratch,
        CREATE + "; INSERT INTO matlang_v2_sums_stale VALUES (1)",
        "REFRESH MATRIX VIEW sums",
        "1 1 2",
        "sums;" + DROP);
  }

  @EveryDatabase(only = {H2, SQLITE, DUCKDB, POSTGRESQL, MARIADB})
  void load(Scratch scratch, @TempDir Path folder) throws Exception {
    Path file =
        Files.writeString(folder.resolve("likes.csv"), "who,what,stars\nIda,fig,2\nOle,plum,3\n");
    cutEverywhere(
        scratch,
        "",
        "LOAD MATRIX L (who, what) FROM '" + file + "'",
        "1 1 5",
        "sum(L); DROP MATRIX L; DROP SIZE who; DROP SIZE what");
  }
}
