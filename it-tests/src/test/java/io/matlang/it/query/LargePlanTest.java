package io.matlang.it.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.Entries;
import io.matlang.Entry;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import java.math.BigInteger;
import java.util.List;
import java.util.OptionalLong;

/** Expressions that are long, or whose results or intermediate matrices are enormous. */
class LargePlanTest {
  private static final String SCHEMA =
      """
      CREATE SIZE n = 1000000000000;
      CREATE MATRIX A (n, n) OVER real;
      CREATE MATRIX v (n, 1) OVER real;
      ALTER MATRIX A SET (1, 2, 1), (2, 3, 1), (3, 1, 1);
      ALTER MATRIX v SET (1, 1, 5), (1000000000000, 1, 7);
      """;

  @EveryDatabase
  void runsLongChains(Scratch scratch) {
    try (Calculator on = Calculator.both(scratch, SCHEMA)) {
      on.gives("A * ".repeat(200) + "v", "2 1 5");
      on.gives("A * ".repeat(200) + "A", "1 1 1, 2 2 1, 3 3 1");
      on.gives("sum(" + "(A + A') * ".repeat(50) + "v)", "1 1 5.62949953421312E15");
      on.gives("A .* ".repeat(100) + "A", "1 2 1, 2 3 1, 3 1 1");
      on.gives("v + ".repeat(549) + "v", "1 1 2750, 1000000000000 1 3850");
      on.leftNothingBehind();
    }
  }

  @EveryDatabase
  void neverComputesADenseOperand(Scratch scratch) {
    try (Calculator on = Calculator.both(scratch, SCHEMA)) {
      on.gives("mask(map(x -> x + 1, ones(n) * ones(n)' + A), A')", "1 3 2, 2 1 2, 3 2 2");
      on.gives("A ./ (rowsum(2 * A) * ones(n)')", "1 2 0.5, 2 3 0.5, 3 1 0.5");
      on.gives("v' * except(ones(n), rowsum(A))", "1 1 7");
      on.gives("v .* indices(n)", "1 1 5, 1000000000000 1 7000000000000");
      on.gives("A * tril(ones(n) * ones(n)') * v", "1 1 5, 2 1 5, 3 1 5");
      on.gives("except(A + A^3, eye(n))", "1 2 1, 2 3 1, 3 1 1");
      on.gives("(eye(n) + A)[2, :]", "1 2 1, 1 3 1");
      on.gives("nnz(eye(n))", "1 1 1000000000000");
    }
  }

  @EveryDatabase
  void aLimitReachesThePlan(Scratch scratch) {
    try (Calculator on = Calculator.both(scratch, SCHEMA)) {
      on.session.setLimit(OptionalLong.of(300));
      for (String program :
          List.of(
              "eye(n) + A",
              "v * ones(n)' + ones(n) * v'",
              "tril(ones(n) * ones(n)')",
              "indices(n)",
              "except(ones(n), v)",
              "v * ones(n)'")) {
        List<Entry> entries = on.session.evaluate(program).toList();
        assertThat(entries).as(program).hasSize(300).doesNotHaveDuplicates();
        Entry last = entries.get(299);
        String lookUp = "(%s)[%s, %s]".formatted(program, last.row(), last.col());
        assertThat(on.session.evaluate(lookUp).toList())
            .containsExactly(new Entry(1L, 1L, last.value()));
      }
      assertThat(on.session.evaluate("A * A").toList()).hasSize(3);
    }
  }

  @EveryDatabase(only = {TestDatabase.H2, TestDatabase.DUCKDB})
  void streamsAnOuterProductFromItsFactors(Scratch scratch) {
    try (Calculator on = Calculator.both(scratch, SCHEMA)) {
      try (Entries entries = on.session.evaluate("v * ones(n)'")) {
        assertThat(entries.knownCount()).contains(BigInteger.valueOf(2_000_000_000_000L));
        assertThat(entries.stream().limit(2))
            .containsExactly(new Entry(1L, 1L, 5.0), new Entry(1L, 2L, 5.0));
      }
      try (Entries entries = on.session.evaluate("v * indices(60000)'")) {
        assertThat(entries.stream().mapToDouble(entry -> (Double) entry.value()).sum())
            .isEqualTo(12.0 * 30_000 * 60_001);
      }
    }
  }

  @EveryDatabase
  void closingEarlyDropsTheTemporaryTables(Scratch scratch) {
    try (Calculator on = Calculator.both(scratch, SCHEMA)) {
      try (Entries entries = on.session.evaluate("A * ".repeat(60) + "(v + rowsum(A))")) {
        assertThat(entries.iterator().next()).isEqualTo(new Entry(1L, 1L, 6.0));
      }
      on.leftNothingBehind();
    }
  }

  @EveryDatabase
  void countsRangesPastRecursionLimits(Scratch scratch) {
    try (Calculator on = new Calculator(scratch, "")) {
      on.gives("sum(indices(5000))", "1 1 12502500");
      on.gives("indices(0)", "");
      on.gives("sum(x in 0: 3)", "");
    }
  }
}
