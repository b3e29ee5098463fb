package io.matlang.it.storage;

import static io.matlang.it.TestDatabase.DUCKDB;
import static io.matlang.it.TestDatabase.H2;
import static io.matlang.it.TestDatabase.MARIADB;
import static io.matlang.it.TestDatabase.MYSQL;
import static io.matlang.it.TestDatabase.POSTGRESQL;
import static io.matlang.it.TestDatabase.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.error.MatlangException;
import io.matlang.error.MatlangException.Kind;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import io.matlang.semiring.Semiring;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

class CatalogTest {
  @EveryDatabase(trino = true)
  void anotherConnectionSeesEachChange(Scratch scratch) {
    Host first = new Host(scratch);
    Host second = new Host(scratch);
    assertThat(second.run("SHOW MATRICES")).isEmpty();
    first.run("CREATE SIZE n = 1000000000000; CREATE MATRIX A (n, 1) OVER minplus");
    assertThat(second.run("SHOW MATRICES"))
        .containsExactly("A n 1 minplus table CREATE MATRIX A (n, 1) OVER minplus");
    assertThat(second.matrix("A")).isEqualTo(first.matrix("A"));
    String revision = first.catalog.schema().revision();

    second.refused("DROP SIZE n", Kind.IN_USE, "matrix 'A' needs it");
    assertThat(first.catalog.schema().revision()).isEqualTo(revision);
    second.run("DROP MATRIX A; CREATE MATRIX A (2, n) OVER bool");
    assertThat(first.catalog.schema().revision()).isNotEqualTo(revision);
    assertThat(first.matrix("A").semiring()).isEqualTo(Semiring.BOOL);
    first.run("DROP MATRIX A; DROP SIZE n");
    assertThat(second.names()).isEmpty();
    assertThat(scratch.tables()).containsExactly("matlang_catalog", "matlang_declarations");
  }

  @EveryDatabase
  void readingCreatesNothingAndAbortsNothing(Scratch scratch) throws SQLException {
    scratch.sql("CREATE TABLE t (x INTEGER)");
    Host host = new Host(scratch);
    host.connection.setAutoCommit(false);
    host.run("INSERT INTO t VALUES (1); SHOW MATRICES; DROP MATRIX IF EXISTS A");
    host.refused("CREATE SIZE k FROM missing(x)", Kind.UNKNOWN_NAME, "unknown table");
    host.refused("CREATE SIZE k FROM t(y)", Kind.UNKNOWN_NAME, "unknown column");
    host.connection.commit();
    assertThat(scratch.rows("SELECT x FROM t")).containsExactly("1");
    assertThat(scratch.tables()).containsExactly("t");
  }

  @EveryDatabase(only = {POSTGRESQL, SQLITE, DUCKDB})
  void aRollbackTakesBackDeclarationsAndTheCatalog(Scratch scratch) throws SQLException {
    Host host = new Host(scratch);
    host.connection.setAutoCommit(false);
    host.run("CREATE SIZE n = 2; CREATE MATRIX A (n, n); SHOW MATRICES");
    host.connection.rollback();
    assertThat(host.names()).isEmpty();
    host.run("CREATE SIZE n = 3");
    host.connection.commit();
    assertThat(host.committedNames()).containsExactly("n");
  }

  @EveryDatabase(only = {H2, MARIADB, MYSQL, TestDatabase.HSQLDB})
  void whereDdlCommitsTheDeclarationIsCommittedWithItsTable(Scratch scratch) throws SQLException {
    Host host = new Host(scratch);
    host.connection.setAutoCommit(false);
    host.run("CREATE MATRIX A (2, 2); CREATE SIZE n = 2");
    host.connection.rollback();
    assertThat(host.names()).containsExactly("A");
    assertThat(scratch.tables()).contains("a");
  }

  @EveryDatabase
  void connectionsThatCreateTheCatalogAtOnceAllSucceed(Scratch scratch) throws Exception {
    Host.together(
        scratch,
        4,
        (host, index) ->
            host.run("CREATE SIZE IF NOT EXISTS n = 2; CREATE MATRIX m" + index + " (n, n)"));
    assertThat(new Host(scratch).names()).containsExactly("m0", "m1", "m2", "m3", "n");
  }

  @EveryDatabase
  void aSizeIsNeverDroppedFromUnderANewMatrix(Scratch scratch) throws Exception {
    Host host = new Host(scratch);
    for (int round = 0; round < 4; round++) {
      host.run("DROP MATRIX IF EXISTS A; CREATE SIZE IF NOT EXISTS n = 2");
      AtomicInteger failures = new AtomicInteger();
      Host.together(
          scratch,
          2,
          (racer, index) -> {
            try {
              racer.run(index == 0 ? "CREATE MATRIX A (n, n)" : "DROP SIZE n");
            } catch (MatlangException e) {
              assertThat(e.kind()).as(e.getMessage()).isIn(Kind.IN_USE, Kind.UNKNOWN_NAME);
              failures.incrementAndGet();
            }
          });
      assertThat(failures).hasValue(1);
      assertThat(host.names())
          .isEqualTo(scratch.tables().contains("a") ? List.of("A", "n") : List.of());
    }
  }

  @EveryDatabase
  void aNewerFormatIsRefusedByVersion(Scratch scratch) {
    Host host = new Host(scratch);
    host.run("CREATE SIZE n = 2");
    scratch.sql("UPDATE matlang_catalog SET format = 3", "DROP TABLE matlang_declarations");
    host.refused("SHOW MATRICES", Kind.UNSUPPORTED, "format 3", "up to format 2");
    new Host(scratch).refused("CREATE SIZE m = 1", Kind.UNSUPPORTED, "format 3");
    assertThat(scratch.tables()).containsExactly("matlang_catalog");
  }

  /** Catalogs outlive releases: these rows must be read like this for ever. */
  @EveryDatabase(only = H2)
  void formatOneStaysAsItIs(Scratch scratch) {
    scratch.sql("CREATE TABLE t (k VARCHAR(5) PRIMARY KEY, x DOUBLE PRECISION)");
    new Host(scratch)
        .run(
            "CREATE SIZE n = 2; CREATE SIZE s FROM t(k); CREATE MATRIX v (s, 1) FROM t(k, x); CREATE MATRIX A (n, 3) OVER int");
    assertThat(scratch.rows("SELECT id, format FROM matlang_catalog")).containsExactly("1 1");
    assertThat(
            scratch.rows(
                "SELECT name, kind, REPLACE(facts, CHAR(10), '|') FROM matlang_declarations ORDER BY revision"))
        .containsExactly(
            "n numbered size count=2",
            "s keyed size table.1=T|column=K|keys=TEXT|unique=true|inspected=true",
            "v bound rows=s|cols=1|semiring=real|table.1=T|row=K|val=X"
                + "|guarantees=UNIQUE_KEYS ROWS_IN_SIZE COLS_IN_SIZE TYPED_VALUES|inspected=true|uses.1=s",
            "A table rows=n|cols=3|semiring=int|table.1=A|row=row|col=COL|val=VAL|guarantees="
                + "UNIQUE_KEYS ROWS_IN_SIZE COLS_IN_SIZE TYPED_VALUES ENTRIES_ONLY|inspected=true|uses.1=n");
  }

  @EveryDatabase(only = H2)
  void aMatrixOverAMissingSemiringSparesTheOthers(Scratch scratch) {
    new Host(scratch).run("CREATE SIZE n = 2; CREATE MATRIX A (n, n)");
    scratch.sql("UPDATE matlang_declarations SET facts = REPLACE(facts, '=real', '=fuzzy')");
    Host host = new Host(scratch);
    host.run("CREATE MATRIX B (n, n); DROP MATRIX B");
    host.refused("ALTER MATRIX A SET (1, 1, 1)", Kind.UNKNOWN_NAME, "'fuzzy'");
    host.refused("DROP SIZE n", Kind.IN_USE, "matrix 'A'");
  }

  @EveryDatabase(trino = true)
  void namesThatTheDatabaseWouldConfuseAreRefused(Scratch scratch) {
    scratch.sql("CREATE TABLE mine (x INTEGER)", "INSERT INTO mine VALUES (1)");
    Host host = new Host(scratch);
    host.run("CREATE SIZE m = 2; CREATE MATRIX M (m, m); CREATE MATRIX Ab (1, 1)");
    host.refused("CREATE MATRIX M (1, 1)", Kind.DUPLICATE_NAME, "matrix 'M' already exists");
    host.refused("CREATE MATRIX mine (1, 1)", Kind.DUPLICATE_NAME, "already has a table");
    host.refused("CREATE MATRIX matlang_catalog (1, 1)", Kind.DUPLICATE_NAME, "catalog");
    host.refused("CREATE MATRIX " + "é".repeat(600) + " (1, 1)", Kind.LIMIT, "bytes");
    host.refused("DROP MATRIX VIEW M", Kind.TYPE, "write DROP MATRIX M");
    if (!scratch.is(MARIADB, MYSQL)) {
      host.refused("CREATE MATRIX aB (1, 1)", Kind.DUPLICATE_NAME, "matrix 'Ab'");
    }
    assertThat(scratch.rows("SELECT x FROM mine")).containsExactly("1");
  }

  @EveryDatabase
  void aFailureAfterTheTableWasMadeLeavesNoTable(Scratch scratch) {
    Host host = new Host(scratch);
    host.run("CREATE SIZE n = 2");
    scratch.sql("DROP TABLE matlang_declarations");
    scratch.sql(
        "CREATE TABLE matlang_declarations (name VARCHAR(9), revision BIGINT, kind VARCHAR(20) CHECK (kind <> 'table'), definition VARCHAR(99), facts VARCHAR(999))");
    assertThatThrownBy(() -> host.run("CREATE MATRIX A (2, 2)"))
        .isInstanceOf(MatlangException.class);
    assertThat(scratch.tables()).containsExactly("matlang_catalog", "matlang_declarations");
    assertThat(host.names()).doesNotContain("A");
  }

  @EveryDatabase(only = {H2, POSTGRESQL, TestDatabase.HSQLDB})
  void aDropThatTheDatabaseRefusesKeepsTheDeclaration(Scratch scratch) {
    Host host = new Host(scratch);
    host.run(
        "CREATE MATRIX A (2, 2); ALTER MATRIX A SET (1, 1, 1); CREATE VIEW report AS SELECT val FROM A");
    assertThatThrownBy(() -> host.run("DROP MATRIX A")).isInstanceOf(MatlangException.class);
    assertThat(host.committedNames()).containsExactly("A");
    assertThat(host.stored("A")).containsExactly("1 1 1");
  }

  @EveryDatabase
  void aMatrixMayBeNamedLikeAKeywordOrAnAlias(Scratch scratch) {
    Host host = new Host(scratch);
    for (String name :
        List.of("order", "user", "pi", "value", "row", "stored", "given", "excluded")) {
      String script =
          "CREATE MATRIX %1$s (2, 2); ALTER MATRIX %1$s ADD (1, 1, 1), (1, 1, 2); CHECK MATRIX %1$s; MATLANG %1$s * %1$s";
      assertThat(host.run(script.formatted(name))).as(name).containsExactly("1 1 9");
    }
  }
}
