package io.matlang.it.query;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import io.matlang.Entry;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;

/** Asks for a few keys of results over an application's own tables. */
class ChosenKeysTest {
  private static final String DECLARATIONS =
      """
      CREATE SIZE node FROM nodes(id);
      CREATE MATRIX A (node, node) FROM links(src, dst, weight);
      CREATE MATRIX B (node, node) FROM links(src, dst);
      CREATE MATRIX few (node, 1); ALTER MATRIX few SET (2, 1, 1), (3, 1, 1);
      CREATE MATRIX M (node, node); ALTER MATRIX M SET (2, 3, 1), (3, 1, 1);
      CREATE MATRIX VIEW also AS offdiag(pattern(B)' * pattern(B));
      """;

  private static final List<String> MATRICES =
      List.of(
          "also",
          "A * A",
          "abs(A) * real(int(A))'",
          "filter(x -> x > 1, A + A') * pattern(A)",
          "(B ./ (rowsum(B) * ones(node)')) * A",
          "(A * B) ./ (rowsum(B * B) * ones(node)')",
          "except(A * B, A)",
          "rowtop(A, 2) * (A .* A)");

  /** Some links repeat, cancel, are zero or lead outside the size. */
  private static void fill(Scratch scratch, boolean uniqueNodes) {
    scratch.sql(
        "CREATE TABLE nodes (id INTEGER" + (uniqueNodes ? " NOT NULL PRIMARY KEY)" : ")"),
        "CREATE TABLE links (src INTEGER, dst INTEGER, weight INTEGER)",
        "INSERT INTO nodes VALUES " + tuples(1, 60, i -> "(" + i + ")"),
        """
        INSERT INTO links VALUES (1, 2, 1), (1, 3, 2), (1, 3, 2), (1, 4, 3), (2, 1, 2), (2, 2, 5),
          (2, 3, -1), (2, 4, 7), (2, 4, -7), (3, 1, 4), (3, 2, 0), (3, 5, 1), (3, 5, 1), (4, 2, 6),
          (4, 3, 1), (5, 1, -2), (5, 2, NULL), (2, -1, 1), (-1, 2, 1), (-1, 3, 1), (NULL, 2, 1)
        """);
    if (!uniqueNodes) {
      scratch.sql("INSERT INTO nodes VALUES (1), (2), (3), (NULL)");
    }
  }

  private static String tuples(int first, int last, IntFunction<String> tuple) {
    return IntStream.rangeClosed(first, last).mapToObj(tuple).collect(joining(", "));
  }

  @EveryDatabase(only = {TestDatabase.SQLITE, TestDatabase.POSTGRESQL})
  void aPartAgreesWithTheWhole(Scratch scratch) {
    fill(scratch, true);
    comparePartsOf(scratch, MATRICES);
  }

  @EveryDatabase
  void aSizeMayRepeatItsKeys(Scratch scratch) {
    fill(scratch, false);
    comparePartsOf(scratch, List.of("also"));
  }

  private static void comparePartsOf(Scratch scratch, List<String> matrices) {
    try (Calculator on = Calculator.both(scratch, DECLARATIONS)) {
      for (String matrix : matrices) {
        List<Entry> whole = on.session.evaluate(matrix).toList();
        String e = "(" + matrix + ")";
        agrees(on, e + "[2, :]", whole, (row, col) -> row == 2);
        agrees(on, e + "[:, 3]", whole, (row, col) -> col == 3);
        agrees(on, "diag(few) * " + e, whole, (row, col) -> row == 2 || row == 3);
        agrees(
            on, "M .* " + e, whole, (row, col) -> (row == 2 && col == 3) || (row == 3 && col == 1));
      }
    }
  }

  private static void agrees(
      Calculator on, String part, List<Entry> whole, BiPredicate<Long, Long> within) {
    List<Entry> expected =
        whole.stream()
            .filter(entry -> within.test((Long) entry.row(), (Long) entry.col()))
            .toList();
    List<Entry> actual = on.session.evaluate(part).toList();
    assertThat(actual).as(part).hasSameSizeAs(expected);
    for (int i = 0; i < expected.size(); i++) {
      Entry entry = expected.get(i);
      assertThat(actual.get(i).row()).as(part).isEqualTo(part.endsWith(":]") ? 1L : entry.row());
      assertThat(actual.get(i).col()).as(part).isEqualTo(part.endsWith("3]") ? 1L : entry.col());
      assertThat((Double) actual.get(i).value())
          .as(part)
          .isCloseTo((Double) entry.value(), offset(1e-12));
    }
  }

  @EveryDatabase(only = {TestDatabase.POSTGRESQL, TestDatabase.MARIADB})
  void unrelatedRowsAreNotRead(Scratch scratch) {
    int unrelated = 10_000;
    fill(scratch, true);
    scratch.sql(
        "INSERT INTO nodes VALUES " + tuples(101, 100 + unrelated, i -> "(" + i + ")"),
        "INSERT INTO links VALUES "
            + tuples(
                101, 100 + unrelated, i -> "(%d, %d, 1)".formatted(i, 101 + 7 * i % unrelated)),
        "CREATE INDEX by_src ON links (src)",
        "CREATE INDEX by_dst ON links (dst)");
    try (Calculator on = Calculator.both(scratch, DECLARATIONS)) {
      scratch.sql(
          scratch.is(TestDatabase.POSTGRESQL) ? "ANALYZE" : "ANALYZE TABLE nodes, links, few, M");
      on.session.update("BEGIN");
      assertThat(rowsRead(scratch, on, "sum(A)")).isGreaterThan(unrelated);
      SoftAssertions softly = new SoftAssertions();
      for (String matrix : MATRICES) {
        for (String part : List.of("(%s)[2, :]", "few' * (%s)")) {
          String program = part.formatted(matrix);
          softly.assertThat(rowsRead(scratch, on, program)).as(program).isLessThan(unrelated / 10);
        }
      }
      on.session.update("COMMIT");
      softly.assertAll();
    }
  }

  /** Counts the second run, since the first may measure the tables. */
  private static long rowsRead(Scratch scratch, Calculator on, String program) {
    on.show(program);
    long before = rowsRead(scratch);
    assertThat(on.show(program)).as(program).isNotEmpty();
    return rowsRead(scratch) - before;
  }

  private static long rowsRead(Scratch scratch) {
    String counters =
        scratch.is(TestDatabase.POSTGRESQL)
            ? "SELECT seq_tup_read + COALESCE(idx_tup_fetch, 0) FROM pg_stat_xact_user_tables"
            : "SHOW SESSION STATUS LIKE 'Handler_read%'";
    return scratch.rows(counters).stream()
        .mapToLong(row -> Long.parseLong(row.replaceAll("\\D", "")))
        .sum();
  }

  @EveryDatabase(only = TestDatabase.SQLITE)
  void aSquareReadsItsTableOnce(Scratch scratch) {
    fill(scratch, true);
    try (Calculator on = Calculator.both(scratch, DECLARATIONS)) {
      on.gives("rowsum(A .* A)", "1 1 26, 2 1 30, 3 1 20, 4 1 37, 5 1 4");
      assertThat(on.session.explain("rowsum(A .* A)").text())
          .doesNotContainPattern("(?i)JOIN .?entries_of_a");
    }
  }
}
