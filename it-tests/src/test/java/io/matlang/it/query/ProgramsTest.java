package io.matlang.it.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.Listener;
import io.matlang.Matlang;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import java.util.ArrayList;
import java.util.List;

/** Functions, blocks, branches and loops over keys. */
class ProgramsTest {
  private static final String DATA =
"""
CREATE SIZE n = 3;
CREATE MATRIX A (n, n) OVER real;
ALTER MATRIX A SET (1, 2, 2), (2, 3, 3), (3, 1, 4);
CREATE MATRIX v (n, 1) OVER real;
ALTER MATRIX v SET (1, 1, 1), (3, 1, -5);
walk(M, start, k = 2) := { r := start; repeat k { r := M * r; }; r };
""";

  @EveryDatabase
  void aFunctionTakesDefaultsAndNamedArguments(Scratch scratch) {
    try (Calculator on = new Calculator(scratch, DATA + "f(A, k = 2) := A^k;")) {
      on.gives("f(A)", "1 3 6, 2 1 12, 3 2 8");
      on.gives("F(k = 3, A = int(A))", "1 1 24, 2 2 24, 3 3 24");
      on.gives("g(M, u = ones(cols(M))) := M * u; g(A) + g(A, v)", "1 1 2, 2 1 -12, 3 1 8");
      on.gives("k := 2; twice(x) := k * x; k := 5; twice(v)", "1 1 2, 3 1 -10");
      on.gives("trace(M) := sum(M); trace(A)", "1 1 9");
      on.gives("apply(max, v, -v) + map(abs, v) * 4^0.5", "1 1 3, 3 1 15");
      on.gives("over(f, M, c) := map(f, M); c := 2; over(x -> c * x, v, 7)", "1 1 2, 3 1 -10");
    }
  }

  @EveryDatabase
  void aBlockWithLoopsIsAnExpression(Scratch scratch) {
    try (Calculator on = Calculator.both(scratch, DATA)) {
      on.gives("v + 2 * { r := v; repeat 3 { r := A * r; }; r }", "1 1 49, 3 1 -245");
      on.gives("x := v; repeat 2 { x := walk(A, x, k = 3) / 24 }; x", "1 1 1, 3 1 -5");
      on.gives("walk(minplus(A), unit(n, 1))", "2 1 7");
      on.gives("x := 0; repeat nnz(v) { x := x + 3 }; x", "1 1 6");
      on.leftNothingBehind();
    }
  }

  @EveryDatabase(only = TestDatabase.H2)
  void aLoopRunsOnceAndOnlyIfItIsRead(Scratch scratch) {
    try (Calculator on = new Calculator(scratch, DATA + "w := walk(A, v);")) {
      on.gives("w + w", "1 1 -60, 2 1 24");
      on.gives("rows(walk(A, v))", "1 1 3");
      assertThat(on.sent).noneMatch(sql -> sql.startsWith("CREATE"));
      on.session.run("CREATE MATRIX kept AS walk(A, v, 3); DROP MATRIX A", result -> {});
      on.gives("kept", "1 1 24, 3 1 -120");
    }
  }

  @EveryDatabase
  void aBlockGivesSeveralResults(Scratch scratch) {
    try (Calculator on = Calculator.both(scratch, DATA)) {
      on.gives(
          "fib(k) := { a, b := 0, 1; repeat k { a, b := b, a + b }; a, b }; x, y := fib(10); 1000 * x + y",
          "1 1 55089");
      on.gives("parts(M) := { real(M), bool(M) }; a, b := parts(v); sum(a) + nnz(b)", "1 1 -2");
    }
  }

  @EveryDatabase
  void anIfRunsOneArm(Scratch scratch) {
    try (Calculator on = Calculator.both(scratch, DATA)) {
      on.gives("if sum(A) > 1 { x := v } else { x := v / nnz(v - v) } x", "1 1 1, 3 1 -5");
      on.gives("if sum(v) > 0 { 1 } else if sum(v) = 0 { 2 } else { 3 }", "1 1 3");
      on.gives(
          "f(x) := { y := walk(A, x); if sum(x) < 0 { y := -y }; y }; f(v) + f(-v)",
          "1 1 60, 2 1 -24");
      on.gives(
          "x := 6; k := 0; repeat { if map(y -> mod(y, 2), x) = 0 { x := x / 2 } else { x := 3 * x + 1 }; k := k + 1 } until x = 1; k",
          "1 1 8");
      on.gives(
          "i := 0; best := 0; repeat 3 { i := i + 1; if i = 2 { best := 10 * i } }; best",
          "1 1 20");
      on.gives("heavy := sum(A) > 5; if heavy { 1 } else { 2 }", "1 1 1");
      on.fails("{ if sum(v) > 0 { x := 1 }; x }", "'x' has no value");
    }
  }

  @EveryDatabase(only = TestDatabase.H2)
  void aViewCanCallAFunctionWhoseConditionsAreKnown(Scratch scratch) {
    String script =
        "side(M, way = 'out') := if way = 'out' { rowsum(M) } else { colsum(M)' }; CREATE MATRIX VIEW d AS side(A, 'in');";
    new Calculator(scratch, DATA + script).close();
    try (Calculator on = new Calculator(scratch, "")) {
      on.gives("d", "1 1 4, 2 1 2, 3 1 3");
      assertThatThrownBy(
              () ->
                  on.session.run(
                      "CREATE MATRIX VIEW w AS { r := v; repeat 2 { r := A * r }; r }",
                      result -> {}))
          .hasMessageContaining("a loop is not one SELECT");
    }
  }

  @EveryDatabase(trino = true)
  void aForVisitsEachKeyInOrder(Scratch scratch) {
    scratch.sql(
        "CREATE TABLE towns (name VARCHAR(9))",
        "INSERT INTO towns VALUES ('c'), ('a'), ('b')",
        "CREATE TABLE nobody (id INTEGER)");
    try (Calculator on =
        new Calculator(
            scratch,
            DATA + "CREATE SIZE town FROM towns(name); CREATE SIZE none FROM nobody(id);")) {
      on.gives("s := 0; for u in n { s := 10 * s + sum(A * u) }; s", "1 1 423");
      on.gives(
          "{ r := 0 * ones(town); for u in town { r := 2 * r + u }; r }", "a 1 4, b 1 2, c 1 1");
      on.gives(
          "{ s := 7; last := 1; for u in none { s := s + 1; last := sum(u) }; s + last }", "1 1 8");
    }
  }

  @EveryDatabase
  void aFunctionRaisesErrorsAndWarningsInItsOwnWords(Scratch scratch) {
    String script =
"""
root(x) := {
  if sum(x) < 0 { error('the total is ', sum(x), ', which has no root') }
  if nnz(x) < rows(x) { warning('some entries are absent') }
  map(s -> sqrt(s), sum(x))
};
""";
    try (Calculator on = new Calculator(scratch, DATA + script)) {
      List<String> warnings = new ArrayList<>();
      on.session.setListener(
          new Listener() {
            @Override
            public void warning(String message) {
              warnings.add(message);
            }
          });
      on.gives("root(-v)", "1 1 2");
      assertThat(warnings).containsExactly("some entries are absent");
      on.fails(
          "1 + root(v)",
          "(?s)^the total is -4, which has no root.*error\\(.*in this call of root.*1 \\+ root\\(v\\)");
    }
  }

  @EveryDatabase(trino = true)
  void aFormulaReadsScalars(Scratch scratch) {
    try (Calculator on = Calculator.both(scratch, DATA)) {
      on.gives("m := sum(v); map(x -> x / m, A)", "1 2 -0.5, 2 3 -0.75, 3 1 -1");
      on.gives("filter(x -> x > sum(A) / nnz(A), A)", "3 1 4");
      on.gives("none := v[2, 1]; map(x -> x + none + v' * v, v)", "1 1 27, 3 1 21");
      on.gives("sum(u in n: map(x -> x + u' * v, u))", "1 1 2, 2 1 1, 3 1 -4");
      on.gives("square(y) := y * y; map(x -> square(x + 1), v)", "1 1 4, 3 1 16");
    }
  }

  @EveryDatabase(trino = true)
  void stableOverlooksRoundingButNotProgress(Scratch scratch) {
    try (Calculator on = new Calculator(scratch, Calculator.inDatabase().maxRounds(200), DATA)) {
      // The last digit flips in each round, as it does when threads add in another order.
      on.gives(
          "x := 1; repeat { x := (2 + 2.220446049250313e-16 * 2) - x } until stable(x); map(y -> round(y), x)",
          "1 1 1");
      if (scratch.is(TestDatabase.H2, TestDatabase.DUCKDB)) {
        on.gives("x := 0; repeat { x := 1 + x / 2 } until stable(x); x", "1 1 2");
        on.fails("x := 1; repeat { x := -x } until stable(x); x", "has not settled");
      }
    }
  }

  @EveryDatabase(only = {TestDatabase.H2, TestDatabase.POSTGRESQL})
  void explainRunsNothingUnlessItAnalyzes(Scratch scratch) {
    try (Calculator on = new Calculator(scratch, Matlang.builder(), DATA)) {
      assertThat(
              on.session
                  .explain("w := walk(A, v); repeat { w := w / 2 } until norm(w) < 1; w")
                  .text())
          .contains("repeat 2 times, carrying r:", "in each round:", "Placement");
      assertThat(on.sent).noneMatch(sql -> sql.startsWith("CREATE"));
      assertThat(on.session.execute("EXPLAIN ANALYZE MATLANG 2 * walk(A, v)").toString())
          .contains("The program took", "actual rows");
    }
  }
}
