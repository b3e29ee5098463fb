package io.matlang.it.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.Matlang;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import java.sql.PreparedStatement;
import java.sql.SQLException;

/** Expressions over tables that were not made for them. */
class OwnTablesTest {
  private static final String ODD = "o'd\\d\n*/ ?";

  private static Calculator flights(Scratch scratch, String semiring) throws SQLException {
    scratch.sql(
        "CREATE TABLE ports (code VARCHAR(20))",
        "INSERT INTO ports VALUES ('b'), ('C'), ('a'), ('a'), (NULL)",
        "CREATE TABLE trips (origin VARCHAR(20), destination VARCHAR(20), seats DECIMAL(9, 1))",
        """
        INSERT INTO trips VALUES ('a', 'b', 2), ('a', 'b', 3), ('a', 'C', 5), ('b', 'C', 0),
          ('b', 'a', NULL), ('C', 'a', 1), ('C', 'b', 4), ('C', 'b', -4), ('x', 'a', 9), (NULL, 'a', 9)""");
    try (PreparedStatement insert =
        scratch.connection().prepareStatement("INSERT INTO ports VALUES (?)")) {
      insert.setString(1, ODD);
      insert.execute();
    }
    return Calculator.both(
        scratch,
        """
        CREATE SIZE port FROM ports(code);
        CREATE MATRIX F (port, port) OVER %s FROM trips(origin, destination, seats);
        CREATE MATRIX N (port, port) OVER nat FROM trips(origin, destination);
        """
            .formatted(semiring));
  }

  @EveryDatabase(trino = true)
  void repeatsAddAndStrayRowsAreLeftOut(Scratch scratch) throws SQLException {
    try (Calculator on = flights(scratch, "int")) {
      on.gives("F", "C a 1, a C 5, a b 5");
      on.gives("F * F", "C C 5, C b 5, a a 5");
      on.gives("F' * ones(port)", "C 1 5, a 1 1, b 1 5");
      on.gives("rowsum(N)", "C 1 3, a 1 3, b 1 2");
      on.gives("nnz(F) + sum(ones(port))", "1 1 7");
      on.gives("mask(N, F)", "C a 1, a C 1, a b 2");
    }
  }

  @EveryDatabase
  void aStoredZeroIsAnEntryInMinplus(Scratch scratch) throws SQLException {
    try (Calculator on = flights(scratch, "minplus")) {
      on.gives("F", "C a 1, C b -4, a C 5, a b 2, b C 0");
    }
  }

  @EveryDatabase
  void labelsSortByTheirCodes(Scratch scratch) throws SQLException {
    try (Calculator on = flights(scratch, "real")) {
      on.gives("indices(port)", "C 1 1, a 1 2, b 1 3, " + ODD + " 1 4");
      on.gives("triu(F)", "C a 1, a b 5");
      on.gives("rowtop(F, 1)", "C a 1, a C 5");
    }
  }

  @EveryDatabase
  void keysStayText(Scratch scratch) throws SQLException {
    try (Calculator on = flights(scratch, "real")) {
      String literal = "'" + ODD.replace("'", "''") + "'";
      on.gives("F * unit(port, 'b') + 2 * unit(port, " + literal + ")", "a 1 5, " + ODD + " 1 2");
      assertThat(on.show("(F + eye(port))[?, :]", ODD)).isEqualTo("1 " + ODD + " 1");
      on.fails("F['x', :]", "the size port has no key 'x'");
    }
  }

  @EveryDatabase
  void aReadOnlySessionMakesNoTable(Scratch scratch) throws SQLException {
    flights(scratch, "real").close();
    try (Calculator on = new Calculator(scratch, Matlang.builder().readOnly(true), "")) {
      on.gives("F * F * F * ones(port)", "C 1 5, a 1 50");
      assertThat(on.sent).noneMatch(sql -> sql.matches("(?is)(CREATE|DECLARE).*"));
      on.gives("x := ones(port); repeat 3 { x := F * x }; x", "C 1 5, a 1 50");
      assertThat(on.sent).noneMatch(sql -> sql.matches("(?is)(CREATE|DECLARE).*"));
    }
    try (Calculator on = new Calculator(scratch, Calculator.inDatabase().readOnly(true), "")) {
      on.fails("x := F; repeat 2 { x := x * F }; x", "a loop");
    }
  }
}
