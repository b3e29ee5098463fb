package io.matlang.it.storage;

import static io.matlang.it.TestDatabase.DUCKDB;
import static io.matlang.it.TestDatabase.HSQLDB;
import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import java.util.List;

/** What the first release stored opens whole. */
class FormatOneTest {
  private static Host open(Scratch scratch) throws Exception {
    Fixtures.restore("format1", scratch);
    return new Host(scratch);
  }

  @EveryDatabase(trino = true)
  void declarationsAreReadAndExtended(Scratch scratch) throws Exception {
    Host host = open(scratch);
    assertThat(host.names()).contains("A", "Cost", "Trips", "inv", "mean", "n", "shop");
    assertThat(host.run("mean; sum(inv)")).containsExactly("North South 14", "1 1 8");
    host.run("CREATE MATRIX VIEW twice AS inv * inv; DROP MATRIX VIEW mean");
    assertThat(new Host(scratch).run("trace(twice)")).containsExactly("1 1 16");
    assertThat(host.committedNames()).contains("Trips", "twice").doesNotContain("mean");
  }

  @EveryDatabase(except = HSQLDB)
  void entriesAndLoadedKeysAreAllThere(Scratch scratch) throws Exception {
    Host host = open(scratch);
    assertThat(host.run("A")).containsExactly("1 2 1.5", "2 3 2", "2 4 -1");
    assertThat(host.run("Likes")).containsExactly("Ida fig 2", "Ida plum 1", "Ole fig 5");
    assertThat(host.run("cheapest; sent")).containsExactly("1 4 6", "North 1 2", "Quay 1 7");
  }

  @EveryDatabase(except = HSQLDB)
  void viewsGoOnFollowingTheirTablesBesideNewOnes(Scratch scratch) throws Exception {
    Host host = open(scratch);
    host.run("CREATE INCREMENTAL MATRIX VIEW later AS colsum(A)");
    host.run("ALTER MATRIX A ADD (2, 4, 3); ALTER MATRIX Cost DELETE (2, 4)");
    assertThat(host.run("totals; cheapest")).containsExactly("1 1 1.5", "2 1 4", "1 4 9");
    assertThat(host.run("gram")).containsExactly("2 2 2.25", "3 3 4", "3 4 4", "4 3 4", "4 4 4");
    assertThat(host.run("later")).containsExactly("1 2 1.5", "1 3 2", "1 4 2");
    assertThat(host.run("CHECK MATRIX gram; CHECK MATRIX cheapest")).isEmpty();
    scratch.sql("INSERT INTO trips VALUES ('South', 'North', 1)");
    if (scratch.is(DUCKDB)) {
      host.run("REFRESH MATRIX VIEW sent");
    }
    assertThat(host.run("sent")).containsExactly("North 1 2", "Quay 1 7", "South 1 1");
  }

  @EveryDatabase(except = HSQLDB)
  void refreshUpgradesAViewAndKeepsWhatReadsIt(Scratch scratch) throws Exception {
    Host host = open(scratch);
    scratch.sql("CREATE VIEW report AS SELECT * FROM totals");
    host.run("totals");
    assertThat(
            host.warnings.stream()
                .anyMatch(warning -> warning.matches("(?s).*format 1.*REFRESH MATRIX VIEW totals")))
        .isEqualTo(scratch.is(TestDatabase.POSTGRESQL, TestDatabase.MARIADB, TestDatabase.MYSQL));
    for (String view : List.of("totals", "gram", "cheapest", "sent")) {
      host.run("REFRESH MATRIX VIEW " + view + "; ALTER MATRIX A ADD (1, 1, 1)");
      assertThat(host.run("CHECK MATRIX gram")).isEmpty();
    }
    assertThat(scratch.rows("SELECT * FROM report")).containsExactlyInAnyOrder("1 1 5.5", "2 1 1");
    assertThat(scratch.tables())
        .noneMatch(table -> table.startsWith("matlang_v1_") || table.equals("matlang_lock"));
    assertThat(scratch.rows("SELECT format FROM matlang_catalog")).containsExactly("2");
  }

  @EveryDatabase(except = HSQLDB)
  void viewsAreRefreshedAndDroppedWithoutARest(Scratch scratch) throws Exception {
    Host host = open(scratch);
    assertThat(host.run("REFRESH MATRIX VIEW totals; totals")).containsExactly("1 1 1.5", "2 1 1");
    for (String view : List.of("totals", "gram", "cheapest", "sent")) {
      host.run("DROP MATRIX VIEW " + view + "; ALTER MATRIX A ADD (1, 1, 1)");
    }
    assertThat(scratch.tables())
        .filteredOn(table -> table.startsWith("matlang_"))
        .containsExactly("matlang_catalog", "matlang_declarations");
  }
}
