package io.matlang.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.Explanation;
import io.matlang.MatlangCompiler;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExplainedTest {
  private final MatlangCompiler compiler =
      MatlangCompiler.forText(
          "CREATE SIZE n = 9; CREATE MATRIX A (n, n); CREATE MATRIX v (n, 1);", "postgresql");

  @Test
  void endsWithTheStepsAndTheSql() {
    Explanation explanation = compiler.explain("A * A * v");

    assertThat(
            List.of(
                explanation.conjunctive(),
                explanation.acyclic(),
                explanation.freeConnex(),
                explanation.qHierarchical()))
        .containsExactly(true, true, true, false);
    assertThat(explanation.text())
        .containsSubsequence("\nJoin tree", "\nSteps\n", "A * (A * v)", "\nSQL\n", "GROUP BY");
    assertThat(explanation.json()).contains("\"steps\":", "\"sql\":").doesNotContain("\n");
  }

  @Test
  void goesBetweenExpressionsAndRules() {
    String rule = compiler.rules("A * v");

    assertThat(rule).isEqualTo("H(x) <- exists y. A(x, y) & v(y)");
    assertThat(compiler.translate(rule)).isEqualTo("A * v");
    assertThat(compiler.sql(rule)).isEqualTo(compiler.sql("A * v").replace("A * v", rule));
  }

  @Test
  void aProgramShowsWhatIsComputedOnceAndWhatInEachRound() {
    Explanation explanation =
        OfflineCompiler.forText(
                "CREATE SIZE n = 1000; CREATE MATRIX A (n, n); CREATE MATRIX v (n, 1);",
                "postgresql")
            .explain(
"""
walk(M, start, k = 20) := {
  if sum(start) = 0 { error('there is no start') }
  r := start;
  repeat k { r := (M ./ rowsum(M))' * r } until stable(r);
  r
};
2 * walk(A, v)""");

    assertThat(explanation.text())
        .contains(
"""
Program
  value_1 :=   (1 × 1) over real, q-hierarchical, linear
    result: () <- exists x. v(x)
  if value_1 = 0:
    error: there is no start
  r :=   (n × 1) over real, q-hierarchical, linear
    result: v
  repeat 20 times, carrying r:
    once:
      for r:
        a_sum: rowsum(A)
    in each round:
      r :=   (n × 1) over real, not conjunctive, linear
        result: (y) <- exists x. A(x, y) & 1 / rowsum(A)(x) & r(x)
      stop if stable(r)
""")
        .contains("JOIN last_r ON")
        .doesNotContain("matlang_slot");
    assertThat(explanation.json()).contains("\"program\":\"value_1");
    assertThat(explanation.freeConnex()).isFalse();
  }
}
