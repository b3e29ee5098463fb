package io.matlang.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.testing.Example;
import io.matlang.testing.Instance;
import io.matlang.testing.Schema;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExpressionPrinterTest {
  private static final Instance INSTANCE = Instance.random(2);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A - (B - C)",
        "A * (B * C)",
        "(A * B) .* C",
        "-(-A)",
        "-(-2)",
        "(-2)^2",
        "A^(-1)",
        "A^(T)",
        "(A + B)'[1, 'it''s']",
        "\"my matrix\" * \"a\"\"b\"'",
        "\"not\" * A",
        "sum(x in n, y in rows(A): x * y')",
        "filter((i, j, x) -> not (x > 2 and i <> j), A)",
        "{ T := H(x) <- v(x); T + T }"
      })
  void keepsTheBracketsThatMatter(String text) {
    assertRoundTrip(text);
  }

  @Provide
  Arbitrary<Example> examples() {
    return Example.arbitrary(INSTANCE, Example.Language.FULL);
  }

  @Property(seed = "1", tries = 500)
  void printsWhatParsesToTheSameTree(@ForAll("examples") Example example) {
    assertRoundTrip(example.text());
  }

  private static void assertRoundTrip(String text) {
    Expression parsed = Schema.parse(text);
    String printed = ExpressionPrinter.print(parsed);

    assertThat(shape(Schema.parse(printed))).as(printed).isEqualTo(shape(parsed));
  }

  /** Returns the tree without its places in the text. */
  static String shape(Expression expression) {
    List<Expression> children = expression.children();
    Object label =
        expression instanceof Expression.Infix infix
            ? infix.operator()
            : expression instanceof Expression.Call call
                ? call.function()
                : children.isEmpty() ? ExpressionPrinter.print(expression) : "";
    return expression.getClass().getSimpleName()
        + label
        + children.stream().map(ExpressionPrinterTest::shape).toList();
  }
}
