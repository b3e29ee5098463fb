package io.matlang.internal.delta;

import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.internal.classify.QueryClass;
import io.matlang.internal.explain.Analysis;
import io.matlang.internal.types.Term;
import io.matlang.testing.Example;
import io.matlang.testing.Instance;
import io.matlang.testing.Ring;
import io.matlang.testing.Schema;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UpdateCostsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          rowsum(A)       | A: constant
          rowsum(D)       | D: logarithmic
          rowsum(G)       | G: constant
          diag(u) * A     | u: constant; A: constant
          sum(A * v)      | A: constant; v: constant
          u * v'          | u: nothing, because the view reads its table; v: nothing, because the view reads its table
          A * v           | A: constant; v: follows the entries in a column of A
          A * B           | A: follows the entries in a row of B; B: follows the entries in a column of A
          rowtop(A, 2)    | an incremental view cannot maintain 'rowtop'
          """)
  void saysWhatAChangeToEachInputCosts(String expression, String costs) {
    assertThat(UpdateCosts.describe(Schema.STANDARD.check(expression)).split("\n"))
        .containsExactlyInAnyOrder(costs.split("; "));
  }

  @Test
  void noChangeToAMatrixOfAHierarchicalQueryMeetsManyRows() {
    Instance instance = Instance.random(1, Ring.REAL);
    Schema schema = Schema.of(instance);
    Random random = new Random(1);
    for (int found = 0; found < 300; ) {
      String text =
          Example.random(instance, Ring.REAL, Example.Language.CONJUNCTIVE, 4, random).text();
      Term term = schema.check(text);
      if (Analysis.of(term).isWithin(QueryClass.Q_HIERARCHICAL)) {
        found++;
        assertThat(UpdateCosts.describe(term).lines().filter(line -> line.matches("\\w+_real: .*")))
            .as(text)
            .noneMatch(line -> line.contains("follows"));
      }
    }
  }
}
