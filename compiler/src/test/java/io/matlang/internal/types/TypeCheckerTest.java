package io.matlang.internal.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.internal.syntax.ExpressionPrinter;
import io.matlang.semiring.Semiring;
import io.matlang.testing.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypeCheckerTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "==>",
      quoteCharacter = '~',
      textBlock =
          """
          R' * v                                ==> (m × 1) real
          v * s * q                             ==> (n × m) real
          R * 2                                 ==> (n × m) real
          colsum(R)                             ==> (1 × m) real
          diag(q)                               ==> (m × m) real
          ones(rows(R)) * ones(3)'              ==> (n × 3) real
          ones(3) + ones(3.0)                   ==> (3 × 1) real
          SUM(x IN m: R * x)                    ==> (n × 1) real
          sum(A in m: A)                        ==> (m × 1) real
          F['Oslo', :]                          ==> (1 × city) real
          A / n                                 ==> (n × n) real
          -2 * (eye(n) + D)                     ==> (n × n) minplus
          I := 2 * eye(n); real(I * D) + I      ==> (n × n) real
          A := D; A                             ==> (n × n) minplus
          mask(D, G)                            ==> (n × n) minplus
          pattern(G)                            ==> (n × n) bool
          pattern(G) * D                        ==> (n × n) minplus
          nnz(G)                                ==> (1 × 1) real
          nat(G)                                ==> (n × n) nat
          k := 4; eye(k)^k                      ==> (4 × 4) real
          H(x, y) <- R(y, x)                    ==> (m × n) real
          H(y, x) <- v(x, y)                    ==> (1 × n) real
          H() <- exists x. D(x, x) & 0          ==> (1 × 1) minplus
          H(x) <- v(x) & exists x. q(x)         ==> (n × 1) real
          H(x, z) <- exists y. y = z & x = y & v(x) ==> (n × n) real
          2 * { H(x) <- v(x) } + u              ==> (n × 1) real
          """)
  void findsTheShapeAndTheSemiring(String expression, String type) {
    Term term = Schema.STANDARD.check(expression);

    assertThat(term.shape() + " " + term.semiring()).isEqualTo(type);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"ones(one) + ones(three)", "ones(three) + ones(3)", "ones(three) + ones(other)"})
  void aNamedSizeEqualsOnlyItself(String expression) {
    Schema schema = Schema.of("CREATE SIZE one = 1; CREATE SIZE three = 3; CREATE SIZE other = 3");

    assertThatThrownBy(() -> schema.check(expression)).hasMessageContaining("cannot add");
  }

  @Test
  void usesTheDefaultSemiringOnlyWithoutAMatrix() {
    Scope scope = Scope.of(Schema.STANDARD, Semiring.MAXPLUS);

    assertThat(TypeChecker.check(Schema.parse("2 * eye(n)"), scope).semiring())
        .isEqualTo(Semiring.MAXPLUS);
    assertThat(TypeChecker.check(Schema.parse("2 * A"), scope).semiring()).isEqualTo(Semiring.REAL);
  }

  @Test
  void listsWhatIsReadThroughViews() {
    Dependencies read =
        TypeChecker.dependencies(Schema.parse("Outer * R * ones(m)"), Schema.STANDARD.scope());

    assertThat(read.matrices()).containsExactly("Outer", "R", "u", "v");
    assertThat(read.sizes()).containsExactly("m");
  }

  @Test
  void closesAnExpressionOverTheNamesThatItNeeds() {
    Scope scope =
        Schema.STANDARD
            .scope()
            .bind("k", Schema.parse("4"))
            .bind("unused", Schema.parse("A"))
            .bind("T", Schema.parse("H(x) <- x <= k"));

    assertThat(ExpressionPrinter.print(scope.close(Schema.parse("T'"))))
        .isEqualTo("{ k := 4; T := H(x) <- x <= k; T' }");
  }
}
