package io.matlang.it.storage;

import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.error.MatlangException.Kind;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** {@code CREATE OR REPLACE} and {@code DROP ... CASCADE}. */
class ReplacingTest {
  private static Host declare(Scratch scratch) {
    scratch.sql(
        "CREATE TABLE t (i INTEGER, j INTEGER, x DOUBLE PRECISION, y DOUBLE PRECISION)",
        "INSERT INTO t VALUES (1, 2, 3, 30), (2, 2, 4, 40)");
    Host host = new Host(scratch);
    host.run(
        """
        CREATE OR REPLACE SIZE n = 2; CREATE MATRIX A (n, n) FROM t(i, j, x); CREATE MATRIX FUNCTION scaled(B) AS 2 * B;
        CREATE OR REPLACE MATRIX VIEW sums AS rowsum(scaled(A));
        CREATE INCREMENTAL MATRIX VIEW total AS sum(sums);
        CREATE MATERIALIZED MATRIX VIEW kept AS sum(sums) + total""");
    return host;
  }

  @EveryDatabase(except = {TestDatabase.HSQLDB, TestDatabase.MYSQL})
  void whatDependsOnAReplacementFollowsIt(Scratch scratch) {
    Host host = declare(scratch);
    scratch.sql("CREATE VIEW report AS SELECT t.val AS total, k.val AS kept FROM total t, kept k");
    Map<String, String> steps = new LinkedHashMap<>();
    steps.put("MATRIX VIEW sums AS scaled(rowsum(A .* A))", "50 100");
    steps.put("MATRIX A (n, n) FROM t(i, j, y)", "5000 10000");
    steps.put("MATRIX FUNCTION scaled(B) AS B / 10", "250 500");
    steps.put("MATRIX VIEW total AS 1 + sum(sums)", "251 501");
    steps.put("INCREMENTAL MATRIX VIEW total AS sum(A)", "70 320");
    steps.forEach(
        (replacement, expected) -> {
          host.run("CREATE OR REPLACE " + replacement);
          assertThat(scratch.rows("SELECT * FROM report"))
              .as(replacement)
              .containsExactly(expected);
        });
    scratch.sql("DROP VIEW report");
    assertThat(host.run("CREATE OR REPLACE SIZE n = 3; INSERT INTO t VALUES (3, 3, 5, 50); sums"))
        .containsExactly("1 1 90", "2 1 160", "3 1 250");
    host.run("DROP SIZE n CASCADE");
    assertThat(host.names()).containsExactly("scaled()");
    assertThat(scratch.tables()).containsExactly("matlang_catalog", "matlang_declarations", "t");
  }

  @EveryDatabase(only = {TestDatabase.H2, TestDatabase.POSTGRESQL})
  void aReplacementThatBreaksOrLosesSomethingChangesNothing(Scratch scratch) {
    Host host = declare(scratch);
    host.run(
        "CREATE MATRIX v (n, 1); ALTER MATRIX v SET (1, 1, 5); CREATE MATRIX VIEW product AS A * sums");
    List<String> before = host.run("SHOW MATRICES");
    host.refused(
        "CREATE OR REPLACE MATRIX VIEW sums AS ones(5)",
        Kind.IN_USE,
        "matrix view 'product' would no longer hold");
    host.refused("CREATE OR REPLACE MATRIX VIEW sums AS 2 * sums", Kind.UNKNOWN_NAME, "sums");
    host.refused("CREATE OR REPLACE SIZE n = 9", Kind.IN_USE, "stored entries of matrix 'v'");
    host.refused("CREATE OR REPLACE MATRIX VIEW A AS ones(n)", Kind.IN_USE, "'A' is a matrix");
    host.refused("CREATE OR REPLACE MATRIX v AS A", Kind.TYPE, "drop v first");
    assertThat(host.run("SHOW MATRICES")).isEqualTo(before);
    assertThat(
            host.run("CREATE OR REPLACE MATRIX v (n, 1); CREATE OR REPLACE MATRIX v AS A' * v; v"))
        .containsExactly("2 1 15");
  }
}
