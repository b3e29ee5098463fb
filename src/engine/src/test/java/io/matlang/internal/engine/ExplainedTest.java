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
}
