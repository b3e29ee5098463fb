package io.matlang.it.storage;

import static io.matlang.it.TestDatabase.DUCKDB;
import static io.matlang.it.TestDatabase.H2;
import static io.matlang.it.TestDatabase.HSQLDB;
import static io.matlang.it.TestDatabase.MARIADB;
import static io.matlang.it.TestDatabase.MYSQL;
import static io.matlang.it.TestDatabase.POSTGRESQL;
import static io.matlang.it.TestDatabase.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.error.MatlangException.Kind;
import io.matlang.it.ArrayColumns;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/** Views over expressions, wide tables and arrays, and views that name their columns. */
class ViewsOverBindingsTest {
  private static Host shop(Scratch scratch) {
    scratch.sql(
        "CREATE TABLE sales (id INTEGER PRIMARY KEY, item VARCHAR(9), qty INTEGER, price DECIMAL(9, 2), status VARCHAR(9), xs "
            + ArrayColumns.type(scratch, "DOUBLE PRECISION")
            + ")",
        "INSERT INTO sales VALUES (1, 'Pen', 2, 1.25, 'paid', "
            + ArrayColumns.of(scratch, "1E0, 2E0")
            + ")");
    Host host = new Host(scratch);
    host.run(
        """
        CREATE SIZE item FROM sales(LOWER(item)) WHERE status <> 'void';
        CREATE SIZE sale FROM sales(id);
        CREATE MATRIX S (sale, item) FROM sales(id, LOWER(sales.item), qty * price) WHERE status = 'paid';
        CREATE MATRIX X (sale, feature) FROM sales(id) COLUMNS (1 AS one, qty, price);
        CREATE MATRIX E (item, 2) FROM sales(LOWER(item)) ARRAY xs""");
    return host;
  }

  @EveryDatabase
  void aViewNamesItsColumns(Scratch scratch) {
    Host host = shop(scratch);
    host.run(
        "CREATE MATRIX VIEW revenue (product, \"In All\") AS colsum(S); CREATE MATRIX VIEW total (amount) AS sum(revenue)");
    String quoted = host.database.dialect().names().quote("In All");
    assertThat(scratch.rows("SELECT product, " + quoted + " FROM revenue"))
        .containsExactly("pen 2.5");
    assertThat(scratch.rows("SELECT * FROM total WHERE amount > 0")).containsExactly("2.5");
    assertThat(new Host(scratch).run("revenue")).containsExactly("1 pen 2.5");

    host.refused(
        "CREATE MATRIX VIEW v (a, b) AS S", Kind.TYPE, "has 3 columns, not 2", "the keys of sale");
    host.refused("CREATE MATRIX VIEW v (a, A) AS rowsum(S)", Kind.DUPLICATE_NAME, "two columns");
    host.run("DROP MATRIX VIEW total; DROP MATRIX VIEW revenue");
    assertThat(scratch.tables()).doesNotContain("total", "revenue");
  }

  @EveryDatabase(except = HSQLDB)
  void incrementalViewsFollowRandomChanges(Scratch scratch) {
    Host host = shop(scratch);
    Map<String, String> views =
        Map.of(
            "revenue (product, total)",
            "colsum(S)'",
            "gram",
            "X' * X + eye(feature)",
            "lengths",
            "rowsum(E .* E)");
    views.forEach(
        (name, formula) -> host.run("CREATE INCREMENTAL MATRIX VIEW " + name + " AS " + formula));

    Random random = new Random(5);
    for (int step = 0; step < 12; step++) {
      int id = 1 + random.nextInt(4);
      String status =
          List.of("'paid'", "'paid'", "'open'", "'void'", "NULL").get(random.nextInt(5));
      switch (random.nextInt(4)) {
        case 0 -> scratch.sql("UPDATE sales SET status = " + status + " WHERE id >= " + id);
        case 1 ->
            scratch.sql("UPDATE sales SET qty = qty - 1, item = UPPER(item) WHERE id = " + id);
        default ->
            scratch.sql(
                "DELETE FROM sales WHERE id = " + id,
                "INSERT INTO sales VALUES (%d, '%s', %d, %d.5, %s, %s)"
                    .formatted(
                        id,
                        List.of("pen", "Ink").get(random.nextInt(2)),
                        random.nextInt(4),
                        random.nextInt(3),
                        status,
                        ArrayColumns.of(scratch, random.nextInt(3) + "E0, 1E0")));
      }
      for (Map.Entry<String, String> view :
          step % 4 == 3 ? views.entrySet() : Set.<Map.Entry<String, String>>of()) {
        String name = view.getKey().replaceFirst(" .*", "");
        if (scratch.is(DUCKDB) || step == 7) {
          host.run("REFRESH MATRIX VIEW " + name);
        }
        assertThat(host.run(name))
            .as(name)
            .containsExactlyInAnyOrderElementsOf(host.run(view.getValue()));
      }
    }
    scratch.sql("UPDATE sales SET status = 'paid', qty = 3");
    if (!scratch.is(DUCKDB)) {
      assertThat(scratch.rows("SELECT SUM(total) FROM revenue"))
          .isEqualTo(scratch.rows("SELECT SUM(qty * price) FROM sales"));
      assertThat(host.run("CHECK MATRIX revenue")).isEmpty();
    }
    host.run("DROP MATRIX VIEW revenue; DROP MATRIX VIEW gram; DROP MATRIX VIEW lengths");
    assertThat(scratch.tables()).noneMatch(table -> table.matches(".*(revenue|gram|lengths).*"));
  }

  @EveryDatabase(only = {MARIADB, MYSQL, H2, POSTGRESQL})
  void aChangeOfCaseIsSeenWhereTheSizeSeesIt(Scratch scratch) {
    scratch.sql(
        "CREATE TABLE codes (code " + KeyComparisonTest.exact(scratch) + " PRIMARY KEY)",
        "INSERT INTO codes VALUES ('us'), ('US')",
        "CREATE TABLE sales (code "
            + KeyComparisonTest.caseless(scratch)
            + ", amount "
            + (scratch.is(POSTGRESQL) ? "money" : "INTEGER")
            + ")",
        "INSERT INTO sales VALUES ('us', 1), ('US', 10)");
    Host host = new Host(scratch);
    host.run(
        "CREATE SIZE c FROM codes(code); CREATE MATRIX V (c, 1) FROM sales(code, amount); CREATE INCREMENTAL MATRIX VIEW squares AS V .* V");
    assertThat(host.run("squares")).containsExactlyInAnyOrder("us 1 1", "US 1 100");
    scratch.sql("UPDATE sales SET code = 'US'");
    assertThat(host.run("squares")).containsExactly("US 1 121");
  }

  @EveryDatabase(only = SQLITE)
  void aTriggerComparesAsTheTableDoes(Scratch scratch) {
    Host host = shop(scratch);
    host.run(
        "CREATE MATRIX two (1, 1) FROM sales() WHERE qty = '2'; CREATE INCREMENTAL MATRIX VIEW pairs AS two");
    scratch.sql("INSERT INTO sales (id, qty) VALUES (2, 2)");
    assertThat(host.run("pairs")).containsExactly("1 1 2");
  }

  @EveryDatabase(except = HSQLDB)
  void whatDependsOnMoreThanItsRowIsRefused(Scratch scratch) {
    Host host = shop(scratch);
    Map<String, String> reasons =
        Map.of(
            "CURRENT_DATE IS NOT NULL",
            "reads the clock",
            "id IN (SELECT qty FROM sales)",
            "reads other rows",
            (scratch.is(MARIADB, MYSQL, H2) ? "RAND" : "RANDOM") + "() <> 2",
            "not known to depend on its arguments alone");
    reasons.forEach(
        (condition, reason) -> {
          host.run(
              "CREATE MATRIX u (sale, 1) FROM sales(id) WHERE "
                  + condition
                  + "; CREATE MATRIX VIEW plain AS sum(u)");
          host.refused(
              "CREATE INCREMENTAL MATRIX VIEW kept AS plain",
              Kind.UNSUPPORTED,
              "cannot follow u: " + condition,
              reason);
          host.run("DROP MATRIX VIEW plain; DROP MATRIX u");
        });
  }

  @EveryDatabase(only = POSTGRESQL)
  void aTimeZoneMustBeNamed(Scratch scratch) {
    scratch.sql("CREATE TABLE events (at timestamptz, data json)");
    Host host = new Host(scratch);
    host.run(
        "CREATE SIZE local FROM events(date_trunc('month', at)); CREATE SIZE month FROM events(date_trunc('month', at AT TIME ZONE 'UTC'))");
    host.refused(
        "CREATE INCREMENTAL MATRIX VIEW v AS ones(local)",
        Kind.UNSUPPORTED,
        "time zone of the session",
        "AT TIME ZONE");
    host.run(
        "CREATE MATRIX u (month, 1) FROM events(date_trunc('month', at AT TIME ZONE 'UTC'), (data ->> 'n')::int); CREATE INCREMENTAL MATRIX VIEW v (month, n) AS u");
    scratch.sql(
        "INSERT INTO events VALUES ('2024-03-01 00:30+02', '{\"n\": 3}'), ('2024-02-02', '{\"n\": \"x\"}')",
        "DELETE FROM events WHERE data ->> 'n' = 'x'");
    assertThat(scratch.rows("SELECT CAST(month AS date), n FROM v"))
        .containsExactly("2024-02-01 3");
    host.run("REFRESH MATRIX VIEW v");
    assertThat(host.run("CHECK MATRIX v")).isEmpty();
  }
}
