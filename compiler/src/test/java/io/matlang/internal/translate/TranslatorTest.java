package io.matlang.internal.translate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.error.MatlangException;
import io.matlang.testing.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TranslatorTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "==>",
      quoteCharacter = '`',
      textBlock =
          """
          H(x) <- exists y. A(x, y) & v(y)                       ==> A * v
          H(y) <- exists x. A(x, y) & v(x)                       ==> A' * v
          H(x, y) <- x <= 1 & exists z. v(z) & R(z, y)           ==> v' * R
          H(x) <- exists y, z. A(x, y) & B(y, z) & v(z)          ==> A * (B * v)
          H() <- exists x, y. u(x) & A(x, y) & v(y)              ==> u' * (A * v)
          H(x) <- exists y. A(x, y)                              ==> rowsum(A)
          H(x) <- q(x)                                           ==> q'
          H() <- exists x, y. A(x, y)                            ==> sum(A)
          H() <- exists x. A(x, x)                               ==> trace(A)
          H() <- exists x. u(x) & v(x)                           ==> sum(u .* v)
          I(x, x) <- x <= n                                      ==> eye(n)
          H(x, x) <- v(x)                                        ==> diag(v)
          H(x, y) <- v(x) & x = y                                ==> diag(v)
          H(x, x) <- A(x, x)                                     ==> A .* eye(n)
          H(x, y) <- A(y, x)                                     ==> A'
          H(x, y) <- 2 & s() & A(x, y)                           ==> 2 * s * A
          H(x, y) <- u(x) & A(x, y)                              ==> A .* (u * ones(n)')
          H(x, y) <- u(x) & v(y)                                 ==> (u * ones(n)') .* (ones(n) * v')
          H(x, y) <- A(x, y) & u(x) & v(y)                       ==> A .* (u * v')
          H(x, y) <- exists z. A(x, z) & B(z, y) | C(x, y)       ==> A * B + C
          H(x, y) <- exists a, b. A(x, a) & B(a, b) & C(b, y)    ==> A * B * C
          H(x, y) <- exists z. A(x, z) & v(z) & B(z, y)          ==> A * diag(v) * B
          H(x, y) <- A(x, y) & exists z. B(x, z) & C(z, y)       ==> A .* (B * C)
          H(x) <- exists y. (A(x, y) | B(x, y)) & v(y)           ==> (A + B) * v
          H(x, y) <- exists z. z <= m & A(x, y)                  ==> sum(ones(m)) * A
          H(x) <- exists y. Outer(x, y) & w(y)                   ==> Outer * w
          H(x) <- exists y. v(x, y)                              ==> v
          T := A'; H(x) <- exists y. T(x, y) & v(y)              ==> A' * v
          """)
  void spellsAsAPersonWould(String rule, String expression) {
    assertThat(translate(rule)).isEqualTo(expression);
  }

  @Test
  void sumsOverAVectorOnlyWhereNoProductWillDo() {
    assertThat(
            translate(
                "H() <- exists a, b, c, d. A(a, b) & A(a, c) & A(a, d) & A(b, c) & A(b, d) & A(c, d)"))
        .containsOnlyOnce(" in n:");
  }

  @ParameterizedTest
  @ValueSource(strings = {"M := abs(A); H(x, y) <- M(x, y)", "H(x) <- ? & v(x)"})
  void refusesWhatTheCoreCannotSay(String rule) {
    assertThatThrownBy(() -> translate(rule))
        .isInstanceOf(MatlangException.class)
        .hasMessageContaining("only the core language");
  }

  private static String translate(String rule) {
    return Translator.translate(Schema.parse(rule), Schema.STANDARD.scope());
  }
}
