package io.matlang.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RereadsTest {
  /** Reads {@code t1}, {@code t2} and so on for each use of {@code t} after the first. */
  private static Rereads.Rewritten rewrite(String sql) {
    AtomicInteger uses = new AtomicInteger(-1);
    return Rereads.rewrite(
        sql,
        Lexicon.of(),
        name ->
            name.equals("t") && uses.incrementAndGet() > 0
                ? Optional.of("t" + uses)
                : Optional.empty());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SELECT t.x FROM t JOIN t AS b ON t.x = b.x | SELECT t.x FROM t JOIN t1 AS b ON t.x = b.x
          SELECT * FROM t a JOIN `t` b               | SELECT * FROM t a JOIN t1 AS b
          INSERT INTO t SELECT t.x FROM t WHERE t.x  | INSERT INTO t SELECT t.x FROM t1 AS t WHERE t.x
          WITH t AS (SELECT 1) SELECT * FROM t       | SELECT * FROM (SELECT 1) AS t
          WITH c (y) AS (SELECT x FROM t) SELECT * FROM c JOIN c d \
            | SELECT * FROM (SELECT x FROM t) AS c (y) JOIN (SELECT x FROM t1 AS t) AS d (y)
          WITH c AS (SELECT * FROM t), t AS (SELECT * FROM c) SELECT * FROM t \
            | SELECT * FROM (SELECT * FROM (SELECT * FROM t) AS c) AS t
          SELECT * FROM (WITH t AS (SELECT 1) SELECT * FROM t) a JOIN t \
            | SELECT * FROM ( SELECT * FROM (SELECT 1) AS t) a JOIN t
          """)
  void eachUseGetsATableOfItsOwn(String sql, String expected) {
    assertThat(rewrite(sql).sql().strip()).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT 'FROM t', \"FROM t\" FROM t -- JOIN t\n/* JOIN t */ WHERE x",
        "SELECT * FROM t JOIN t.u JOIN other.t",
        "INSERT INTO t VALUES (1) ON DUPLICATE KEY UPDATE t = 2",
        "WITH RECURSIVE c AS (SELECT 1 UNION SELECT x FROM c) SELECT x FROM c GROUP BY x WITH ROLLUP",
        "SELECT * FROM (SELECT ("
      })
  void allElseStays(String sql) {
    assertThat(rewrite(sql).sql()).isEqualTo(sql);
  }

  @Test
  void parametersFollowTheirQueries() {
    assertThat(rewrite("WITH c AS (SELECT ? FROM t) SELECT ? FROM c JOIN c d ON ?").parameters())
        .containsExactly(1, 0, 0, 2);
  }
}
