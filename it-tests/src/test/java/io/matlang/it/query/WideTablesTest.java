package io.matlang.it.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.matlang.Compute;
import io.matlang.Entry;
import io.matlang.Matlang;
import io.matlang.it.ArrayColumns;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import java.util.List;

/** Wide tables and arrays are read as columns, and give what the same entries give when stored. */
class WideTablesTest {
  private static final List<String> PROGRAMS =
      List.of(
          "X' * X",
          "X * w",
          "X' * diag(y) * X",
          "X' * y",
          "rowsum(X .* X)",
          "sum(X)",
          "colsum(pattern(X))",
          "X[:, 'b']",
          "X * X[2, :]'",
          "X * X'",
          "X' * E",
          "colsum(map(x -> log(abs(x)), X))",
          "n := sum(ones(house)); C := X - ones(house) * colsum(X) / n; C' * C / (n - 1)",
          "X - ones(house) * w'",
          "q := E[1, :]'; (E * q) ./ map(x -> sqrt(x), rowsum(E .* E))");

  private static Calculator houses(Scratch scratch, String filter) {
    scratch.sql(
        "CREATE TABLE houses (id INTEGER, a INTEGER, b DOUBLE PRECISION, price INTEGER, e "
            + ArrayColumns.type(scratch, "DOUBLE PRECISION")
            + ")",
        "INSERT INTO houses VALUES (1, 2, 0.5, 3, %s), (2, NULL, -4, 5, %s), (3, 0, 7, 0, %s), (4, 9, 9, 9, NULL)"
            .formatted(
                ArrayColumns.of(scratch, "3E0, 4E0"),
                ArrayColumns.of(scratch, "0E0, 1E0"),
                ArrayColumns.of(scratch, "2E0, NULL")));
    return new Calculator(
        scratch,
        Matlang.builder().compute(Compute.DATABASE),
        """
        CREATE SIZE house FROM houses(id);
        CREATE MATRIX X (house, feature) FROM houses(id) COLUMNS (1 AS one, a, b) %s;
        CREATE MATRIX E (house, 2) FROM houses(id) ARRAY e;
        CREATE MATRIX y (house, 1) FROM houses(id, price);
        CREATE MATRIX w (feature, 1); ALTER MATRIX w SET ('one', 1, 10), ('b', 1, 2);
        CREATE MATRIX LongX AS X; CREATE MATRIX LongE AS E"""
            .formatted(filter));
  }

  @EveryDatabase
  void columnsGiveWhatEntriesGive(Scratch scratch) {
    try (Calculator calculator = houses(scratch, "WHERE id < 4")) {
      for (String program : PROGRAMS) {
        List<Entry> expected =
            calculator.session.evaluate("X := LongX; E := LongE; " + program).toList();
        List<Entry> actual = calculator.session.evaluate(program).toList();
        assertThat(actual)
            .as(program)
            .isNotEmpty()
            .zipSatisfy(
                expected,
                (entry, wanted) -> {
                  assertThat(List.of(entry.row(), entry.col()))
                      .isEqualTo(List.of(wanted.row(), wanted.col()));
                  assertThat((Double) entry.value())
                      .isCloseTo((Double) wanted.value(), within(1e-12));
                });
      }
    }
  }

  @EveryDatabase(only = {TestDatabase.POSTGRESQL, TestDatabase.DUCKDB})
  void noTableIsTurnedIntoEntries(Scratch scratch) {
    try (Calculator calculator = houses(scratch, "")) {
      for (String program :
          PROGRAMS.stream().filter(each -> !each.matches(".*\\[\\d, :].*")).toList()) {
        assertThat(calculator.session.explain(program).text())
            .as(program)
            .contains("in one pass over X")
            .doesNotContain("AS listed", "UNNEST", "unnest");
      }
    }
  }

  @EveryDatabase(
      only = {TestDatabase.POSTGRESQL, TestDatabase.DUCKDB, TestDatabase.H2, TestDatabase.SQLITE})
  void aValueThatIsNotFiniteIsAnError(Scratch scratch) {
    try (Calculator calculator = houses(scratch, "")) {
      scratch.sql(
          "UPDATE houses SET b = "
              + (scratch.is(TestDatabase.SQLITE) ? "9e999" : "CAST('Infinity' AS DOUBLE PRECISION)")
              + " WHERE id = 1");
      for (String program :
          List.of(
              "X * w",
              "X' * X",
              "pattern(X * w)",
              "colsum(map(x -> min(x, 1), X))",
              "rowsum(X - X .* X)")) {
        calculator.fails(program, "not finite|overflow");
      }
    }
  }
}
