package io.matlang.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.error.MatlangException;
import io.matlang.testing.Schema;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionParserTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "==>",
      quoteCharacter = '~',
      textBlock =
          """
          A + B * C              ==> (A + (B * C))
          A - B - C              ==> ((A - B) - C)
          A * B .* C / s ./ D    ==> ((((A * B) .* C) / s) ./ D)
          -A * B                 ==> ((-A) * B)
          -A'                    ==> (-(A'))
          -2^2                   ==> (-(2^2))
          A * -2                 ==> (A * -2)
          A^2'                   ==> ((A^2)')
          A''                    ==> ((A')')
          Aᵀ · B × C ⊙ D^T       ==> ((((A') * B) * C) .* (D'))
          2.*A                   ==> (2 .* A)
          A -- a comment         ==> A
          A /* x */ + B          ==> (A + B)
          a or not b and c < d   ==> (a or ((not b) and (c < d)))
          """)
  void bindsByPrecedence(String text, String bracketed) {
    assertThat(bracket(Schema.parse(text))).isEqualTo(bracketed);
  }

  private static String bracket(Expression expression) {
    List<String> parts = expression.children().stream().map(ExpressionParserTest::bracket).toList();
    if (expression instanceof Expression.Infix infix) {
      return "(" + String.join(" " + infix.operator().symbol() + " ", parts) + ")";
    } else if (expression instanceof Expression.Prefix prefix) {
      return (prefix.operator() == Operator.NOT ? "(not " : "(-") + parts.get(0) + ")";
    } else if (expression instanceof Expression.Transpose) {
      return "(" + parts.get(0) + "')";
    }
    return expression instanceof Expression.Power
        ? "(" + String.join("^", parts) + ")"
        : expression.span().text();
  }

  @Test
  void tellsATransposeFromAText() {
    Expression.Index index = (Expression.Index) Schema.parse("F'['it''s', :]");

    assertThat(index.operand()).isInstanceOf(Expression.Transpose.class);
    assertThat(((Expression.Text) index.row()).value()).isEqualTo("it's");
    assertThat(index.col()).isNull();
  }

  @Test
  void countsParametersInTheOrderOfTheText() {
    Parser.Program program = Parser.program(new Source("query", "H := ? * A; H[?, '?']"));

    assertThat(program.parameterCount()).isEqualTo(2);
  }

  @Test
  void endsAQuantifierAtTheNextAlternative() {
    Expression.Rule rule =
        (Expression.Rule) Schema.parse("H(x, y) <- ∃ z. A(x, z) ∧ B(z, y) ∨ C(x, y)");

    assertThat(((RuleBody.Or) rule.body()).parts())
        .hasExactlyElementsOfTypes(RuleBody.Exists.class, RuleBody.Atom.class);
  }

  @Test
  void findsTheNamesThatComeFromOutside() {
    assertThat(Schema.parse("T := A * T; sum(x in n: T * x + map(y -> y * k, B))").freeNames())
        .containsExactlyInAnyOrder("A", "T", "n", "k", "B", Flow.function(Name.of("map")));
    assertThat(Schema.parse("H(x, y) <- v(x) & y <= cols(R)").freeNames())
        .containsExactly("v", "R", Flow.function(Name.of("cols")));
  }

  @Test
  void givesThePositionOfAnError() {
    assertThatThrownBy(() -> Schema.parse("H := A;\n  H * * B"))
        .isInstanceOfSatisfying(
            MatlangException.class,
            error ->
                assertThat(error.position())
                    .contains(new MatlangException.Position("query", 2, 7)));
  }
}
