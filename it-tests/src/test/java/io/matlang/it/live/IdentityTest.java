package io.matlang.it.live;

import static io.matlang.it.TestDatabase.DUCKDB;
import static io.matlang.it.TestDatabase.MARIADB;
import static io.matlang.it.TestDatabase.MYSQL;
import static io.matlang.it.TestDatabase.POSTGRESQL;
import static io.matlang.it.TestDatabase.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.error.MatlangException.Kind;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.storage.Host;

/** A declaration means one object, whatever the session's path or temporary tables. */
class IdentityTest {
  /** Makes another schema, which the scratch database would not drop. */
  private static AutoCloseable schema(Scratch scratch, String name) {
    scratch.sql("CREATE SCHEMA " + name);
    return () -> scratch.sql("DROP SCHEMA IF EXISTS " + name + " CASCADE");
  }

  @EveryDatabase(only = POSTGRESQL)
  void aSchemaEarlierOnThePathTakesNothingOver(Scratch scratch) throws Exception {
    String lab = scratch.name() + "_lab";
    try (AutoCloseable unused = schema(scratch, lab)) {
      scratch.sql(
          "CREATE TABLE edges (i INT, j INT, x FLOAT8, PRIMARY KEY (i, j))",
          "INSERT INTO edges VALUES (1, 2, 5)");
      Host host = new Host(scratch);
      host.run("CREATE MATRIX Scores (2, 2); CREATE MATRIX E (2, 2) FROM edges(i, j, x)");
      host.run("SET search_path = %s, %s".formatted(lab, scratch.name()));
      host.run(
          "CREATE TABLE scores (hers INT); CREATE TABLE edges AS VALUES (1, 2, 3), (1, 2, 4); CREATE TEMPORARY TABLE b (x INT)");
      host.run(
          "CREATE MATRIX B (2, 2); CREATE INCREMENTAL MATRIX VIEW H AS rowsum(E); DROP MATRIX Scores; REFRESH MATRIX VIEW H");
      assertThat(host.run("E .* E; H; B")).containsExactly("1 2 25", "1 1 5");
      assertThat(scratch.tables()).contains("b", "h").doesNotContain("scores");
      assertThat(
              scratch.rows(
                  "SELECT tablename FROM pg_tables WHERE schemaname = '" + lab + "' ORDER BY 1"))
          .containsExactly("edges", "scores");
    }
  }

  @EveryDatabase(only = POSTGRESQL)
  void eachTenantHasItsCatalogAlsoAfterItsSchemaIsRenamed(Scratch scratch) throws Exception {
    String first = scratch.name() + "_a";
    String moved = scratch.name() + "_b";
    String setUp =
        "SET search_path = "
            + first
            + "; CREATE TABLE t (i INT, x FLOAT8); CREATE MATRIX v (999, 1) FROM t(i, x); CREATE INCREMENTAL MATRIX VIEW total AS sum(v);";
    try (AutoCloseable unused = schema(scratch, first)) {
      Host host = new Host(scratch);
      host.run(setUp + "INSERT INTO t VALUES (1, 5)");
      scratch.sql("ALTER SCHEMA %s RENAME TO %s".formatted(first, moved), "CREATE SCHEMA " + first);
      assertThat(host.run(setUp + "INSERT INTO t VALUES (1, 7); total")).containsExactly("1 1 7");
      scratch.sql("INSERT INTO " + moved + ".t SELECT k, 1 FROM generate_series(1, 900) AS k");
      assertThat(
              host.run(
                  "total; SET search_path = "
                      + moved
                      + "; total; REFRESH MATRIX VIEW total; total"))
          .containsExactly("1 1 7", "1 1 905", "1 1 905");
      assertThat(host.warnings).isEmpty();
    } finally {
      scratch.sql("DROP SCHEMA IF EXISTS " + moved + " CASCADE");
    }
  }

  @EveryDatabase(only = {POSTGRESQL, MARIADB, MYSQL, SQLITE, DUCKDB})
  void aTemporaryTableIsNeitherReadNorDropped(Scratch scratch) {
    Host host = new Host(scratch);
    host.run("CREATE MATRIX A (2, 2); ALTER MATRIX A SET (1, 1, 3)");
    host.run(
        "CREATE TEMPORARY TABLE %s AS SELECT 9 AS mine"
            .formatted(scratch.is(MARIADB, MYSQL) ? "A" : "a"));
    if (scratch.is(MARIADB, MYSQL)) {
      host.refused("sum(A)", Kind.UNKNOWN_NAME, "a temporary table hides");
      host.refused("DROP MATRIX A", Kind.UNKNOWN_NAME, "a temporary table hides");
      assertThat(host.committedNames()).contains("A");
    } else {
      assertThat(host.run("sum(A); DROP MATRIX A")).containsExactly("1 1 3");
    }
    assertThat(host.run("SELECT mine FROM A")).containsExactly("9");
  }

  @EveryDatabase
  void aTableThatHasTakenTheNameOfAMatrixIsNotDropped(Scratch scratch) {
    Host host = new Host(scratch);
    host.run("CREATE MATRIX A (2, 2)");
    scratch.sql("DROP TABLE A", "CREATE TABLE A (mine INTEGER)");
    host.run("DROP MATRIX A");
    assertThat(scratch.tables()).contains("a");
    assertThat(host.names()).isEmpty();
  }
}
