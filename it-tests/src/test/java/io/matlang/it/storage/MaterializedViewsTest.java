package io.matlang.it.storage;

import static io.matlang.it.TestDatabase.MARIADB;
import static io.matlang.it.TestDatabase.MYSQL;
import static io.matlang.it.TestDatabase.POSTGRESQL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.matlang.MatlangCompiler;
import io.matlang.error.MatlangException.Kind;
import io.matlang.it.Clients;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MaterializedViewsTest {
  private static final String GRAPH =
      "CREATE SIZE node FROM nodes(name); CREATE MATRIX F (node, node) FROM links(a, b, x);";

  private static void tables(Scratch scratch) {
    scratch.sql(
        "CREATE TABLE nodes (name VARCHAR(9) PRIMARY KEY)",
            "INSERT INTO nodes VALUES ('a'), ('b'), ('c')",
        "CREATE TABLE links (a VARCHAR(9), b VARCHAR(9), x DOUBLE PRECISION)",
            "INSERT INTO links VALUES ('a', 'b', 1), ('b', 'c', 2)");
  }

  private static Host graph(Scratch scratch) {
    tables(scratch);
    Host host = new Host(scratch);
    host.run(GRAPH);
    return host;
  }

  @EveryDatabase
  void keepsAProgramsResultUntilItIsRefreshed(Scratch scratch) {
    Host host = graph(scratch);
    List<String> before = scratch.tables();
    host.run(
        "CREATE MATERIALIZED MATRIX VIEW paths (name, total) AS { r := ones(node); repeat 2 { r := F * r; }; if sum(r) > 50 { error('too many: ', sum(r)); }; r }");
    scratch.sql(
        "CREATE VIEW report AS SELECT name, total FROM paths",
        "INSERT INTO links VALUES ('c', 'a', 3)");
    assertThat(host.run("paths")).containsExactly("a 1 2");
    host.run("REFRESH MATRIX VIEW paths");
    assertThat(scratch.rows("SELECT * FROM report ORDER BY 1"))
        .containsExactly("a 2", "b 6", "c 3");
    scratch.sql("UPDATE links SET x = 9");
    host.refused("REFRESH MATRIX VIEW paths", Kind.DATA, "too many: 243");
    assertThat(host.run("sum(paths)")).containsExactly("1 1 11");
    assertThat(host.run("SHOW MATRICES"))
        .last()
        .asString()
        .matches("(?s)paths node 1 real materialized view .* \\d{4}-\\d\\d-\\d\\d.*");
    scratch.sql("DROP VIEW report");
    host.run("DROP MATRIX VIEW paths");
    assertThat(scratch.tables()).isEqualTo(before);
  }

  @EveryDatabase(
      only = {
        POSTGRESQL,
        MARIADB,
        MYSQL,
        TestDatabase.H2,
        TestDatabase.DUCKDB,
        TestDatabase.SQLITE
      })
  void aReaderHasTheOldEntriesUntilTheRefreshCommits(Scratch scratch) throws SQLException {
    Host host = graph(scratch);
    host.run("CREATE MATERIALIZED MATRIX VIEW sums AS rowsum(F); UPDATE links SET x = 5");
    host.connection.setAutoCommit(false);
    host.run("REFRESH MATRIX VIEW sums");
    assertThat(scratch.rows("SELECT SUM(val) FROM sums")).containsExactly("3");
    host.connection.commit();
    assertThat(scratch.rows("SELECT SUM(val) FROM sums")).containsExactly("10");
  }

  @EveryDatabase(only = {POSTGRESQL, MARIADB, MYSQL})
  void theClientAloneInstallsAndRefreshesIt(Scratch scratch) throws Exception {
    tables(scratch);
    Map<String, String> programs =
        Map.of(
            "ranks", "pagerank(F)",
            "hops", "shortest_paths(F, 'a')",
            "settled",
                "{ x := ones(node); repeat { x := ones(node) + 0.1 * F * x; } until stable(x); x }",
            "picked",
                "{ s := 0 * ones(node); for v in node { if sum(F' * v) > 1 and sum(s) < 9 { s := s + v; }; }; s }");
    StringBuilder schema = new StringBuilder(GRAPH);
    programs.forEach(
        (name, program) ->
            schema.append("CREATE MATERIALIZED MATRIX VIEW %s AS %s;".formatted(name, program)));
    Clients.run(
        scratch, MatlangCompiler.forText(schema.toString(), scratch.database().dialect()).script());
    scratch.sql("INSERT INTO links VALUES ('c', 'a', 3), ('a', 'c', 0.5)");
    Host host = new Host(scratch);
    for (Map.Entry<String, String> view : programs.entrySet()) {
      Clients.run(scratch, "CALL matlang_refresh_" + view.getKey() + "();");
      List<String> stored = host.run(view.getKey());
      List<String> right = host.run("MATLANG " + view.getValue());
      assertThat(stored).as(view.getKey()).isNotEmpty().hasSameSizeAs(right);
      for (int i = 0; i < right.size(); i++) {
        assertThat(stored.get(i)).startsWith(right.get(i).substring(0, 4));
        assertThat(Double.parseDouble(stored.get(i).substring(4)))
            .isCloseTo(Double.parseDouble(right.get(i).substring(4)), within(1e-9));
      }
    }
    assertThat(host.warnings).isEmpty();
  }

  @EveryDatabase(only = {POSTGRESQL, MARIADB, MYSQL})
  void aFailedCallKeepsTheEntriesAndCanBeRepeated(Scratch scratch) {
    Host host = graph(scratch);
    host.run(
        "CREATE MATERIALIZED MATRIX VIEW sums AS { if sum(F) > 9 { error('it''s 100% over: ', sum(F)); }; rowsum(F) }; UPDATE links SET x = 5");
    assertThatThrownBy(() -> scratch.sql("CALL matlang_refresh_sums()"))
        .hasMessageContaining("it's 100% over: 10");
    assertThat(host.run("sum(sums); UPDATE links SET x = 4")).containsExactly("1 1 3");
    scratch.sql("BEGIN", "CALL matlang_refresh_sums()", "ROLLBACK");
    assertThat(host.run("sum(sums)")).containsExactly("1 1 3");
    scratch.sql("CALL matlang_refresh_sums()");
    assertThat(host.run("sum(sums)")).containsExactly("1 1 8");
  }

  @EveryDatabase(only = {POSTGRESQL, MARIADB, TestDatabase.H2})
  void itsKeysFollowTheTypeOfTheirSize(Scratch scratch) {
    scratch.sql(
        "CREATE TABLE days (k DATE, x INTEGER)", "INSERT INTO days VALUES (DATE '2025-01-01', 1)");
    Host host = new Host(scratch);
    host.run(
        "CREATE SIZE d FROM days(k); CREATE MATRIX v (d, 1) FROM days(k, x); CREATE MATERIALIZED MATRIX VIEW twice AS 2 * v; CREATE MATRIX kept AS v; twice; kept");
    assertThat(host.warnings).isEmpty();
    scratch.sql(
        "ALTER TABLE days "
            + (scratch.is(MARIADB)
                ? "MODIFY k DATETIME"
                : "ALTER COLUMN k SET DATA TYPE TIMESTAMP"),
        "INSERT INTO days VALUES (TIMESTAMP '2025-01-02 10:30:00', 2)");
    assertThat(host.run("REFRESH MATRIX VIEW twice; sum(twice); sum(kept)"))
        .containsExactly("1 1 6", "1 1 1");
    assertThat(host.warnings)
        .anyMatch(
            warning ->
                warning.startsWith("matrix 'kept' was made before the keys of d got another type"));
  }

  @Test
  void theScriptNamesTheSolverThatKeepsAViewFromHavingAProcedure() {
    String script =
        MatlangCompiler.forText(
                "CREATE MATRIX A (2, 2); CREATE MATERIALIZED MATRIX VIEW x AS solve(A, ones(2))",
                "postgresql")
            .script();
    assertThat(script)
        .contains("x has no procedure, because 'solve'", "Empty until")
        .doesNotContain("CREATE OR REPLACE PROCEDURE");
  }

  @EveryDatabase(only = TestDatabase.TRINO)
  void needsTransactions(Scratch scratch) {
    new Host(scratch)
        .refused(
            "CREATE MATERIALIZED MATRIX VIEW x AS ones(2)", Kind.UNSUPPORTED, "needs transactions");
  }
}
