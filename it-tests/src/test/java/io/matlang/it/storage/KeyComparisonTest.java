package io.matlang.it.storage;

import static io.matlang.it.TestDatabase.DUCKDB;
import static io.matlang.it.TestDatabase.H2;
import static io.matlang.it.TestDatabase.HSQLDB;
import static io.matlang.it.TestDatabase.MARIADB;
import static io.matlang.it.TestDatabase.MYSQL;
import static io.matlang.it.TestDatabase.POSTGRESQL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.error.MatlangException;
import io.matlang.error.MatlangException.Kind;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import java.util.List;

/** Columns whose types or collations differ from those of their sizes and semirings. */
class KeyComparisonTest {
  static String exact(Scratch scratch) {
    return scratch.is(MARIADB, MYSQL)
        ? "VARCHAR(9) CHARACTER SET ascii COLLATE ascii_bin"
        : "VARCHAR(9)";
  }

  static String caseless(Scratch scratch) {
    return switch (scratch.database()) {
      case POSTGRESQL -> {
        scratch.sql(
            "CREATE COLLATION caseless (provider = icu, locale = 'und-u-ks-level2', deterministic = false)");
        yield "TEXT COLLATE caseless";
      }
      case H2 -> "VARCHAR_IGNORECASE(9)";
      case MARIADB, MYSQL -> "VARCHAR(9) CHARACTER SET utf8mb4 COLLATE utf8mb4_general_ci";
      default -> "VARCHAR COLLATE NOCASE";
    };
  }

  @EveryDatabase(except = HSQLDB)
  void aColumnThatIgnoresCaseComparesLikeItsExactSize(Scratch scratch) {
    scratch.sql(
        "CREATE TABLE codes (code " + exact(scratch) + " PRIMARY KEY)",
        "INSERT INTO codes VALUES ('us'), ('US'), ('?')",
        "CREATE TABLE sales (code " + caseless(scratch) + ", amount INTEGER)",
        "INSERT INTO sales VALUES ('us', 1), ('US', 10), ('Us', 100), ('é', 1000)");
    Host host = new Host(scratch);
    host.run("CREATE SIZE c FROM codes(code); CREATE MATRIX V (c, 1) FROM sales(code, amount)");
    assertThat(host.warnings).singleElement().asString().contains("2 rows are outside");
    assertThat(host.run("sum(V)")).containsExactly("1 1 11");
    assertThat(host.run("V")).containsExactlyInAnyOrder("us 1 1", "US 1 10");
    assertThat(new Host(scratch).run("V['US', :]")).containsExactly("1 1 10");
  }

  @EveryDatabase(except = HSQLDB)
  void anExactColumnComparesLikeItsSizeThatIgnoresCase(Scratch scratch) {
    scratch.sql(
        "CREATE TABLE codes (code " + caseless(scratch) + " NOT NULL)",
        "INSERT INTO codes VALUES ('us')",
        "CREATE TABLE sales (code " + exact(scratch) + " PRIMARY KEY, amount INTEGER)",
        "INSERT INTO sales VALUES ('us', 1), ('US', 10)");
    Host host = new Host(scratch);
    host.run("CREATE SIZE c FROM codes(code); CREATE MATRIX V (c, 1) FROM sales(code, amount)");
    assertThat(host.warnings).isEmpty();
    assertThat(host.run("V .* V")).containsExactly("us 1 121");
  }

  @EveryDatabase(only = POSTGRESQL)
  void moneyAndDomainsAreNumbers(Scratch scratch) {
    scratch.sql(
        "CREATE DOMAIN id AS integer CHECK (VALUE > 0)",
        "CREATE DOMAIN price AS money",
        "CREATE DOMAIN note AS text",
        "CREATE TABLE sales (k id PRIMARY KEY, paid money, asked price, remark note)",
        "INSERT INTO sales VALUES (1, 1.25, 2, 'a'), (2, 0, 3, 'b')");
    Host host = new Host(scratch);
    host.run(
        "CREATE MATRIX P (2, 1) FROM sales(k, paid); CREATE SIZE s FROM sales(k); CREATE MATRIX Q (s, 1) OVER int FROM sales(k, asked)");
    assertThat(host.run("P")).containsExactly("1 1 1.25");
    assertThat(host.run("Q[2, :]")).containsExactly("1 1 3");
    host.refused(
        "CREATE MATRIX R (s, 1) FROM sales(k, remark)",
        Kind.TYPE,
        "remark has the type text",
        "^^^^^^");
    host.refused(
        "CREATE MATRIX R (2, 1) FROM sales(remark)",
        Kind.TYPE,
        "the keys of 2 are integers",
        "CAST(remark AS");
  }

  @EveryDatabase(only = {POSTGRESQL, MARIADB, MYSQL, DUCKDB, H2})
  void enumsAndTextsAreEachOthersKeys(Scratch scratch) {
    String type = "ENUM ('new', 'paid', 'lost')";
    if (scratch.is(POSTGRESQL)) {
      scratch.sql("CREATE TYPE state AS " + type);
      type = "state";
    }
    scratch.sql(
        "CREATE TABLE orders (state " + type + ", amount INTEGER)",
        "INSERT INTO orders VALUES ('new', 1), ('paid', 2), ('paid', 4), ('lost', 8)",
        "CREATE TABLE rates (state VARCHAR(9), rate INTEGER)",
        "INSERT INTO rates VALUES ('paid', 10), ('new', 100), ('odd', 1000)");
    Host host = new Host(scratch);
    for (String keys : List.of("orders", "rates")) {
      host.run(
          "CREATE SIZE s FROM "
              + keys
              + "(state); CREATE MATRIX u (s, 1) FROM orders(state, amount); CREATE MATRIX r (s, 1) FROM rates(state, rate)");
      assertThat(host.run("u .* r")).as(keys).containsExactlyInAnyOrder("new 1 100", "paid 1 60");
      assertThat(host.run("u['paid', :]")).containsExactly("1 1 6");
      host.run("CREATE MATRIX kept AS u; ALTER MATRIX kept ADD ('paid', 1, 1)");
      assertThat(host.run("kept' * r")).containsExactly("1 1 170");
      assertThatThrownBy(() -> host.run("u['none', :]"))
          .isInstanceOf(MatlangException.class)
          .hasMessageContaining("none");
      host.run("DROP MATRIX kept; DROP MATRIX u; DROP MATRIX r; DROP SIZE s");
    }
  }
}
