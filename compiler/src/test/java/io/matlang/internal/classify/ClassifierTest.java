package io.matlang.internal.classify;

import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.internal.logic.Literal;
import io.matlang.internal.logic.Lowering;
import io.matlang.internal.logic.Rule;
import io.matlang.internal.types.Term;
import io.matlang.testing.Schema;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClassifierTest {
  /** Makes a term too large to be written out at each use, and changes no class. */
  private static final String PADDING = "1 * ".repeat(25);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          A .* B                 | Q_HIERARCHICAL
          rowsum(A)              | Q_HIERARCHICAL
          u * v'                 | Q_HIERARCHICAL
          diag(u) * A            | Q_HIERARCHICAL
          sum(A * v)             | Q_HIERARCHICAL
          trace(A * B)           | Q_HIERARCHICAL
          trace(A .* (B * C))    | Q_HIERARCHICAL
          A * eye(n)             | Q_HIERARCHICAL
          sum(x in n: A)         | Q_HIERARCHICAL
          -A                     | Q_HIERARCHICAL
          A * v                  | FREE_CONNEX
          A * B * v              | FREE_CONNEX
          A .* (u * v')          | FREE_CONNEX
          u' * A * v             | FREE_CONNEX
          A * Outer * B          | FREE_CONNEX
          A * B                  | ACYCLIC
          A .* (B * C)           | CYCLIC
          trace(A * B * C)       | CYCLIC
          """)
  void classifiesTheQueryAndNotItsSpelling(String expression, QueryClass expected) {
    assertThat(classify(expression).queryClass()).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"A + B", "(A - B) * v", "abs(A)", "tril(A)", "A[1, :]", "mask(A, G)", "A / 2"})
  void sumsAndOtherOperatorsAreNotConjunctive(String expression) {
    assertThat(Classifier.isConjunctive(Schema.STANDARD.lower(expression))).isFalse();
  }

  @Test
  void blamesTheProductThatClosesACycle() {
    Witness cycle = classify("A .* (B * C)").witnesses().get(0);

    assertThat(cycle.atoms())
        .extracting(atom -> atom.literal().orElseThrow().span().text())
        .containsExactlyInAnyOrder("A", "B", "C");
    assertThat(cycle.culprit().origin().start()).isEqualTo("A .* (B ".length());
  }

  @Test
  void classifiesAQueryTooLargeToWriteOut() {
    String squarings = "X := A;" + "X := X * X;".repeat(100);

    assertThat(classify(squarings + "X * v").queryClass()).isEqualTo(QueryClass.FREE_CONNEX);
    assertThat(classify(squarings + "X").queryClass()).isEqualTo(QueryClass.ACYCLIC);
    assertThat(classify(squarings + "trace(X)").queryClass()).isEqualTo(QueryClass.CYCLIC);
    assertThat(classify("X := A;" + "X := X .* X';".repeat(100) + "X").queryClass())
        .isEqualTo(QueryClass.Q_HIERARCHICAL);
  }

  @Property(seed = "1", tries = 1000)
  void sharingARuleDoesNotChangeTheClass(@ForAll Random random) {
    String program =
        "X := %s(%s); Y := %s(%s); %s"
            .formatted(
                PADDING,
                square(random, "A", 2),
                PADDING,
                square(random, "X", 2),
                square(random, "Y", 2));
    Term term = Schema.STANDARD.check(program);
    Rule shared = Lowering.lower(term);
    Assume.that(shared.body().allLiterals().stream().anyMatch(Literal.Use.class::isInstance));

    assertThat(Classifier.classify(shared).queryClass())
        .as(program)
        .isEqualTo(Classifier.classify(Lowering.lowerInFull(term)).queryClass());
  }

  private static String square(Random random, String name, int depth) {
    if (depth == 0) {
      return List.of(name, name, name, name, name + "'", "eye(n)", "(u * ones(n)')")
          .get(random.nextInt(7));
    }
    List<String> forms =
        List.of(
            "(%s .* %s)",
            "(%s .* %s)",
            "(%s * %s)",
            "(rowsum(%s) * colsum(%s))",
            "(diag(rowsum(%s)) * %s)",
            "(trace(%s) * %s)",
            "(sum(%s) * %s)");
    return forms
        .get(random.nextInt(forms.size()))
        .formatted(
            square(random, name, random.nextInt(depth)),
            square(random, name, random.nextInt(depth)));
  }

  private static Classification classify(String expression) {
    return Classifier.classify(Schema.STANDARD.lower(expression));
  }
}
