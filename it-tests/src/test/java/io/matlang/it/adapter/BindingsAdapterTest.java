package io.matlang.it.adapter;

import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import io.matlang.jdbc.MatlangJdbc;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;

/** Bindings, decimals and named columns, through the driver and the adapter. */
class BindingsAdapterTest {
  private static final String TOTAL = "123456789012345678.98000001";

  @EveryDatabase(only = {TestDatabase.H2, TestDatabase.POSTGRESQL})
  void bothShowEveryDigitOfADecimal(Scratch scratch) throws SQLException {
    scratch.sql(
        "CREATE TABLE sales (item VARCHAR(9), qty INTEGER, price DECIMAL(22, 2))",
        "INSERT INTO sales VALUES ('pen', 3, 41152263004115226.31), ('ink', 1, 0.1), ('ink', 0, 5)");
    try (Connection driver = MatlangJdbc.wrap(scratch.connect());
        Statement statement = driver.createStatement()) {
      statement.execute("CREATE SIZE item FROM sales(UPPER(item))");
      statement.execute(
          "CREATE MATRIX S (item, part) OVER decimal FROM sales(UPPER(item)) COLUMNS (qty * price AS net, 0.05000001 AS fee) WHERE qty > 0 AND item <> 'a?;'");
      statement.execute("CREATE MATRIX VIEW revenue (product, total) AS rowsum(S)");
      assertTotal(statement, "SELECT \"row\", val FROM MATLANG('rowsum(S)') m WHERE val > 1");
      try (ResultSet entries = statement.executeQuery("MATLANG rowsum(S)['PEN', :]")) {
        assertThat(entries.next()).isTrue();
        assertThat(entries.getObject("val")).isEqualTo(new BigDecimal(TOTAL));
      }
    }

    Properties properties = new Properties();
    properties.setProperty(
        "model",
        """
        inline:{"version": "1.0", "defaultSchema": "shop", "schemas": [{"name": "shop", "type": "custom",
          "factory": "io.matlang.adapter.MatlangSchemaFactory", "operand": {"jdbcUrl": "%s"}}]}"""
            .formatted(scratch.url()));
    try (Connection calcite =
            DriverManager.getConnection(
                "jdbc:calcite:unquotedCasing=UNCHANGED;caseSensitive=false", properties);
        Statement statement = calcite.createStatement()) {
      assertTotal(statement, "SELECT product, total FROM revenue WHERE total > 100000");
      assertTotal(
          statement, "SELECT \"row\", SUM(val) FROM S WHERE \"row\" = 'PEN' GROUP BY \"row\"");
    }
  }

  private static void assertTotal(Statement statement, String query) throws SQLException {
    try (ResultSet rows = statement.executeQuery(query)) {
      assertThat(rows.next()).as(query).isTrue();
      assertThat(rows.getString(1)).isEqualTo("PEN");
      assertThat(rows.getBigDecimal(2)).as(query).isEqualByComparingTo(TOTAL);
      assertThat(rows.next()).isFalse();
    }
  }
}
