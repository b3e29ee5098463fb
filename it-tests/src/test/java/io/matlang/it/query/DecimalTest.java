package io.matlang.it.query;

import static io.matlang.it.TestDatabase.H2;
import static io.matlang.it.TestDatabase.HSQLDB;
import static io.matlang.it.TestDatabase.POSTGRESQL;
import static io.matlang.it.TestDatabase.SQLITE;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.Matlang;
import io.matlang.Session;
import io.matlang.error.MatlangException;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;

/** The semiring {@code decimal} is exact, or fails. */
class DecimalTest {
  private static final String BIG = "123456789012345678.91";

  private static Session ledger(Scratch scratch) {
    scratch.sql(
        "CREATE TABLE ledger (account INTEGER, qty INTEGER, amount DECIMAL(22, 2), rate DOUBLE PRECISION)",
        "INSERT INTO ledger VALUES (1, 1, 0.1, 0.1E0), (1, 2, 0.1, 0E0), (1, 1, -0.3, 0E0), (2, 3, 19.99, 1234.56E0), (3, 1, "
            + BIG
            + ", 1E-5)");
    Session session = Matlang.builder().fileStatements(true).build().session(scratch.connect());
    session.setOrdered(true);
    session.run(
        "CREATE MATRIX B (3, 1) OVER decimal FROM ledger(account, qty * amount); CREATE MATRIX R (3, 1) FROM ledger(account, rate)",
        result -> {});
    return session;
  }

  private static String show(Session session, String program, Object... arguments) {
    return session.evaluate(program, arguments).toList().stream()
        .map(entry -> entry.row() + ": " + ((BigDecimal) entry.value()).toPlainString())
        .collect(joining(", "));
  }

  @EveryDatabase(except = SQLITE)
  void moneyThatCancelsIsExactlyZero(Scratch scratch) {
    try (Session session = ledger(scratch)) {
      assertThat(show(session, "B")).isEqualTo("2: 59.97, 3: " + BIG);
      assertThat(show(session, "B * 0.1 + B * 0.2 - B * 0.3")).isEmpty();
      assertThat(show(session, "sum(B * ?) / 100", new BigDecimal("1.19")))
          .isEqualTo("1: 1469135789246914.292672");
      assertThat(show(session, "decimal(R)")).isEqualTo("1: 0.1, 2: 1234.56, 3: 0.00001");
      assertThat(show(session, "B .* decimal(R)"))
          .isEqualTo("2: 74036.5632, 3: 1234567890123.4567891");
      assertThat(show(session, "map(x -> round(x * 0.5 * 100) / 100, B)"))
          .isEqualTo("2: 29.98, 3: 61728394506172839.46");
    }
  }

  @EveryDatabase(except = SQLITE)
  void formulasAndLoopsStayExact(Scratch scratch) {
    try (Session session = ledger(scratch)) {
      assertThat(show(session, "filter(x -> x = " + BIG + ", B)")).isEqualTo("3: " + BIG);
      assertThat(show(session, "map(x -> round(x / 7 * 100) / 100, B[2, :])")).isEqualTo("1: 8.57");
      assertThat(show(session, "apply(x -> ceil(x + 0.1) * 0.1, B)")).startsWith("1: 0.1, 2: 6.1,");
      assertThat(show(session, "max(B) + min(B) + nnz(B)")).isEqualTo("1: 123456789012345680.91");
      assertThat(show(session, "s := B[2, :]; repeat 5 { s := s * 1.1; }; s"))
          .isEqualTo("1: 96.5822847");
      assertThatThrownBy(() -> show(session, "map(x -> x / 3, B)"))
          .hasMessageContaining("rounds nothing unasked");
      assertThatThrownBy(() -> show(session, "B / 3"))
          .hasMessageContaining("decimal has no division");
    }
  }

  @EveryDatabase(except = SQLITE, trino = true)
  void whatTheDatabaseWouldRoundIsAnError(Scratch scratch) {
    scratch.sql(
        "CREATE TABLE fine (x DECIMAL(30, 20))",
        "INSERT INTO fine VALUES (0.10000000000000000001)");
    try (Session session = ledger(scratch)) {
      session.run(
          "CREATE MATRIX f (1, 1) OVER decimal FROM fine(x); CREATE MATRIX t (1, 1) OVER decimal; ALTER MATRIX t SET (1, 1, 0.00000003)",
          result -> {});
      Map<String, String> exact =
          Map.of(
              "f",
              "0.10000000000000000001",
              "t * t",
              "0.0000000000000009",
              "decimal(real(t) * 0 + 0.30000000000000004)",
              "0.30000000000000004",
              "pattern(t) * 1e-17 + t",
              "0.00000003000000001");
      exact.forEach(
          (program, value) -> {
            if (scratch.is(POSTGRESQL, H2)) {
              assertThat(show(session, program)).isEqualTo("1: " + value);
            } else {
              assertThatThrownBy(() -> show(session, program), program)
                  .isInstanceOfSatisfying(
                      MatlangException.class,
                      e -> assertThat(e.kind()).isEqualTo(MatlangException.Kind.OUT_OF_RANGE));
            }
          });
      if (!scratch.is(POSTGRESQL, H2)) {
        assertThatThrownBy(() -> session.execute("ALTER MATRIX t ADD (1, 1, 1e-16)"))
            .hasMessageContaining("does not fit a decimal");
        assertThatThrownBy(() -> show(session, "t * ?", new BigDecimal("1.0000000000000001")))
            .isInstanceOf(MatlangException.class);
        assertThatThrownBy(() -> show(session, "B .* B .* B")).isInstanceOf(MatlangException.class);
      }
    }
  }

  @EveryDatabase(except = SQLITE)
  void filesKeepEveryDigit(Scratch scratch, @TempDir Path folder) {
    try (Session session = ledger(scratch)) {
      for (String format : List.of("csv", "mtx", "json")) {
        session.run(
            "SAVE B - decimal(R) TO '%s'; LOAD MATRIX %s (3, 1) OVER decimal FROM '%1$s'"
                .formatted(folder.resolve("b." + format), "from_" + format),
            result -> {});
        assertThat(show(session, "from_" + format))
            .as(format)
            .isEqualTo("1: -0.1, 2: -1174.59, 3: 123456789012345678.90999");
      }
    }
  }

  @EveryDatabase(except = {SQLITE, HSQLDB})
  void anIncrementalViewAddsExactly(Scratch scratch) {
    try (Session session = ledger(scratch)) {
      session.run(
          "CREATE MATRIX A (3, 1) OVER decimal; CREATE INCREMENTAL MATRIX VIEW total (amount) AS sum(A + B)",
          result -> {});
      scratch.sql("UPDATE ledger SET amount = amount + 0.01");
      session.run(
          "ALTER MATRIX A ADD (1, 1, 0.1), (1, 1, 0.2), (2, 1, -" + BIG + "), (3, 1, 0.001)",
          result -> {});
      assertThat(show(session, "total"))
          .isEqualTo(scratch.is(TestDatabase.DUCKDB) ? "1: 60.271" : "1: 60.351");
      session.run("ALTER MATRIX A ADD (1, 1, -0.3); REFRESH MATRIX VIEW total", result -> {});
      assertThat(show(session, "total")).isEqualTo("1: 60.051");
      assertThat(
              scratch.rows(
                  "SELECT COUNT(*) FROM "
                      + (scratch.is(TestDatabase.MARIADB, TestDatabase.MYSQL) ? "A" : "a")))
          .containsExactly("2");
    }
  }

  @EveryDatabase(only = SQLITE)
  void aDatabaseThatHasNoneRefusesItByName(Scratch scratch) {
    scratch.sql("CREATE TABLE t (x DECIMAL(9, 2))");
    try (Session session = Matlang.builder().build().session(scratch.connect())) {
      for (String statement :
          List.of(
              "CREATE MATRIX A (1, 1) OVER decimal",
              "CREATE MATRIX A (1, 1) OVER decimal FROM t(x)",
              "MATLANG decimal(ones(2)) * 0.1")) {
        assertThatThrownBy(() -> session.execute(statement).close(), statement)
            .hasMessageContainingAll("SQLite", "decimal");
      }
    }
  }
}
