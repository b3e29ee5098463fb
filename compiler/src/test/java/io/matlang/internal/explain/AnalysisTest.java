package io.matlang.internal.explain;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.matlang.testing.Example;
import io.matlang.testing.Instance;
import io.matlang.testing.Schema;
import java.io.IOException;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalysisTest {
  private static final Schema SCHEMA =
      Schema.of(
          """
          CREATE SIZE n = 9;  CREATE SIZE m = 9;  CREATE SIZE one = 1;
          CREATE MATRIX A (n, n);  CREATE MATRIX B (n, n);  CREATE MATRIX v (n, 1);
          CREATE MATRIX Thin (n, one);  CREATE MATRIX Flat (one, n);
          CREATE MATRIX Out (n, n) FROM edges(a, b);  CREATE MATRIX Back (n, n) FROM edges(b, a);
          CREATE MATRIX x (n, 1);  CREATE MATRIX "say ""hi""\\" (n, n);
          """);
  private static final Instance INSTANCE = Instance.random(4);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          A * B                | 2
          2 * A * v            | 1
          A * v * ones(m)'     | 1
          sum(z in n: A * v)   | 1
          A .* B               | 0
          A * A                | 0
          Out * Back           | 0
          A * v * ones(n)'     | 0
          Thin * Flat          | 0
          0 * A * B            | 0
          ? * A * B            | 0
          A * B + B            | 0
          """)
  void claimsALowerBoundOnlyUnderItsConditions(String expression, int bounds) {
    assertThat(Analysis.of(SCHEMA.check(expression)).lowerBounds().claims()).hasSize(bounds);
  }

  @Test
  void respellsOnlyWhatIsOutsideItsFragment() {
    assertThat(Analysis.of(SCHEMA.check("A * B * v")).respelling())
        .map(Analysis.Respelling::expression)
        .contains("A * (B * v)");
    assertThat(Analysis.of(SCHEMA.check("A * (B * v)")).respelling()).isEmpty();
  }

  @Test
  void namesNoVariableLikeAMatrix() {
    assertThat(Analysis.of(SCHEMA.check("A * x")).rules())
        .isEqualTo("H(y) <- exists z. A(y, z) & x(z)");
  }

  @Test
  void keepsNamesAndAddedSectionsAsText() throws IOException {
    Analysis analysis =
        Analysis.of(SCHEMA.check("\"say \"\"hi\"\"\\\""))
            .with(new Analysis.Section("sql", "SQL", "SELECT \"row\"\nFROM a"));

    assertThat(new ObjectMapper().readTree(analysis.json()).get("sql").asText())
        .isEqualTo("SELECT \"row\"\nFROM a");
    assertThat(analysis.text()).endsWith("SQL\n  SELECT \"row\"\n  FROM a");
    assertThat(analysis.dot()).contains("[label=\"\\\"say \\\"\\\"hi\\\"\\\"\\\\\\\"(x, y)\"");
  }

  @Provide
  Arbitrary<Example> examples() {
    return Example.arbitrary(INSTANCE, Example.Language.FULL);
  }

  @Property(seed = "1", tries = 700)
  void explainsEveryExpression(@ForAll("examples") Example example) throws IOException {
    Analysis analysis = Analysis.of(Schema.of(INSTANCE).check(example.text()));

    JsonNode json = new ObjectMapper().readTree(analysis.json());

    assertThat(json.get("parts")).isNotEmpty();
    for (JsonNode part : json.get("parts")) {
      assertThat(analysis.text())
          .contains(part.get("rule").asText(), part.get("preprocessing").asText());
      assertThat(part.get("witnesses").isEmpty()).isEqualTo(part.get("qHierarchical").asBoolean());
    }
    assertThat(analysis.dot()).contains("cluster_" + (json.get("parts").size() - 1));
  }
}
