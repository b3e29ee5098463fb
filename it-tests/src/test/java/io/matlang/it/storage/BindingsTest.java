package io.matlang.it.storage;

import static io.matlang.it.TestDatabase.HSQLDB;
import static io.matlang.it.TestDatabase.MARIADB;
import static io.matlang.it.TestDatabase.MYSQL;
import static io.matlang.it.TestDatabase.POSTGRESQL;
import static io.matlang.it.TestDatabase.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.error.MatlangException;
import io.matlang.error.MatlangException.Kind;
import io.matlang.it.ArrayColumns;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import java.sql.SQLException;
import java.util.List;

/** Bindings with expressions, {@code WHERE}, {@code COLUMNS} and {@code ARRAY}. */
class BindingsTest {
  private static Host shop(Scratch scratch) {
    scratch.sql(
        "CREATE TABLE order_lines (customer_id INTEGER, product_id INTEGER, qty INTEGER, price DECIMAL(9, 2), status VARCHAR(9), ordered_on DATE)",
        """
        INSERT INTO order_lines VALUES (1, 10, 2, 1.25, 'paid', %s'2024-01-05'), (1, 10, 1, 1.5, 'paid', %1$s'2024-02-07'),
          (2, 20, 4, 0.5, 'paid', %1$s'2024-02-09'), (2, 10, 0, 7, 'it''s; )', %1$s'2024-03-01'), (3, 30, 1, 9, 'open', %1$s'2024-03-02')"""
            .formatted(scratch.is(SQLITE) ? "" : "DATE "));
    Host host = new Host(scratch);
    host.run(
        "CREATE SIZE customer FROM order_lines(customer_id); CREATE SIZE product FROM order_lines(product_id)");
    return host;
  }

  private static Host houses(Scratch scratch) {
    scratch.sql(
        "CREATE TABLE houses (id INTEGER, tax DECIMAL(9, 2), bath INTEGER, area DOUBLE PRECISION, town VARCHAR(9))",
        "INSERT INTO houses VALUES (1, 0.5, 1, 10, 'a'), (2, NULL, 2, 20, 'a'), (3, 1.5, 0, 30, 'b')");
    Host host = new Host(scratch);
    host.run(
        "CREATE SIZE house FROM houses(id); CREATE MATRIX X (house, feature) FROM houses(id) COLUMNS (1 AS intercept, tax, Bath, area / 10 AS \"the area\")");
    return host;
  }

  @EveryDatabase(trino = true)
  void keysValuesAndWhereAreTheHostsOwnSql(Scratch scratch) {
    Host host = shop(scratch);
    String month =
        scratch.is(SQLITE)
            ? "CAST(strftime('%m', ordered_on) AS INTEGER)"
            : "EXTRACT(MONTH FROM ordered_on)";
    host.run(
        """
        CREATE MATRIX Spend (customer, product) FROM order_lines(customer_id, product_id, qty * price) -- not; this
          WHERE status = 'paid' /* nor ) this */ OR order_lines.status = 'it''s; )';
        CREATE SIZE month FROM order_lines(%1$s) WHERE qty > 0 AND status <> 'open';
        CREATE MATRIX Units (month, 1) OVER int FROM order_lines(%1$s, 8 / qty) WHERE qty IN (1, 2, 4)"""
            .formatted(month));

    Host other = new Host(scratch);
    assertThat(other.run("Spend")).containsExactlyInAnyOrder("1 10 4", "2 20 2");
    assertThat(other.run("(Spend' * Spend)[10, :]")).containsExactly("1 10 16");
    assertThat(other.run("Units + ones(month)")).containsExactlyInAnyOrder("1 1 5", "2 1 11");
    assertThat(other.run("CHECK MATRIX Units")).containsExactly("3 1 8 row is not in month");
    assertThat(other.run("SHOW MATRICES").get(0))
        .endsWith("qty * price) WHERE status = 'paid' OR order_lines.status = 'it''s; )'");

    host.run("CREATE MATRIX VIEW revenue AS colsum(Spend)'; CREATE MATRIX kept AS Units");
    assertThat(scratch.rows("SELECT * FROM revenue ORDER BY 1"))
        .containsExactly("10 1 4", "20 1 2");
    assertThat(host.stored("kept")).containsExactly("1 1 4", "2 1 10");
  }

  @EveryDatabase
  void aFilterOnASizeHoldsForItsMatrices(Scratch scratch) {
    scratch.sql(
        "CREATE TABLE items (id INTEGER PRIMARY KEY, stock INTEGER)",
        "INSERT INTO items VALUES (1, 5), (2, 0)",
        "CREATE TABLE sales (item INTEGER NOT NULL REFERENCES items (id))",
        "INSERT INTO sales VALUES (1), (2), (2)");
    Host host = new Host(scratch);
    host.run(
        "CREATE SIZE item FROM items(id) WHERE stock > 0; CREATE MATRIX u (item, 1) FROM sales(item); CREATE MATRIX v (item, 1) FROM items(id, id)");
    assertThat(host.run("u + v")).containsExactly("1 1 2");
    host.refused("u[2, :]", Kind.OUT_OF_RANGE, "has no key '2'");
  }

  @EveryDatabase(trino = true)
  void aBadExpressionIsPointedAt(Scratch scratch) {
    Host host = shop(scratch);
    String head = "CREATE MATRIX S (customer, 1) FROM order_lines(customer_id, ";
    host.refused(
        head + "qty * prize)",
        Kind.TYPE,
        "qty * prize is no expression",
        " ^^^^^^^^^^^\n",
        "did you mean");
    host.refused(head + "SUM(qty))", Kind.TYPE, "SUM(qty) is no expression over one row");
    host.refused(head + "RANK() OVER (ORDER BY qty))", Kind.TYPE, "is no expression over one row");
    host.refused(head + "qty) WHERE status = = 1", Kind.TYPE, "is no condition");
    host.refused(head + "qty) WHERE qty > ?", Kind.UNSUPPORTED, "cannot have a parameter");
    host.refused(head + "(qty) WHERE qty > 1; SHOW MATRICES", Kind.SYNTAX, "expected ')'");
    host.refused(head + "qty) WHERE (qty > 1; SHOW MATRICES", Kind.SYNTAX, "never closed");
    host.refused(head + "qty) WHERE status = 'paid", Kind.SYNTAX, "never closed");
    host.refused(head + "qty) WHERE", Kind.SYNTAX, "expected a condition");
    if (!scratch.is(SQLITE)) {
      host.refused(head + "UPPER(status))", Kind.TYPE, "UPPER(status) has the type", "are numbers");
    }
    assertThat(host.committedNames()).containsExactly("customer", "product");
  }

  @EveryDatabase(only = POSTGRESQL)
  void aBadExpressionLeavesTheCallersTransactionUsable(Scratch scratch) throws SQLException {
    Host host = shop(scratch);
    host.run("CREATE MATRIX S (customer, 1) FROM order_lines(customer_id, qty * price)");
    scratch.sql("ALTER TABLE order_lines RENAME COLUMN price TO cost");
    host.connection.setAutoCommit(false);
    host.refused("S", Kind.UNKNOWN_NAME, "no longer fits the database", "qty * price");
    assertThat(host.run("sum(ones(customer))")).containsExactly("1 1 3");
  }

  @EveryDatabase(trino = true)
  void columnsAreTheKeysOfASizeThatTheyDeclare(Scratch scratch) {
    houses(scratch);
    Host host = new Host(scratch);
    assertThat(host.run("X[3, :]"))
        .containsExactlyInAnyOrder("1 intercept 1", "1 tax 1.5", "1 the area 3");
    assertThat(host.run("X[:, 'Bath']")).containsExactlyInAnyOrder("1 1 1", "2 1 2");
    assertThat(host.run("(X' * X)['tax', :]"))
        .containsExactlyInAnyOrder("1 intercept 2", "1 tax 2.5", "1 Bath 0.5", "1 the area 5");
    host.refused("X[:, 'bath']", Kind.OUT_OF_RANGE, "has no key 'bath'");

    host.run(
        "CREATE MATRIX w (feature, 1); ALTER MATRIX w SET ('intercept', 1, 100), ('Bath', 1, 10)");
    assertThat(host.run("X * w")).containsExactlyInAnyOrder("1 1 110", "2 1 120", "3 1 100");
    host.refused("ALTER MATRIX w SET ('pool', 1, 1)", Kind.DATA, "its keys are intercept, tax");
    host.refused("DROP SIZE feature", Kind.IN_USE, "need it");
    host.run("DROP MATRIX w; DROP MATRIX X; DROP SIZE feature");
    assertThat(scratch.rows("SELECT COUNT(*) FROM houses")).containsExactly("3");
  }

  @EveryDatabase
  void otherTablesBindToTheSameSize(Scratch scratch) {
    Host host = houses(scratch);
    scratch.sql(
        "CREATE TABLE weights (name VARCHAR(9), weight INTEGER)",
        "INSERT INTO weights VALUES ('tax', 2), ('bath', 5), ('Bath', 7)");
    host.run(
        """
        CREATE SIZE town FROM houses(town);
        CREATE MATRIX T (town, feature) OVER int FROM houses(town) COLUMNS (area AS tax) WHERE id > 0;
        CREATE MATRIX w (feature, 1) FROM weights(name, weight);
        CREATE MATRIX total (feature, 1) FROM houses() COLUMNS (Bath, tax);
        CREATE MATRIX N (house, 2) OVER maxplus FROM houses(id) COLUMNS (tax, bath)""");
    assertThat(host.run("real(T) * w")).containsExactlyInAnyOrder("a 1 60", "b 1 60");
    assertThat(host.run("total' * w")).containsExactly("1 1 25");
    assertThat(host.run("N[3, :]")).containsExactlyInAnyOrder("1 1 1.5", "1 2 0");

    String head = "CREATE MATRIX Z (house, feature) FROM houses(id) COLUMNS ";
    host.refused(head + "(tax, area)", Kind.TYPE, "'area' is no key of feature", " ^^^^\n");
    host.refused(head + "(tax, tax)", Kind.DUPLICATE_NAME, "two columns are named tax");
    host.refused(head + "(tax * 2)", Kind.SYNTAX, "write tax * 2 AS name");
    host.refused(head + "(town AS tax)", Kind.TYPE, "has the type", "are numbers", " ^^^^\n");
    host.refused(
        "CREATE MATRIX Z (house, fresh) FROM houses(id) COLUMNS (tax, pool)",
        Kind.UNKNOWN_NAME,
        "unknown column");
    host.refused(
        "CREATE MATRIX Z (house, 3) FROM houses(id) COLUMNS (tax, bath)",
        Kind.TYPE,
        "needs 3 columns");
    assertThat(host.committedNames()).doesNotContain("fresh", "Z");
  }

  @EveryDatabase(trino = true)
  void arraysAreCountedFromOne(Scratch scratch) {
    scratch.sql(
        "CREATE TABLE docs (id INTEGER, embedding "
            + ArrayColumns.type(scratch, "DOUBLE PRECISION")
            + ")",
        "INSERT INTO docs VALUES (1, %s), (2, %s), (3, NULL), (4, %s)"
            .formatted(
                ArrayColumns.of(scratch, "1.5E0, 0E0, 2E0"),
                ArrayColumns.of(scratch, "NULL, 4E0, 1E0"),
                ArrayColumns.of(scratch, "1E0, 2E0")));
    Host host = new Host(scratch);
    host.run("CREATE SIZE doc FROM docs(id)");
    host.refused(
        "CREATE MATRIX E (doc, 3) FROM docs(id) ARRAY embedding",
        Kind.DATA,
        "the array of doc '4' has the length 2, not 3",
        " ^^^^^^^^^\n");
    host.refused(
        "CREATE MATRIX E (doc, 3) FROM docs(id) ARRAY id",
        Kind.TYPE,
        "ARRAY reads arrays of numbers");
    host.refused(
        "CREATE MATRIX E (3, doc) FROM docs(id) ARRAY embedding", Kind.TYPE, "counted from 1");

    host.run("CREATE MATRIX E (doc, 3) FROM docs(id) ARRAY embedding WHERE id <> 4");
    assertThat(new Host(scratch).run("E"))
        .containsExactlyInAnyOrder("1 1 1.5", "1 3 2", "2 2 4", "2 3 1");
    assertThat(host.run("E * E[1, :]'")).containsExactlyInAnyOrder("1 1 6.25", "2 1 2");
    assertThat(host.run("rowsum(E .* E)")).containsExactlyInAnyOrder("1 1 6.25", "2 1 17");

    scratch.sql(
        "INSERT INTO docs VALUES (5, " + ArrayColumns.of(scratch, "1E0, 2E0, 3E0, 4E0") + ")");
    for (String query : List.of("E", "rowsum(E)")) {
      // The standard has no way to raise a message.
      assertThatThrownBy(() -> host.run(query))
          .isInstanceOf(MatlangException.class)
          .hasMessageContaining(scratch.is(HSQLDB) ? "" : "does not have the length 3");
    }
    assertThat(host.run("CHECK MATRIX E")).containsExactly("5 1 4 the array is not 3 numbers");
  }

  @EveryDatabase(only = {SQLITE, MARIADB, MYSQL})
  void jsonThatIsNoListOfNumbersIsRefused(Scratch scratch) {
    scratch.sql("CREATE TABLE docs (id INTEGER, embedding TEXT)");
    Host host = new Host(scratch);
    host.run("CREATE MATRIX E (9, 2) FROM docs(id) ARRAY embedding");
    for (String json :
        List.of(
            "[1, \"a\"]",
            "[1, [2]]",
            "{\"a\": 1, \"b\": 2}",
            "[1, true]",
            "[1, 2",
            "7",
            "[1,,2]")) {
      scratch.sql("DELETE FROM docs", "INSERT INTO docs VALUES (1, '" + json + "')");
      host.refused("E", Kind.OUT_OF_RANGE, "holds what is no number");
    }
  }

  @EveryDatabase(only = POSTGRESQL)
  void postgreSqlReadsJsonAndArraysThatStartAnywhere(Scratch scratch) {
    scratch.sql(
        "CREATE TABLE docs (id int PRIMARY KEY, a int[], j jsonb, t text[])",
        "INSERT INTO docs VALUES (1, '[0:1]={3,4}', '[1, 0.5]', '{a,b}')");
    Host host = new Host(scratch);
    host.run(
        "CREATE MATRIX A (9, 2) FROM docs(id) ARRAY a; CREATE MATRIX J (9, 2) FROM docs(id) ARRAY j");
    assertThat(host.run("A * J'")).containsExactly("1 1 5");
    host.refused("CREATE MATRIX T (9, 2) FROM docs(id) ARRAY t", Kind.TYPE, "arrays of numbers");
  }
}
