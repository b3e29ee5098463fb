package io.matlang.it.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.Listener;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import java.sql.SQLException;
import java.util.List;
import java.util.OptionalLong;

class LoopTest {
  private static final String PATH =
      """
      CREATE SIZE n = 6;
      CREATE MATRIX A (n, n) OVER real;
      ALTER MATRIX A SET (1, 2, 1), (2, 3, 1), (3, 4, 1), (1, 4, 9), (4, 5, 2);
      """;

  @EveryDatabase
  void carriesSeveralNames(Scratch scratch) {
    try (Calculator on = Calculator.both(scratch, PATH)) {
      on.gives(
          "a := 1; b := 1; repeat 8 { c := a + b; a := b; b := c }; b + 1000 * c", "1 1 55055");
      on.gives("x := 1; repeat 3 { repeat 2 { x := 2 * x }; x := x + 1 }; x", "1 1 85");
      on.gives("x := 7; repeat 0 { x := x + 1 }; x", "1 1 7");
      on.gives("x := 0; repeat n { x := x + 1 }; x", "1 1 6");
      assertThat(on.show("x := 1; repeat ? { x := ? * x }; x", 3, 5)).isEqualTo("1 1 125");
      on.leftNothingBehind();
    }
  }

  @EveryDatabase
  void stopsAfterTheRoundInWhichItsConditionHolds(Scratch scratch) {
    try (Calculator on = Calculator.both(scratch, PATH)) {
      on.gives("x := 1; repeat { p := x; x := x / 2 } until abs(x - p) < 0.1; x", "1 1 0.0625");
      on.gives("x := 1; repeat 2 { x := 2 * x } until x > 100; x", "1 1 4");
      on.gives(
          "f := unit(n, 1); k := 0; repeat { f := A' * f; k := k + 1 } until nnz(f) = 0 or k > 9; k",
          "1 1 5");
      on.gives("R := bool(A); repeat { R := R + R * R } until stable(R); nnz(R)", "1 1 10");
    }
  }

  @EveryDatabase
  void aMonotoneLoopFeedsBackOnlyItsChanges(Scratch scratch) {
    try (Calculator on = Calculator.both(scratch, PATH)) {
      on.gives(
          "d := unit(n, 1); repeat { d := d + minplus(A)' * d } until stable(d); d",
          "1 1 0, 2 1 1, 3 1 2, 4 1 3, 5 1 5");
      assertThat(on.sent)
          .filteredOn(
              sql -> sql.matches("(?s)MERGE .*|(INSERT|REPLACE) INTO \\S+ SELECT \\* FROM \\S+"))
          .hasSize(scratch.is(TestDatabase.DUCKDB) ? 0 : 5);
      on.gives(
          "d := unit(n, 1); repeat 2 { d := d + minplus(A)' * d }; d",
          "1 1 0, 2 1 1, 3 1 2, 4 1 9, 5 1 11");
      on.gives("R := eye(n); repeat { R := R + R * bool(A) } until stable(R); nnz(R)", "1 1 16");
      on.gives(
          "D := minplus(A); repeat { D := D + D * minplus(A) } until stable(D); D[1, :]",
          "1 2 1, 1 3 2, 1 4 3, 1 5 5");
      on.leftNothingBehind();
    }
  }

  @EveryDatabase(except = TestDatabase.TRINO)
  void aMonotoneLoopGivesWhatWholeRoundsGive(Scratch scratch) {
    try (Calculator on = Calculator.both(scratch, PATH)) {
      for (String step :
          List.of("M' * d", "M * d + M' * d", "M' * (M' * d) + 3 * d", "M' * d + 7 * unit(n, 3)")) {
        for (String start : List.of("unit(n, 4)", "except(ones(n), ones(n))")) {
          String loop = "M := minplus(A); d := minplus(%s); repeat 2 { %s }; d";
          on.gives(
              loop.formatted(start, "d := d + " + step),
              on.show(loop.formatted(start, "e := d + " + step + "; d := e")));
        }
      }
      on.gives(
          "r := bool(unit(n, 3))'; repeat { r := r + r * bool(A) } until stable(r); r",
          "1 3 true, 1 4 true, 1 5 true");
      assertThat(on.show("d := unit(n, ?); repeat 9 { d := d + ? * (minplus(A)' * d) }; d", 3, 10))
          .isEqualTo("3 1 0, 4 1 11, 5 1 23");
      on.leftNothingBehind();
    }
  }

  @EveryDatabase(only = TestDatabase.DUCKDB)
  void manyShortRoundsShareAQueryAndAreStillCounted(Scratch scratch) {
    scratch.sql("CREATE TABLE stops AS SELECT 's' || i AS id FROM generate_series(0, 149) t (i)");
    scratch.sql(
        "CREATE TABLE legs AS SELECT 's' || i AS a, 's' || i + 1 AS b, 1 AS km FROM range(149) t (i)");
    String script =
        """
        CREATE SIZE n FROM stops(id);
        CREATE MATRIX A (n, n) OVER minplus FROM legs(a, b, km);
        """;
    String loop = "d := unit(n, 's0'); repeat %s { d := d + A' * d } %s; nnz(d)";
    try (Calculator on = new Calculator(scratch, Calculator.inDatabase().maxRounds(150), script)) {
      on.gives(loop.formatted("", "until stable(d)"), "1 1 150");
      assertThat(on.sent).filteredOn(sql -> sql.contains("RECURSIVE")).hasSize(3);
      for (int rounds : List.of(1, 63, 64, 65, 128)) {
        on.gives(loop.formatted(rounds, ""), "1 1 " + (rounds + 1));
      }
      on.gives(loop.formatted(1_000_000_000, ""), "1 1 150");
      on.gives(loop.formatted("", "until nnz(d) > 9"), "1 1 10");
      on.leftNothingBehind();
    }
    try (Calculator on = new Calculator(scratch, Calculator.inDatabase().maxRounds(149), "")) {
      on.fails(loop.formatted("", "until stable(d)"), "not settled after 149 rounds");
    }
  }

  @EveryDatabase
  void computesWhatDoesNotChangeOnce(Scratch scratch) {
    try (Calculator on = Calculator.both(scratch, PATH)) {
      on.gives("x := ones(n); repeat 3 { x := map(w -> sqrt(w), A .* A) * x }; x", "1 1 1, 2 1 2");
      assertThat(on.sent)
          .filteredOn(
              sql -> sql.contains("SQRT") && !sql.contains("NO DATA") && !sql.endsWith("LIMIT 0"))
          .hasSize(1);
    }
  }

  @EveryDatabase(except = TestDatabase.HSQLDB)
  void staysInsideTheCallersTransaction(Scratch scratch) throws SQLException {
    try (Calculator on = Calculator.both(scratch, PATH)) {
      scratch.connection().setAutoCommit(false);
      on.session.update("ALTER MATRIX A SET (5, 6, 1)");
      on.gives(
          "d := unit(n, 1); repeat { d := d + minplus(A)' * d } until stable(d); d[6, 1]", "1 1 6");
      scratch.connection().rollback();
      on.gives("A[5, 6]", "");
      scratch.connection().setAutoCommit(true);
    }
  }

  @EveryDatabase
  void aLoopThatNeverSettlesIsStopped(Scratch scratch) {
    try (Calculator on = new Calculator(scratch, Calculator.inDatabase().maxRounds(5), PATH)) {
      on.fails("x := 1; repeat { x := x + 1 } until stable(x); x", "not settled after 5 rounds");
      on.session.setListener(
          new Listener() {
            @Override
            public void progress(String task, long done, OptionalLong total) {
              on.session.cancel();
            }
          });
      on.fails("x := 1; repeat 1000000 { x := x + 1 }; x", "cancel");
      on.leftNothingBehind();
    }
  }

  @EveryDatabase(only = TestDatabase.H2)
  void explainsItsMistakes(Scratch scratch) {
    try (Calculator on = Calculator.both(scratch, PATH)) {
      on.fails("repeat 2 { x := A * x }; x", "reads 'x' before it has a value");
      on.fails(
          "x := A; repeat 2 { x := rowsum(x) }; x",
          "turns 'x' from \\(n × n\\) over real into \\(n × 1\\)");
      on.fails("x := A; repeat { x := x * A } until x > 1; x", "only 1×1 results");
      on.fails("x := A; repeat { x := x * A } until stable(A); x", "names that the loop assigns");
      on.fails("x := A; repeat { x := x * A } until sum(x); x", "expected a condition");
    }
  }
}
