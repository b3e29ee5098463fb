package io.matlang.it.storage;

import static io.matlang.internal.types.Storage.Guarantee.COLS_IN_SIZE;
import static io.matlang.internal.types.Storage.Guarantee.ROWS_IN_SIZE;
import static io.matlang.internal.types.Storage.Guarantee.TYPED_VALUES;
import static io.matlang.internal.types.Storage.Guarantee.UNIQUE_KEYS;
import static io.matlang.it.TestDatabase.DUCKDB;
import static io.matlang.it.TestDatabase.H2;
import static io.matlang.it.TestDatabase.MARIADB;
import static io.matlang.it.TestDatabase.MYSQL;
import static io.matlang.it.TestDatabase.POSTGRESQL;
import static io.matlang.it.TestDatabase.SQLITE;
import static io.matlang.it.TestDatabase.TRINO;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.Entry;
import io.matlang.error.MatlangException.Kind;
import io.matlang.internal.types.Size;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;

class BoundTablesTest {
  private static final String FIRST = "0b5c3a52-7f4e-4c0a-9d57-3f1f6f1a2b01";
  private static final String SECOND = "fb5c3a52-7f4e-4c0a-9d57-3f1f6f1a2b02";

  /** Flights with repeated keys, zeros, NULLs and rows outside the size. */
  private static Host messyFlights(Scratch scratch) {
    scratch.sql(
        "CREATE TABLE airports (code VARCHAR(3))",
        "INSERT INTO airports VALUES ('AMS'), ('BOS'), ('BOS'), ('CDG'), (NULL)",
        "CREATE TABLE flights (origin VARCHAR(3), destination VARCHAR(3), passengers DECIMAL(9, 2))",
        """
        INSERT INTO flights VALUES ('AMS', 'BOS', 1.5), ('AMS', 'BOS', 2), ('BOS', 'CDG', 4),
          ('BOS', 'AMS', 0), ('CDG', 'AMS', NULL), ('CDG', 'BOS', 3), ('CDG', 'BOS', -3),
          ('XXX', 'YYY', 7), ('AMS', NULL, 8)""");
    Host host = new Host(scratch);
    host.run(
        "CREATE SIZE airport FROM airports(code); CREATE MATRIX F (airport, airport) FROM flights(origin, destination, passengers)");
    return host;
  }

  @EveryDatabase(trino = true)
  void rowsOutsideTheSizesAreCountedAndListed(Scratch scratch) {
    Host host = messyFlights(scratch);
    assertThat(host.warnings)
        .singleElement()
        .asString()
        .contains("2 rows are outside the sizes", "CHECK MATRIX F");
    assertThat(host.run("CHECK MATRIX F"))
        .containsExactly("XXX YYY 7 row is not in airport", "AMS null 8 col is not in airport");
    assertThat(host.matrix("F").storage().guarantees()).isEmpty();

    host.run(
        "CREATE MATRIX N (airport, airport) OVER nat FROM flights(origin, destination, passengers)");
    assertThat(host.warnings.get(1)).contains("2 rows have a value that nat lacks");
    assertThat(host.run("CHECK MATRIX N"))
        .contains("AMS BOS 1.5 val is not in nat", "CDG BOS -3 val is not in nat");
  }

  @EveryDatabase
  void aBoundTableIsNeverAlteredOrDropped(Scratch scratch) {
    Host host = messyFlights(scratch);
    host.refused("ALTER MATRIX F DELETE ('AMS', 'BOS')", Kind.UNSUPPORTED, "never changes");
    host.run("DROP MATRIX F; DROP SIZE airport");
    assertThat(scratch.rows("SELECT COUNT(*) FROM flights")).containsExactly("9");
    assertThat(scratch.rows("SELECT COUNT(*) FROM airports")).containsExactly("5");
  }

  @EveryDatabase
  void constraintsProveGuarantees(Scratch scratch) {
    scratch.sql(
        "CREATE TABLE airports (id INTEGER PRIMARY KEY, code VARCHAR(3) NOT NULL UNIQUE, city VARCHAR(9) UNIQUE)",
        """
        CREATE TABLE routes (a VARCHAR(3) NOT NULL, b VARCHAR(3), km DOUBLE PRECISION, UNIQUE (b, a),
          FOREIGN KEY (a) REFERENCES airports (code), FOREIGN KEY (b) REFERENCES airports (code))""");
    Host host = new Host(scratch);
    host.run(
        """
        CREATE SIZE airport FROM airports(code); CREATE SIZE city FROM airports(city);
        CREATE MATRIX R (airport, airport) FROM routes(a, b, km);
        CREATE MATRIX v (airport, 1) OVER int FROM routes(a, km)""");
    assertThat(((Size.Keyed) host.catalog.schema().size("airport").orElseThrow()).unique())
        .isTrue();
    assertThat(((Size.Keyed) host.catalog.schema().size("city").orElseThrow()).unique()).isFalse();
    // SQLite enforces no types, and most databases let a session switch foreign keys off.
    assertThat(host.matrix("R").storage().guarantees())
        .isEqualTo(
            scratch.is(SQLITE)
                ? Set.of(UNIQUE_KEYS)
                : scratch.is(TestDatabase.POSTGRESQL) || scratch.is(TestDatabase.DUCKDB)
                    ? Set.of(UNIQUE_KEYS, ROWS_IN_SIZE, TYPED_VALUES)
                    : Set.of(UNIQUE_KEYS, TYPED_VALUES));
    assertThat(host.matrix("v").storage().guarantees())
        .contains(COLS_IN_SIZE)
        .doesNotContain(UNIQUE_KEYS, TYPED_VALUES);
  }

  @EveryDatabase(only = {POSTGRESQL, SQLITE})
  void aPartialIndexProvesNothing(Scratch scratch) {
    scratch.sql(
        "CREATE TABLE t (i INTEGER, x INTEGER)",
        "CREATE UNIQUE INDEX some_rows ON t (i) WHERE x > 0",
        "CREATE UNIQUE INDEX mixed ON t (i, (x + 1))");
    Host host = new Host(scratch);
    host.run("CREATE MATRIX v (5, 1) FROM t(i, x)");
    assertThat(host.matrix("v").storage().guarantees()).doesNotContain(UNIQUE_KEYS);
  }

  @EveryDatabase(only = POSTGRESQL)
  void constraintsThatPostgreSqlDoesNotAlwaysEnforceProveNothing(Scratch scratch) {
    scratch.sql(
        "CREATE TABLE k (i int PRIMARY KEY)",
        "CREATE TABLE late (i int NOT NULL UNIQUE DEFERRABLE)",
        "ALTER TABLE late ADD FOREIGN KEY (i) REFERENCES k NOT VALID",
        "CREATE TABLE parent (i int PRIMARY KEY REFERENCES k)",
        "CREATE TABLE child () INHERITS (parent)");
    Host host = new Host(scratch);
    host.run(
        "CREATE SIZE n FROM k(i); CREATE MATRIX u (n, 1) FROM late(i); CREATE MATRIX v (n, 1) FROM parent(i)");
    assertThat(host.matrix("u").storage().guarantees()).doesNotContain(UNIQUE_KEYS, ROWS_IN_SIZE);
    assertThat(host.matrix("v").storage().guarantees()).doesNotContain(UNIQUE_KEYS, ROWS_IN_SIZE);
  }

  @EveryDatabase(trino = true)
  void anOwnMatrixTakesTheKeysOfAnyColumn(Scratch scratch) {
    String uuid = scratch.is(TRINO) ? "UUID '%s'" : "'%s'";
    scratch.sql(
        "CREATE TABLE things (id INTEGER, uid %s, born DATE, tag CHAR(2))"
            .formatted(scratch.is(MYSQL) ? "CHAR(36)" : "UUID"),
        "INSERT INTO things VALUES (-7, %s, %s, 'ab'), (900, %s, NULL, 'cd')"
            .formatted(
                uuid.formatted(FIRST),
                scratch.is(SQLITE) ? "'2020-02-29'" : "DATE '2020-02-29'",
                uuid.formatted(SECOND)));
    Host host = new Host(scratch);
    host.run(
        """
        CREATE SIZE id FROM things(id); CREATE SIZE uid FROM things(uid);
        CREATE SIZE born FROM things(born); CREATE SIZE tag FROM things(tag);
        CREATE MATRIX A (id, uid); ALTER MATRIX A SET (-7, '%2$s', 1), (900, '%1$s', 2);
        CREATE MATRIX B (born, tag); ALTER MATRIX B ADD ('2020-02-29', 'cd', 3), ('2020-02-29', 'cd', 1)
        """
            .formatted(FIRST, SECOND));
    host.refused("ALTER MATRIX A SET (8, '" + FIRST + "', 1)", Kind.DATA, "'8' is no key of id");
    assertThat(host.stored("A")).containsExactly("-7 " + SECOND + " 1", "900 " + FIRST + " 2");
    assertThat(scratch.rows("SELECT t.id, B.val FROM B JOIN things t ON t.tag = B.col"))
        .containsExactly("900 4");
    assertThat(host.run("CHECK MATRIX A; CHECK MATRIX B")).isEmpty();
  }

  @EveryDatabase
  void anEntryWhoseKeyHasLeftIsListedAndCanBeDeleted(Scratch scratch) {
    Host host = messyFlights(scratch);
    host.run(
        "CREATE MATRIX v (airport, 1); ALTER MATRIX v SET ('AMS', 1, 2); DELETE FROM airports WHERE code = 'AMS'");
    assertThat(host.run("CHECK MATRIX v")).containsExactly("AMS 1 2 row is not in airport");
    assertThat(host.run("ALTER MATRIX v DELETE ('AMS', 1); CHECK MATRIX v")).isEmpty();
  }

  @EveryDatabase(only = {MARIADB, MYSQL})
  void unsignedColumnsTakeNegativeResults(Scratch scratch) {
    scratch.sql(
        "CREATE TABLE t (i BIGINT UNSIGNED PRIMARY KEY, x BIGINT UNSIGNED NOT NULL)",
        "INSERT INTO t VALUES (1, 2)");
    Host host = new Host(scratch);
    host.run("CREATE MATRIX v (3, 1) OVER int FROM t(i, x)");
    assertThat(host.run("MATLANG -3 * v")).containsExactly("1 1 -6");
    assertThat(host.run("MATLANG map((i, j, x) -> i - 5, v)")).containsExactly("1 1 -4");
  }

  @EveryDatabase(only = {MARIADB, MYSQL})
  void aKeyIsStoredAsTheSizeSpellsIt(Scratch scratch) {
    Host host = messyFlights(scratch);
    host.run("CREATE MATRIX v (airport, 1); ALTER MATRIX v ADD ('ams', 1, 2), ('AMS', 1, 1)");
    assertThat(host.stored("v")).containsExactly("AMS 1 3");
  }

  @EveryDatabase(trino = true)
  void bindsAViewInAnotherSchema(Scratch scratch) {
    String other = scratch.name() + "_b";
    scratch.sql(scratch.is(SQLITE) ? "ATTACH ':memory:' AS " + other : "CREATE SCHEMA " + other);
    try {
      Host host = new Host(scratch);
      if (scratch.is(SQLITE)) {
        host.run("ATTACH ':memory:' AS " + other);
      }
      host.run(
          """
          CREATE TABLE %1$s.t (i SMALLINT, x REAL); INSERT INTO %1$s.t VALUES (1, 2), (9, 1);
          CREATE VIEW %1$s.w AS SELECT i, x FROM %1$s.t;
          CREATE MATRIX v (3, 1) FROM %1$s.w(I, X)"""
              .formatted(other));
      assertThat(host.run("CHECK MATRIX v")).singleElement().asString().startsWith("9 1 1");
    } finally {
      if (scratch.is(POSTGRESQL, MARIADB, MYSQL, TRINO)) {
        scratch.sql("DROP SCHEMA " + other + (scratch.is(MARIADB, MYSQL) ? "" : " CASCADE"));
      }
    }
  }

  @EveryDatabase(only = {H2, POSTGRESQL, DUCKDB, MARIADB, MYSQL})
  void aBindingThatCannotWorkSaysWhy(Scratch scratch) {
    Host host = messyFlights(scratch);
    host.refused(
        "CREATE MATRIX X (5, 5) FROM flights(origin, destination)",
        Kind.TYPE,
        "are integers",
        "CREATE SIZE");
    host.refused(
        "CREATE MATRIX X (airport, 1) FROM flights(origin, destination)", Kind.TYPE, "are numbers");
    host.refused(
        "CREATE MATRIX X (airport, airport) FROM flights(origin)", Kind.TYPE, "(row, col, value)");
    assertThat(
            host.refused("CREATE SIZE s FROM flihgts(origin)", Kind.UNKNOWN_NAME, "unknown table")
                .getMessage())
        .containsIgnoringCase("did you mean flights?");
    assertThat(
            host.refused("CREATE SIZE s FROM flights(orign)", Kind.UNKNOWN_NAME, "unknown column")
                .getMessage())
        .containsIgnoringCase("did you mean origin?");
    assertThat(host.names()).containsExactly("F", "airport");
  }

  @EveryDatabase(trino = true)
  void repeatedKeysAreAddedAndTheRestIsAbsent(Scratch scratch) {
    Host host = messyFlights(scratch);
    assertThat(host.run("MATLANG F")).containsExactly("AMS BOS 3.5", "BOS CDG 4");
    assertThat(host.run("MATLANG F * F + eye(airport)"))
        .containsExactly("AMS AMS 1", "AMS CDG 14", "BOS BOS 1", "CDG CDG 1");
    String flights = " FROM flights(origin, destination, passengers); MATLANG ";
    assertThat(host.run("CREATE MATRIX D (airport, airport) OVER minplus" + flights + "D"))
        .containsExactly("AMS BOS 1.5", "BOS AMS 0", "BOS CDG 4", "CDG BOS -3");
    assertThat(host.run("CREATE MATRIX B (airport, airport) OVER bool" + flights + "B"))
        .containsExactly("AMS BOS true", "BOS CDG true", "CDG BOS true");
    assertThat(host.run("CREATE MATRIX d2 (1, airport) OVER nat FROM flights(origin); MATLANG d2"))
        .containsExactly("1 AMS 3", "1 BOS 2", "1 CDG 3");
    assertThat(
            host.run(
                "CREATE MATRIX s (1, 1) FROM flights(passengers); CREATE MATRIX c (1, 1) FROM flights(); MATLANG s; MATLANG c"))
        .containsExactly("1 1 22.5", "1 1 9");
  }

  @EveryDatabase
  void valuesMayHaveAnyNumericType(Scratch scratch) {
    List<String> types =
        List.of(
            "SMALLINT",
            "INTEGER",
            "BIGINT",
            "DECIMAL(20, 0)",
            "NUMERIC(9, 3)",
            "REAL",
            "DOUBLE PRECISION");
    scratch.sql(
        IntStream.range(0, types.size())
            .mapToObj(i -> "x" + i + " " + types.get(i))
            .collect(joining(", ", "CREATE TABLE t (i SMALLINT, flag BOOLEAN, ", ")")),
        "INSERT INTO t VALUES (1, TRUE"
            + ", 30000".repeat(types.size())
            + "), (1, FALSE"
            + ", 30000".repeat(types.size())
            + "), (2, FALSE"
            + ", 0".repeat(types.size())
            + ")");
    Host host = new Host(scratch);
    for (int i = 0; i < types.size(); i++) {
      String script =
          "CREATE MATRIX r%1$d (2, 1) FROM t(i, x%1$d); CREATE MATRIX n%1$d (2, 1) OVER int FROM t(i, x%1$d); r%1$d .* r%1$d; n%1$d .* n%1$d";
      assertThat(host.run(script.formatted(i)))
          .as(types.get(i))
          .containsExactly("1 1 3600000000", "1 1 3600000000");
    }
    assertThat(host.run("CREATE MATRIX b (2, 1) OVER bool FROM t(i, flag); MATLANG b"))
        .containsExactly("1 1 true");
    assertThat(host.warnings).isEmpty();
  }

  @EveryDatabase(trino = true)
  void aValueThatTheSemiringLacksIsAnErrorAndNeverAWrongNumber(Scratch scratch) {
    scratch.sql(
        "CREATE TABLE t (i INTEGER, half DOUBLE PRECISION, debt INTEGER)",
        "INSERT INTO t VALUES (1, 1.5, -1)");
    Host host = new Host(scratch);
    host.run(
        "CREATE MATRIX h (2, 1) OVER int FROM t(i, half); CREATE MATRIX d (2, 1) OVER nat FROM t(i, debt)");
    host.refused("MATLANG h", Kind.OUT_OF_RANGE, "");
    host.refused("MATLANG d", Kind.OUT_OF_RANGE, "");
  }

  @EveryDatabase(trino = true, except = MYSQL)
  void resultsCarryTheUsersKeys(Scratch scratch) {
    String uuid = scratch.is(TRINO) ? "UUID '%s'" : "'%s'";
    scratch.sql(
        "CREATE TABLE t (id INTEGER, uid UUID)",
        "INSERT INTO t VALUES (-7, %s), (900, %s)"
            .formatted(uuid.formatted(FIRST), uuid.formatted(SECOND)));
    Host host = new Host(scratch);
    host.run(
        "CREATE SIZE id FROM t(id); CREATE SIZE uid FROM t(uid); CREATE MATRIX A (id, uid) FROM t(id, uid)");
    assertThat(host.session.evaluate("A").toList())
        .containsExactly(
            new Entry(-7L, UUID.fromString(FIRST), 1.0),
            new Entry(900L, UUID.fromString(SECOND), 1.0));
    assertThat(host.session.evaluate("A[:, ?]", UUID.fromString(SECOND)).toList())
        .containsExactly(new Entry(900L, 1L, 1.0));
    assertThat(host.run("A[:, '" + FIRST + "']")).containsExactly("-7 1 1");
  }

  @EveryDatabase
  void aColumnMayBeNamedLikeAFunction(Scratch scratch) {
    Host host = new Host(scratch);
    String user =
        host.database.dialect().names().quote(host.database.dialect().names().fold("user"));
    scratch.sql(
        "CREATE TABLE ratings (" + user + " VARCHAR(9), pi INTEGER)",
        "INSERT INTO ratings VALUES ('ann', 4)");
    assertThat(
            host.run(
                "CREATE SIZE s FROM ratings(user); CREATE MATRIX v (s, 1) FROM ratings(user, pi); v + ones(s)"))
        .containsExactly("ann 1 5");
  }
}
