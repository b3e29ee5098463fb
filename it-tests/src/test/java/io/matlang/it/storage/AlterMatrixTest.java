package io.matlang.it.storage;

import static io.matlang.it.TestDatabase.TRINO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.error.MatlangException.Kind;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import io.matlang.semiring.Semiring;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

class AlterMatrixTest {
  @EveryDatabase
  void followsTheSemiringOnRandomChanges(Scratch scratch) {
    Host host = new Host(scratch);
    Random random = new Random(3);
    for (Semiring semiring : scratch.semirings()) {
      String name = "m_" + semiring;
      boolean bool = semiring.domain() == Semiring.Domain.BOOLEAN;
      host.run("CREATE MATRIX " + name + " (2, 2) OVER " + semiring);
      Map<String, Double> expected = new TreeMap<>();
      for (int step = 0; step < 8; step++) {
        String verb = List.of("ADD", "ADD", "ADD", "SET", "DELETE").get(random.nextInt(5));
        List<String> cells = new ArrayList<>();
        // A few changes are made one by one, and more together.
        for (int i = 0; i < (step % 2 == 0 ? 3 : 7); i++) {
          String position = (1 + random.nextInt(2)) + " " + (1 + random.nextInt(2));
          long value = semiring.signed() ? random.nextInt(-1, 2) : random.nextInt(bool ? 2 : 3);
          cells.add(
              "("
                  + position.replace(" ", ", ")
                  + (verb.equals("DELETE") ? "" : ", " + value)
                  + ")");
          double old = expected.getOrDefault(position, semiring.zero());
          expected.put(
              position,
              verb.equals("DELETE")
                  ? semiring.zero()
                  : verb.equals("SET") ? value : add(semiring, old, (double) value));
        }
        host.run("ALTER MATRIX " + name + " " + verb + " " + String.join(", ", cells));
        expected.values().removeIf(value -> value == semiring.zero());
        assertThat(host.stored(name).stream().map(row -> row.replace("true", "1")))
            .as("%s after %s %s", semiring, verb, cells)
            .containsExactlyElementsOf(
                expected.entrySet().stream()
                    .map(entry -> entry.getKey() + " " + entry.getValue().longValue())
                    .toList());
      }
    }
  }

  private static double add(Semiring semiring, double left, double right) {
    return switch (semiring.addition()) {
      case SUM -> left + right;
      case MIN -> Math.min(left, right);
      case MAX -> Math.max(left, right);
    };
  }

  @EveryDatabase(trino = true)
  void overflowIsAnErrorThatChangesNothing(Scratch scratch) {
    Host host = new Host(scratch);
    host.run(
        """
        CREATE MATRIX I (2, 2) OVER int; ALTER MATRIX I SET (2, 1, 9223372036854775807), (2, 2, -9223372036854775808);
        CREATE MATRIX R (2, 1); ALTER MATRIX R SET (2, 1, 1.7e308)
        """);
    host.refused(
        "ALTER MATRIX I ADD (1, 1, 5), (2, 1, 1)", Kind.OUT_OF_RANGE, "(2, 1)", "overflows int");
    host.refused(
        "ALTER MATRIX I ADD (2, 2, -9223372036854775808)", Kind.OUT_OF_RANGE, "overflows int");
    host.refused(
        "ALTER MATRIX R ADD (1, 1, 5), (2, 1, 1.7e308)", Kind.OUT_OF_RANGE, "overflows real");
    host.refused("ALTER MATRIX R SET (1, 1, 5), (3, 1, 1)", Kind.OUT_OF_RANGE, "outside the size");
    assertThat(host.stored("I"))
        .containsExactly("2 1 9223372036854775807", "2 2 -9223372036854775808");
    assertThat(host.stored("R")).containsExactly("2 1 1.7E308");
  }

  @EveryDatabase
  void sumsOfDoublesAreThoseOfJava(Scratch scratch) {
    Host host = new Host(scratch);
    host.run(
        "CREATE MATRIX A (3, 1); ALTER MATRIX A ADD (1, 1, 0.1), (1, 1, 0.2), (2, 1, 0.1), (2, 1, -0.1), (3, 1, 1e-300)");
    assertThat(host.stored("A")).containsExactly("1 1 " + (0.1 + 0.2), "3 1 1.0E-300");
  }

  @EveryDatabase
  void theTableRefusesWhatIsNoEntry(Scratch scratch) {
    new Host(scratch).run("CREATE MATRIX A (3, 1) OVER nat; ALTER MATRIX A SET (1, 1, 4)");
    for (String row :
        List.of(
            "1, 1, 1",
            "0, 1, 1",
            "4, 1, 1",
            "2, 2, 1",
            "2, 1, 0",
            "2, 1, -1",
            "2, 1, NULL",
            "2, 1, 1E30")) {
      assertThatThrownBy(() -> scratch.sql("INSERT INTO A VALUES (" + row + ")"), row)
          .hasCauseInstanceOf(SQLException.class);
    }
    assertThat(scratch.rows("SELECT col, val FROM A")).containsExactly("1 4");
  }

  @EveryDatabase
  void writersAtOnceLoseNoAddition(Scratch scratch) throws Exception {
    Host host = new Host(scratch);
    host.run("CREATE MATRIX A (2, 2) OVER int");
    Host.together(
        scratch,
        4,
        (writer, index) -> {
          for (int i = 0; i < 8; i++) {
            writer.run("ALTER MATRIX A ADD (2, 2, 1), (1, 1, " + (index % 2 == 0 ? 1 : -1) + ")");
          }
        });
    assertThat(host.stored("A")).containsExactly("2 2 32");
  }

  @EveryDatabase
  void joinsTheCallersTransaction(Scratch scratch) throws SQLException {
    Host host = new Host(scratch);
    host.run("CREATE MATRIX A (2, 2)");
    host.connection.setAutoCommit(false);
    host.run("ALTER MATRIX A SET (1, 1, 1)");
    host.connection.rollback();
    host.run("ALTER MATRIX A SET (2, 2, 2)");
    host.refused("ALTER MATRIX A SET (1, 2, 1), (3, 3, 3)", Kind.OUT_OF_RANGE, "outside");
    host.connection.commit();
    assertThat(scratch.rows("SELECT val FROM A")).containsExactly("2");
  }

  @EveryDatabase(except = TestDatabase.HSQLDB)
  void joinsATransactionThatSqlBegan(Scratch scratch) {
    Host host = new Host(scratch);
    host.run(
        "CREATE MATRIX A (2, 2); BEGIN; ALTER MATRIX A SET (1, 1, 1); ROLLBACK; ALTER MATRIX A SET (2, 2, 2)");
    assertThat(scratch.rows("SELECT val FROM A")).containsExactly("2");
  }

  @EveryDatabase(except = TestDatabase.DUCKDB)
  void anOverflowKeepsTheRestOfTheCallersTransaction(Scratch scratch) throws SQLException {
    Host host = new Host(scratch);
    host.run("CREATE MATRIX A (2, 2) OVER int");
    host.connection.setAutoCommit(false);
    host.run("ALTER MATRIX A SET (2, 2, 9223372036854775807)");
    host.refused("ALTER MATRIX A ADD (1, 1, 1), (2, 2, 1)", Kind.OUT_OF_RANGE, "overflows");
    host.connection.commit();
    assertThat(scratch.rows("SELECT val FROM A")).containsExactly("9223372036854775807");
  }

  @EveryDatabase(only = TRINO)
  void aConnectorThatOnlyAppendsSaysSo(Scratch scratch) {
    Host host = new Host(scratch);
    host.run(
        "CREATE MATRIX A (2, 2); ALTER MATRIX A ADD (1, 1, 1), (1, 1, 2); ALTER MATRIX A DELETE (2, 2)");
    host.refused(
        "ALTER MATRIX A SET (1, 2, 1), (1, 1, 5)",
        Kind.UNSUPPORTED,
        "(1, 1) of A cannot be changed");
    host.refused("ALTER MATRIX A DELETE (1, 1)", Kind.UNSUPPORTED, "(1, 1) of A cannot be changed");
    assertThat(host.stored("A")).containsExactly("1 1 3");
  }
}
