package io.matlang.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.internal.classify.Classifier;
import io.matlang.internal.classify.QueryClass;
import io.matlang.internal.logic.RulePrinter;
import io.matlang.internal.translate.Translator;
import io.matlang.internal.translate.TwoVariableFormula;
import io.matlang.testing.Axis;
import io.matlang.testing.Cell;
import io.matlang.testing.Instance;
import io.matlang.testing.Oracle;
import io.matlang.testing.Ring;
import io.matlang.testing.Schema;
import io.matlang.testing.Tree;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The examples in the paper, by section. Those with a relation of three arguments have no matrix
 * form.
 */
class PaperExamplesTest {
  private static final Instance INSTANCE = Instance.random(7, Ring.INT);
  private static final Tree MATRIX = new Tree.Stored("A_int");
  private static final Tree VECTOR = new Tree.Vector("x");

  @Test
  void section2SumsTheColumns() {
    Tree columns = new Tree.Sum("x", Axis.N, new Tree.Infix(Tree.Operator.TIMES, MATRIX, VECTOR));

    assertThat(value(columns))
        .isNotEmpty()
        .isEqualTo(value(new Tree.Call(Tree.Function.ROWSUM, MATRIX)));
    assertThat(translate("sum(x in n: A * x)")).isEqualTo("rowsum(A)");
  }

  @Test
  void section2AddsAMatrixOnceForEachVector() {
    assertThat(value(new Tree.Sum("x", Axis.M, MATRIX)))
        .isNotEmpty()
        .isEqualTo(value(new Tree.Infix(Tree.Operator.PLUS, MATRIX, MATRIX)));
    assertThat(rule("sum(x in m: A)")).isEqualTo("H(x, y) <- exists z. A(x, y) & z <= m");
  }

  @Test
  void section2DefinesOnesAndTheIdentity() {
    assertThat(translate("sum(x in n: x)")).isEqualTo("ones(n)");
    assertThat(translate("sum(x in n: x * x')")).isEqualTo("eye(n)");
    assertThat(rule("eye(n)")).isEqualTo("H(x, x) <- x <= n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      H(x) <- v(x)                       | v
      H(x, y) <- v(x, y)                 | v
      H() <- s()                         | s
      H(x) <- s(x)                       | s
      H(x, y) <- s(x, y)                 | s
      """)
  void section3EncodesAVectorOrAScalarInEachArity(String rule, String expression) {
    assertThat(translate(rule)).isEqualTo(expression);
  }

  @Test
  void section4RefusesAVariableWithTwoSizes() {
    assertThatThrownBy(() -> translate("H(x, y) <- exists z. R(x, y) & R(y, z)"))
        .hasMessageStartingWith("y cannot range over both m and n");
  }

  @Test
  void section5ReusesAVariable() {
    assertThat(
            TwoVariableFormula.of(Schema.STANDARD.lower("H(x) <- exists y, z. A(x, y) & B(y, z)")))
        .isEqualTo("H(x) <- exists y. A(x, y) & exists x. B(y, x)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          5  | H(x, y) <- exists z. A(x, z) & B(z, y)          | ACYCLIC
          7  | H(x) <- exists y. A(x, y) & u(x)                | Q_HIERARCHICAL
          7  | H(x) <- exists y. A(x, y) & u(y)                | FREE_CONNEX
          7  | H(x, y) <- A(x, y) & u(x) & v(y)                | FREE_CONNEX
          7  | H(x, y) <- A(x, y) & v(y) & s()                 | Q_HIERARCHICAL
          8  | H(x, y) <- u(x) & v(y)                          | Q_HIERARCHICAL
          10 | H(y, z) <- exists x. A(x, y) & y <= n & z <= m  | Q_HIERARCHICAL
          10 | H(x, z) <- exists y. v(x, y) & q(y, z) & y <= 1 | Q_HIERARCHICAL
          """)
  void classifies(int section, String rule, QueryClass expected) {
    assertThat(Classifier.classify(Schema.STANDARD.lower(rule)).queryClass())
        .as("section %d", section)
        .isEqualTo(expected);
  }

  private static List<Cell> value(Tree tree) {
    return Oracle.evaluate(tree, Ring.INT, INSTANCE).cells();
  }

  private static String rule(String expression) {
    return RulePrinter.of(Schema.STANDARD.lower(expression)).print();
  }

  private static String translate(String program) {
    return Translator.translate(Schema.parse(program), Schema.STANDARD.scope());
  }
}
