package io.matlang.it.storage;

import static io.matlang.it.TestDatabase.MARIADB;
import static io.matlang.it.TestDatabase.POSTGRESQL;
import static io.matlang.it.TestDatabase.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.MatlangCompiler;
import io.matlang.it.Clients;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The script from one schema to another leaves what a fresh install would. */
class MigrationTest {
  private static final String[] TABLES = {
    "CREATE TABLE t (i INTEGER NOT NULL, j INTEGER NOT NULL, x DOUBLE PRECISION, y DOUBLE PRECISION, PRIMARY KEY (i, j))",
    "INSERT INTO t VALUES (1, 2, 3, 30), (2, 2, 4, 40), (3, 1, 5, 50)"
  };

  @TempDir Path folder;

  private static String randomSchema(Random random) {
    Function<List<String>, String> any = choices -> choices.get(random.nextInt(choices.size()));
    List<String> matrices = new ArrayList<>(List.of("A"));
    StringBuilder schema =
        new StringBuilder(
            "CREATE SIZE n = %s; CREATE MATRIX A (n, n) FROM t(i, j, %s); CREATE MATRIX S (n, n);\n"
                .formatted(any.apply(List.of("3", "3", "4")), any.apply(List.of("x", "x", "y"))));
    for (String view : List.of("p", "q", "r")) {
      if (random.nextInt(4) > 0) {
        schema.append(
            "CREATE %s MATRIX VIEW %s AS %s %s %s;\n"
                .formatted(
                    any.apply(List.of("", "INCREMENTAL", "MATERIALIZED")),
                    view,
                    any.apply(matrices),
                    any.apply(List.of("*", "+")),
                    any.apply(List.of("A", "A'"))));
        matrices.add(view);
      }
    }
    return schema.toString();
  }

  private static List<Object> state(Scratch scratch) {
    Host host = new Host(scratch);
    scratch.sql("UPDATE t SET x = x + 1");
    List<Object> state =
        new ArrayList<>(
            List.of(
                scratch.tables(),
                scratch.rows("SELECT definition FROM matlang_declarations ORDER BY name")));
    host.names().stream()
        .filter(name -> name.matches("[pqr]"))
        .forEach(view -> state.add(host.run(view)));
    scratch.sql("UPDATE t SET x = x - 1");
    assertThat(host.warnings).isEmpty();
    return state;
  }

  private Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "schema", ".matlang"), text);
  }

  @EveryDatabase(only = {POSTGRESQL, MARIADB, SQLITE})
  void randomSchemasFollowOneAnother(Scratch scratch) throws Exception {
    Random random = new Random(Long.getLong("matlang.test.seed", 1));
    String dialect = scratch.database().dialect();
    String schema = randomSchema(random);
    scratch.sql(TABLES);
    Clients.run(
        scratch,
        MatlangCompiler.forText(schema, dialect).script() + "INSERT INTO S VALUES (1, 1, 7);");
    for (int step = 0; step < 5; step++) {
      String next = randomSchema(random);
      MatlangCompiler compiler = MatlangCompiler.forText(next, dialect).allowingDataLoss();
      Clients.run(scratch, compiler.scriptFrom(file(schema)));
      try (Scratch fresh = scratch.database().scratch()) {
        fresh.sql(TABLES);
        Clients.run(fresh, compiler.script());
        // A materialized view that was left alone has the same data to show as a new one.
        assertThat(state(scratch)).as("%s to %s", schema, next).isEqualTo(state(fresh));
      }
      assertThat(scratch.rows("SELECT * FROM S")).containsExactly("1 1 7");
      schema = next;
    }
  }

  @EveryDatabase(only = {POSTGRESQL, MARIADB, SQLITE})
  void aLiveCatalogOfFormatOneIsTakenToANewSchema(Scratch scratch) throws Exception {
    Fixtures.restore("format1", scratch);
    scratch.sql(TABLES);
    MatlangCompiler compiler =
        MatlangCompiler.forText(
            "CREATE MATRIX B (3, 3) FROM t(i, j, x); CREATE INCREMENTAL MATRIX VIEW totals AS colsum(B .* B)",
            scratch.database().dialect());
    assertThatThrownBy(() -> compiler.scriptFrom(scratch.connection()))
        .hasMessageContainingAll(
            "would lose stored entries", "matrix 'A' is dropped", "--allow-data-loss");
    String script = compiler.allowingDataLoss().scriptFrom(scratch.connection());
    assertThat(script)
        .contains("LOSES STORED ENTRIES", "Triggers: adds some to t; drops some from");
    // The table's key spares the view a copy of it.
    assertThat(script.split("CREATE TABLE \\S*_tally"))
        .hasSizeLessThan(compiler.script().split("CREATE TABLE \\S*_tally").length);
    Clients.run(scratch, script);
    assertThat(new Host(scratch).run("INSERT INTO t VALUES (3, 3, 1, 1); totals"))
        .containsExactly("1 1 25", "1 2 25", "1 3 1");
    assertThat(scratch.tables())
        .noneMatch(table -> table.startsWith("matlang_v1_") || table.equals("matlang_lock"));
    assertThat(compiler.scriptFrom(scratch.connection()))
        .contains("Creates: nothing", "Drops: nothing")
        .doesNotContain("Changes:");
  }

  @EveryDatabase(only = {POSTGRESQL, MARIADB, SQLITE})
  void aScriptStopsAtACatalogThatItDoesNotExpect(Scratch scratch) throws Exception {
    new Host(scratch).run("CREATE MATRIX VIEW v AS ones(2)");
    String script =
        MatlangCompiler.forText("", scratch.database().dialect())
            .scriptFrom(file("CREATE MATRIX VIEW v AS ones(3)"));
    assertThatThrownBy(() -> Clients.run(scratch, script))
        .hasMessageContaining("not the one that this script starts from");
    assertThat(scratch.tables()).contains("v");
  }

  @EveryDatabase(only = MARIADB)
  void whatAFailedScriptLeavesOfAViewCanBeDropped(Scratch scratch) {
    scratch.sql(TABLES);
    String script =
        MatlangCompiler.forText(
                "CREATE MATRIX A (3, 3) FROM t(i, j, x); CREATE INCREMENTAL MATRIX VIEW v AS sum(map(x -> sqrt(x - 4), A))",
                "mariadb")
            .script();
    assertThatThrownBy(() -> Clients.run(scratch, script)).hasMessageContaining("square root");
    new Host(scratch).run("DROP MATRIX VIEW v; DELETE FROM t");
    assertThat(scratch.tables()).containsExactly("matlang_catalog", "matlang_declarations", "t");
  }

  @Test
  void onlyAShrinkingSizeLosesEntriesAndWhatIsUnchangedIsNotTouched() throws IOException {
    String rest = "CREATE MATRIX S (n, n); CREATE MATRIX Other (2, 2);";
    MatlangCompiler compiler = MatlangCompiler.forText("CREATE SIZE n = 4;" + rest, "postgresql");
    assertThat(compiler.scriptFrom(file("CREATE SIZE n = 3;" + rest)))
        .contains("Changes: size 'n', matrix 'S'", "CONSTRAINT s_row_check")
        .doesNotContainIgnoringCase("other");
    Path larger = file("CREATE SIZE n = 5;" + rest);
    assertThatThrownBy(() -> compiler.scriptFrom(larger))
        .hasMessageContaining("matrix 'S' gets smaller");
  }
}
