package io.matlang.it.storage;

import static io.matlang.it.TestDatabase.MARIADB;
import static io.matlang.it.TestDatabase.MYSQL;
import static io.matlang.it.TestDatabase.POSTGRESQL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.Matlang;
import io.matlang.MatlangCompiler;
import io.matlang.Session;
import io.matlang.error.MatlangException.Kind;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Dialects;
import io.matlang.internal.syntax.ExpressionPrinter;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.types.Matrix;
import io.matlang.it.ArrayColumns;
import io.matlang.it.Clients;
import io.matlang.it.EveryDatabase;
import io.matlang.it.ReadOnlyAccount;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

class ScriptTest {
  private static final Path FLIGHTS =
      Path.of(System.getProperty("matlang.root"), "examples", "flights");

  private static final List<String> TWO_STOPS =
      List.of("AMS DEN 1", "KEF CDG 1", "OSL BOS 2", "OSL DEN 3");

  private static String script(Scratch scratch, String schema) {
    return MatlangCompiler.forText(schema, scratch.database().dialect()).script();
  }

  /** Runs SQL in the database's own client, if it has one, and else statement by statement. */
  private static void apply(Scratch scratch, String sql) throws IOException, InterruptedException {
    if (scratch.is(POSTGRESQL, MARIADB, MYSQL)) {
      Clients.run(scratch, sql);
    } else {
      new Host(scratch).run(sql);
    }
  }

  @EveryDatabase
  void theFlightsExampleGivesAViewThatAnyClientReads(Scratch scratch) throws Exception {
    apply(scratch, Files.readString(FLIGHTS.resolve("tables.sql")));
    apply(scratch, script(scratch, Files.readString(FLIGHTS.resolve("schema.matlang"))));
    String select = "SELECT * FROM two_stops ORDER BY 1, 2";
    assertThat(
            scratch.is(POSTGRESQL, MARIADB, MYSQL)
                ? Clients.run(scratch, select + ";")
                : scratch.rows(select))
        .isEqualTo(TWO_STOPS);
    Host host = new Host(scratch);
    assertThat(host.run("MATLANG two_stops")).isEqualTo(TWO_STOPS);
    assertThat(host.run("MATLANG arrivals['BOS', :]")).containsExactly("1 1 710");
  }

  @EveryDatabase(except = {TestDatabase.SQLITE, TestDatabase.HSQLDB})
  void aScriptBindsExpressionsAndArraysWithNoConnection(Scratch scratch) throws Exception {
    Path shop = FLIGHTS.resolveSibling("shop");
    apply(scratch, Files.readString(shop.resolve("tables.sql")));
    scratch.sql(
        "CREATE TABLE docs (id INTEGER, e " + ArrayColumns.type(scratch, "DOUBLE PRECISION") + ")",
        "INSERT INTO docs VALUES (1, " + ArrayColumns.of(scratch, "3E0, 4E0") + ")");
    String more =
        """
        CREATE MATRIX E (9, 2) FROM docs(id) ARRAY e;  CREATE MATRIX VIEW squares (id, square) AS rowsum(E .* E);
        CREATE MATRIX Units (12, 1) OVER int FROM order_lines(EXTRACT(MONTH FROM ordered_on)%s, qty) WHERE ordered_on > DATE '2025-01-15';
        CREATE INCREMENTAL MATRIX VIEW monthly AS 2 * Units"""
            .formatted(scratch.is(POSTGRESQL) ? "::int" : "");
    apply(scratch, script(scratch, Files.readString(shop.resolve("schema.matlang")) + more));

    assertThat(scratch.rows("SELECT total FROM revenue WHERE product_id = 3"))
        .containsExactly("24.45");
    assertThat(scratch.rows("SELECT * FROM squares")).containsExactly("1 25");
    Host host = new Host(scratch);
    assertThat(host.run("monthly")).containsExactlyInAnyOrder("1 1 6", "2 1 14");
    assertThat(host.run("colsum(parcels)[:, 'weight_g']")).containsExactly("1 1 3215");
    assertThat(host.warnings).isEmpty();
  }

  @EveryDatabase
  void aScriptDeclaresWhatTheStatementsWould(Scratch scratch) throws Exception {
    String schema =
        Files.readString(FLIGHTS.resolve("schema.matlang"))
            + "CREATE SIZE n = 3; CREATE MATRIX A (n, airport) OVER int; twice := 2 * F; CREATE MATRIX B AS twice * ones(airport);";
    Host host = new Host(scratch);
    host.run(Files.readString(FLIGHTS.resolve("tables.sql")) + schema);
    List<String> shown = host.run("SHOW MATRICES");
    List<Matrix> matrices = Stream.of("F", "P", "A", "B", "two_stops").map(host::matrix).toList();
    List<String> copied = host.stored("B");
    host.run(
        "DROP MATRIX VIEW two_stops; DROP MATRIX VIEW arrivals; DROP MATRIX A; DROP MATRIX B; DROP MATRIX F; DROP MATRIX P; DROP SIZE n; DROP SIZE airport");

    assertThat(script(scratch, schema)).isEqualTo(script(scratch, schema));
    apply(scratch, script(scratch, schema));
    assertThat(host.run("SHOW MATRICES")).isEqualTo(shown);
    assertThat(Stream.of("F", "P", "A", "B", "two_stops").map(host::matrix)).isEqualTo(matrices);
    assertThat(host.stored("B")).isEqualTo(copied).contains("OSL 1 6");
    assertThat(host.run("ALTER MATRIX A SET (3, 'OSL', 2); MATLANG A * B"))
        .containsExactly("3 1 12");
    host.refused("DROP MATRIX F", Kind.IN_USE, "two_stops");
  }

  @EveryDatabase(trino = true)
  void namesStayText(Scratch scratch) throws Exception {
    String odd = "q'u" + (scratch.is(TestDatabase.HSQLDB) ? "" : "\"") + "o`t\\e*/ --\n{x}?;é";
    Dialect dialect = Dialects.of(scratch.connection());
    String table = dialect.names().quote("t" + odd);
    String column = dialect.names().quote("c" + odd);
    String label = "l" + odd;
    scratch.sql(
        "CREATE TABLE %s (%s VARCHAR(40))".formatted(table, column),
        "INSERT INTO %s VALUES (%s)".formatted(table, dialect.values().textLiteral(label)));
    Function<String, String> fill =
        text ->
            text.formatted(
                Name.spell("t" + odd),
                Name.spell("c" + odd),
                Name.spell("s" + odd),
                Name.spell("m" + odd),
                Name.spell("v" + odd),
                Name.spell("b" + odd),
                ExpressionPrinter.quote(label));
    String schema =
        fill.apply(
            """
            CREATE SIZE %3$s FROM %1$s(%2$s); CREATE MATRIX %4$s (%3$s, %3$s);
            CREATE MATRIX %6$s (%3$s, 1) FROM %1$s(%2$s); CREATE MATRIX VIEW %5$s AS %4$s[%7$s, :] * %6$s;""");
    String use =
        fill.apply(
            "ALTER MATRIX %4$s SET (%7$s, %7$s, 5); CHECK MATRIX %6$s; MATLANG %5$s; DROP MATRIX VIEW %5$s; DROP MATRIX %4$s; DROP MATRIX %6$s; DROP SIZE %3$s");

    new Host(scratch).run(schema);
    assertThat(new Host(scratch).run(use)).containsExactly("1 1 5");
    apply(scratch, script(scratch, schema));
    assertThat(new Host(scratch).run(use)).containsExactly("1 1 5");
    assertThat(scratch.tables()).hasSize(3);
  }

  @EveryDatabase(only = {TestDatabase.H2, POSTGRESQL, MARIADB, MYSQL})
  void aSchemaFileServesAnAccountThatCanOnlyRead(Scratch scratch) throws Exception {
    new Host(scratch).run(Files.readString(FLIGHTS.resolve("tables.sql")));
    try (ReadOnlyAccount reader = new ReadOnlyAccount(scratch);
        Session session =
            Matlang.builder()
                .schemaFile(FLIGHTS.resolve("schema.matlang"))
                .build()
                .session(reader.connection())) {
      assertThat(
              session.evaluate("two_stops").toList().stream()
                  .map(entry -> Scratch.line(List.of(entry.row(), entry.col(), entry.value()))))
          .isEqualTo(TWO_STOPS);
      assertThatThrownBy(() -> session.update("CREATE SIZE n = 1"))
          .hasMessageContaining("schema file");
    }
    assertThat(scratch.tables()).containsExactly("airports", "flights");
  }
}
