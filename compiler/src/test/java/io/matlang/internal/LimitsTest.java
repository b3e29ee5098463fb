package io.matlang.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.error.MatlangException;
import io.matlang.internal.explain.Analysis;
import io.matlang.internal.logic.RulePrinter;
import io.matlang.internal.syntax.Limits;
import io.matlang.internal.translate.Translator;
import io.matlang.testing.Schema;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Past a limit the refusal is clear, and up to it no stage overflows the stack. */
class LimitsTest {
  private static final int MANY = 100_000;

  static Stream<Named<String>> tooLarge() {
    return Stream.of(
        Named.of("brackets", "(".repeat(MANY) + "A" + ")".repeat(MANY)),
        Named.of("calls", "abs(".repeat(MANY) + "A" + ")".repeat(MANY)),
        Named.of("blocks", "{".repeat(MANY) + "A" + "}".repeat(MANY)),
        Named.of("signs", "- ".repeat(MANY) + "A"),
        Named.of("negations", "not ".repeat(MANY) + "A"),
        Named.of("lambdas", "x -> ".repeat(MANY) + "A"),
        Named.of("indices", "A[".repeat(MANY)),
        Named.of("binders", "sum(" + "x in n, ".repeat(MANY) + "x in n: A)"),
        Named.of("transposes", "A" + "'".repeat(MANY)),
        Named.of("products", "A" + " * A".repeat(MANY)),
        Named.of("a deep product", "A" + " * A".repeat(Limits.OPERATORS - 1)),
        Named.of("a deep sum", "A" + " + A".repeat(Limits.OPERATORS - 1)),
        Named.of("a deep formula", "map(x -> x" + " + x".repeat(Limits.OPERATORS - 9) + ", A)"),
        Named.of("a chain of names", "T := A;" + "T := T';".repeat(MANY) + "T"),
        Named.of("a chain of aliases", "T := A;" + "T := T;".repeat(MANY) + "T"),
        Named.of("a chain of sizes", "k := 3;" + "k := k;".repeat(MANY) + "ones(k)"),
        Named.of("a chain of shapes", "T := A;" + "T := eye(rows(T));".repeat(MANY) + "T"),
        Named.of("a chain of rules", "T := v;" + "T := H(x) <- T(x);".repeat(10_000) + "T"),
        Named.of(
            "a chain of deep rules",
            "T := v;"
                + ("T := H(x) <- " + "(v(x) & ".repeat(240) + "T(x)" + ")".repeat(240) + ";")
                    .repeat(20)
                + "T"),
        Named.of(
            "a chain of formulas",
            "T := A;" + ("T := map(x -> rows(T)" + " + x".repeat(280) + ", A);").repeat(100) + "T"),
        Named.of("a doubling formula", "k := 1;" + "k := k + k;".repeat(60) + "map(x -> k, A)"),
        Named.of("a doubling vector", "sum(x in n: { T := x;" + "T := T + T;".repeat(60) + "T })"),
        Named.of("an exponent", "A^" + (Limits.EXPONENT + 1)),
        Named.of("a name", "A".repeat(MANY)),
        Named.of("a long text", "A" + " ".repeat(Limits.EXPRESSION_LENGTH) + "* A"),
        Named.of("atoms", "H(x) <- v(x)" + " & v(x)".repeat(MANY)),
        Named.of("brackets in a rule", "H(x) <- " + "(".repeat(MANY)),
        Named.of("quantifiers", "H() <- " + "exists x. ".repeat(MANY) + "v(x)"));
  }

  @ParameterizedTest
  @MethodSource("tooLarge")
  void refuses(String text) {
    assertThatThrownBy(() -> onSmallStack(() -> Analysis.of(Schema.STANDARD.check(text))))
        .cause()
        .isInstanceOfSatisfying(
            MatlangException.class,
            error -> assertThat(error.kind()).isEqualTo(MatlangException.Kind.LIMIT))
        .message()
        .hasSizeLessThan(500);
  }

  static Stream<Named<String>> large() {
    int nesting = Limits.NESTING - 2;
    int depth = Limits.DEPTH - 2;
    return Stream.of(
        Named.of("brackets", "A * (".repeat(nesting) + "v" + ")".repeat(nesting)),
        Named.of("calls", "abs(".repeat(nesting) + "A" + ")".repeat(nesting)),
        Named.of("nested sums", "A * (v + ".repeat(nesting) + "v" + ")".repeat(nesting)),
        Named.of("a chain to a vector", "A * ".repeat(depth) + "v"),
        Named.of("a chain of matrices", "A * ".repeat(depth) + "A"),
        Named.of("a long cycle", "trace(A^" + Limits.EXPONENT + ")"),
        Named.of("a long sum", "A + ".repeat(depth) + "A"),
        Named.of("powers of powers", "((A^256)^256)^256 * v"),
        Named.of("doubling names", "T := A;" + "T := T * T + T;".repeat(150) + "T"),
        Named.of("a long rule", RulePrinter.of(Schema.STANDARD.lower("A^200 * v")).print()));
  }

  @ParameterizedTest
  @MethodSource("large")
  void explains(String text) throws Exception {
    Analysis analysis = onSmallStack(() -> Analysis.of(Schema.STANDARD.check(text)));

    assertThat(onSmallStack(analysis::text)).startsWith("Shape").hasSizeLessThan(Limits.SQL_LENGTH);
    assertThat(onSmallStack(analysis::json)).startsWith("{\"conjunctive\":");
    assertThat(onSmallStack(analysis::dot)).startsWith("digraph");
  }

  @Test
  void translatesALongChain() throws Exception {
    String chain = "A * ".repeat(Limits.DEPTH - 2) + "A";

    assertThat(
            onSmallStack(() -> Translator.translate(Schema.parse(chain), Schema.STANDARD.scope())))
        .isEqualTo(chain);
  }

  private static <T> T onSmallStack(Callable<T> work) throws Exception {
    FutureTask<T> task = new FutureTask<>(work);
    new Thread(null, task, "small", 384 << 10).start();
    return task.get();
  }
}
