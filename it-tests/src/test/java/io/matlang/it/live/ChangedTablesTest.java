package io.matlang.it.live;

import static io.matlang.it.TestDatabase.H2;
import static io.matlang.it.TestDatabase.MARIADB;
import static io.matlang.it.TestDatabase.MYSQL;
import static io.matlang.it.TestDatabase.POSTGRESQL;
import static io.matlang.it.TestDatabase.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.error.MatlangException;
import io.matlang.error.MatlangException.Kind;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.storage.Host;

/** After a migration, a result is right or names the change, and the user's table takes writes. */
class ChangedTablesTest {
  private static final String EDGES =
      "CREATE TABLE edges (i INTEGER NOT NULL, j INTEGER NOT NULL, x BIGINT, CONSTRAINT one UNIQUE (i, j))";

  private static Host declare(Scratch scratch, String more) {
    scratch.sql(EDGES, "INSERT INTO edges VALUES (1, 2, 3)");
    Host host = new Host(scratch);
    host.run("CREATE MATRIX A (9, 9) FROM edges(i, j, x);" + more);
    host.warnings.clear();
    return host;
  }

  private static Host withView(Scratch scratch) {
    return declare(scratch, "CREATE INCREMENTAL MATRIX VIEW sums AS rowsum(A)");
  }

  private static void assertMendedByRefresh(
      Scratch scratch, Host host, String entry, String fault) {
    assertThat(host.run("sums")).containsExactly(entry);
    assertThat(host.warnings)
        .singleElement()
        .asString()
        .contains(fault, "REFRESH MATRIX VIEW sums");
    assertThat(host.run("CHECK MATRIX sums")).first().asString().contains(fault);
    host.run("REFRESH MATRIX VIEW sums");
    scratch.sql("INSERT INTO edges VALUES (9, 9, 1)");
    assertThat(scratch.rows("SELECT * FROM sums")).containsExactlyInAnyOrder(entry, "9 1 1");
    assertThat(host.run("CHECK MATRIX sums")).isEmpty();
  }

  @EveryDatabase(only = {POSTGRESQL, MARIADB, MYSQL, H2})
  void aDroppedConstraintIsNoLongerCountedOn(Scratch scratch) {
    Host host =
        declare(
            scratch,
            "CREATE MATRIX VIEW squares AS A .* A; CREATE INCREMENTAL MATRIX VIEW sums AS rowsum(A .* A)");
    assertThat(host.run("A .* A")).containsExactly("1 2 9");
    scratch.sql("ALTER TABLE edges DROP CONSTRAINT one", "INSERT INTO edges VALUES (1, 2, 4)");
    assertThat(host.run("A .* A")).containsExactly("1 2 49");
    assertMendedByRefresh(scratch, host, "1 1 49", "UNIQUE_KEYS");
    host.run("REFRESH MATRIX VIEW squares");
    assertThat(scratch.rows("SELECT * FROM squares")).containsExactlyInAnyOrder("1 2 49", "9 9 1");
  }

  @EveryDatabase(only = {POSTGRESQL, MARIADB, MYSQL, H2})
  void aRetypedColumnIsReadAsItIsNow(Scratch scratch) {
    Host host = withView(scratch);
    host.run("CREATE MATRIX W (9, 9) OVER int FROM edges(i, j, x); sum(W)");
    scratch.sql(
        "ALTER TABLE edges "
            + (scratch.is(MARIADB, MYSQL) ? "MODIFY x" : "ALTER COLUMN x SET DATA TYPE")
            + " NUMERIC(9, 2)",
        "UPDATE edges SET x = 1.75");
    assertThatThrownBy(() -> host.run("sum(W)")).isInstanceOf(MatlangException.class);
    assertThatThrownBy(() -> scratch.rows("SELECT * FROM sums"))
        .hasMessageContaining("REFRESH MATRIX VIEW");
    assertMendedByRefresh(scratch, host, "1 1 1.75", "another type");
  }

  @EveryDatabase(only = {POSTGRESQL, MARIADB, MYSQL, H2, SQLITE})
  void aRenamedOrDroppedColumnFailsReadersAndNoWriter(Scratch scratch) {
    Host host = withView(scratch);
    scratch.sql("ALTER TABLE edges RENAME COLUMN x TO weight");
    new Host(scratch).run("INSERT INTO edges VALUES (1, 3, 4)");
    host.refused("sums", Kind.UNKNOWN_NAME, "matrix 'A' no longer fits", "column");
    scratch.sql("ALTER TABLE edges RENAME COLUMN weight TO x");
    assertThat(host.run("REFRESH MATRIX VIEW sums; sums")).containsExactly("1 1 7");
    if (!scratch.is(SQLITE)) {
      scratch.sql(
          "ALTER TABLE edges DROP COLUMN x",
          "INSERT INTO edges VALUES (2, 2)",
          "DELETE FROM edges");
      assertThatThrownBy(() -> scratch.rows("SELECT * FROM sums"))
          .hasMessageContaining("REFRESH MATRIX VIEW");
    }
    assertThat(host.run("DROP MATRIX VIEW sums; DROP MATRIX A; SHOW MATRICES")).isEmpty();
  }

  /** On SQLite this is the documented way to change a table. */
  @EveryDatabase(only = {POSTGRESQL, MARIADB, MYSQL, H2, SQLITE})
  void aTableThatIsMadeAgainGetsItsTriggersBack(Scratch scratch) {
    Host host = withView(scratch);
    scratch.sql(
        EDGES.replace("edges", "fresh").replace("one", "two"),
        "INSERT INTO fresh VALUES (2, 2, 8)",
        "DROP TABLE edges",
        "ALTER TABLE fresh RENAME TO edges");
    assertMendedByRefresh(scratch, host, "2 1 8", "lost its triggers");
  }

  @EveryDatabase(only = {POSTGRESQL, MARIADB, MYSQL, H2, SQLITE})
  void aSwappedTableGetsTheTriggersOfTheOldOne(Scratch scratch) {
    Host host = withView(scratch);
    scratch.sql(
        EDGES.replace("edges", "fresh").replace("one", "two"),
        "INSERT INTO fresh VALUES (2, 2, 8)",
        "ALTER TABLE edges RENAME TO retired",
        "ALTER TABLE fresh RENAME TO edges");
    assertMendedByRefresh(scratch, host, "2 1 8", "lost its triggers");
    assertThat(host.run("INSERT INTO retired VALUES (5, 5, 5); CHECK MATRIX sums")).isEmpty();
  }

  @EveryDatabase(only = {MARIADB, MYSQL, H2})
  void anOrphanOfAForeignKeyIsNoEntry(Scratch scratch) {
    scratch.sql(
        "CREATE TABLE nodes (id INTEGER PRIMARY KEY)",
        "CREATE TABLE marks (id INTEGER NOT NULL, FOREIGN KEY (id) REFERENCES nodes (id))",
        "INSERT INTO nodes VALUES (1)");
    Host host = new Host(scratch);
    host.run("CREATE SIZE n FROM nodes(id); CREATE MATRIX v (n, 1) FROM marks(id)");
    scratch.sql(
        scratch.is(H2)
            ? "ALTER TABLE marks SET REFERENTIAL_INTEGRITY FALSE"
            : "SET foreign_key_checks = 0",
        "INSERT INTO marks VALUES (1), (2)");
    assertThat(host.run("sum(v)")).containsExactly("1 1 1");
  }

  @EveryDatabase(only = POSTGRESQL)
  void partitionsAndReplicasAreFollowed(Scratch scratch) {
    scratch.sql(
        EDGES + " PARTITION BY RANGE (i)",
        "CREATE TABLE low PARTITION OF edges FOR VALUES FROM (1) TO (5)",
        "CREATE TABLE plain (i INTEGER, x BIGINT)");
    Host host = new Host(scratch);
    host.run(
        "CREATE MATRIX A (9, 9) FROM edges(i, j, x); CREATE MATRIX v (9, 1) FROM plain(i, x); CREATE INCREMENTAL MATRIX VIEW sums AS rowsum(A) + v");
    assertThat(host.warnings).singleElement().asString().contains("partition");
    scratch.sql(
        "CREATE TABLE high PARTITION OF edges FOR VALUES FROM (5) TO (10)",
        "INSERT INTO edges VALUES (1, 1, 1), (6, 1, 2)",
        "INSERT INTO low VALUES (2, 1, 4)",
        "UPDATE edges SET i = 7 WHERE i = 1",
        "SET session_replication_role = replica",
        "INSERT INTO high VALUES (6, 2, 8)",
        "INSERT INTO plain VALUES (3, 16)",
        "RESET session_replication_role",
        "CREATE TABLE parent (i INTEGER, x BIGINT) PARTITION BY RANGE (i)",
        "ALTER TABLE parent ATTACH PARTITION plain DEFAULT",
        "INSERT INTO parent VALUES (3, 32)",
        "INSERT INTO plain VALUES (3, 64)");
    assertThat(scratch.rows("SELECT * FROM sums ORDER BY 1"))
        .containsExactly("2 1 4", "3 1 112", "6 1 10", "7 1 1");
    assertThat(host.run("TRUNCATE low; CHECK MATRIX sums"))
        .containsExactly("2 1 4 should be absent");
  }

  @EveryDatabase(only = SQLITE)
  void aRowThatIsReplacedByItsRowidIsTakenAway(Scratch scratch) {
    Host host = withView(scratch);
    scratch.sql(
        "INSERT OR REPLACE INTO edges (rowid, i, j, x) VALUES (1, 4, 4, 6), (7, 5, 5, 1)",
        "UPDATE OR REPLACE edges SET rowid = 7 WHERE i = 4");
    assertThat(host.run("sums")).containsExactly("4 1 6");
  }
}
