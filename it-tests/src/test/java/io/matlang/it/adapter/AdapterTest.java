package io.matlang.it.adapter;

import static io.matlang.it.TestDatabase.H2;
import static io.matlang.it.TestDatabase.POSTGRESQL;
import static io.matlang.it.jdbc.Jdbc.rows;
import static io.matlang.it.jdbc.Jdbc.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Throwables;
import io.matlang.adapter.MatlangAdapterDriver;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import io.matlang.jdbc.MatlangJdbc;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.Date;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.function.UnaryOperator;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

/** The adapter, as a tool uses it through Calcite's driver. */
class AdapterTest {
  private static final String OPTIONS =
      "caseSensitive=false;unquotedCasing=UNCHANGED;conformance=LENIENT;fun=postgresql;";

  private static void declare(Scratch scratch, String... statements) throws SQLException {
    try (Connection connection = MatlangJdbc.wrap(scratch.connect())) {
      run(connection, statements);
    }
  }

  /** Three airports with four routes, as a bound matrix, a view, and a matrix of matlang's own. */
  private static void airports(Scratch scratch) throws SQLException {
    declare(
        scratch,
        "CREATE TABLE airports (code VARCHAR(3) PRIMARY KEY, city VARCHAR(20), gates INTEGER)",
        "INSERT INTO airports VALUES ('AMS', 'Amsterdam', 3), ('BOS', 'Boston', 2), ('ZRH', 'Zürich', NULL)",
        "CREATE TABLE flights (origin VARCHAR(3), destination VARCHAR(3), seats INTEGER)",
        "INSERT INTO flights VALUES ('AMS', 'BOS', 1), ('AMS', 'BOS', 1), ('BOS', 'ZRH', 3),"
            + " ('ZRH', 'AMS', 4), ('AMS', 'ZRH', 5)",
        "CREATE SIZE airport FROM airports(code)",
        "CREATE MATRIX F (airport, airport) OVER int FROM flights(origin, destination, seats)",
        "CREATE MATRIX VIEW Reach AS bool(F * F)",
        "CREATE MATRIX v (3, 1)",
        "ALTER MATRIX v SET (1, 1, 0.5), (3, 1, 2)");
  }

  private static String model(String operands) {
    return """
        {"version": "1.0", "defaultSchema": "air", "schemas": [{"name": "air", "type": "custom",
         "factory": "io.matlang.adapter.MatlangSchemaFactory", "operand": {%s}}]}
        """
        .formatted(operands);
  }

  private static Connection connect(String operands) throws SQLException {
    Properties properties = new Properties();
    properties.setProperty("model", "inline:" + model(operands));
    return new MatlangAdapterDriver().connect("jdbc:calcite:" + OPTIONS, properties);
  }

  private static Connection connect(Scratch scratch) throws SQLException {
    return connect(
        "\"jdbcUrl\": \"%s\", \"jdbcDriver\": \"%s\""
            .formatted(scratch.url(), RecordingDriver.class.getName()));
  }

  /** Runs a query, and returns the one statement that the host gets for it. */
  private static String pushed(Connection calcite, String sql, String... expected)
      throws SQLException {
    try (PreparedStatement statement = calcite.prepareStatement(sql)) {
      List<String> arrived = RecordingDriver.RECORDER.statements();
      arrived.clear();
      assertThat(rows(statement.executeQuery())).as(sql).containsExactly(expected);
      assertThat(arrived).as(sql).hasSize(1);
      return arrived.get(0);
    }
  }

  private static List<String> read(ResultSet result, String... columns) throws SQLException {
    List<String> rows = new ArrayList<>();
    while (result.next()) {
      List<String> cells = new ArrayList<>();
      for (String column : columns) {
        cells.add(result.getString(column));
      }
      rows.add(String.join(" ", cells));
    }
    return rows;
  }

  @EveryDatabase(only = {H2, POSTGRESQL})
  void listsMatricesAndTablesButNotTheirStorage(Scratch scratch) throws SQLException {
    airports(scratch);
    try (Connection calcite = connect(scratch)) {
      DatabaseMetaData metaData = calcite.getMetaData();
      assertThat(read(metaData.getTables(null, "air", "%", null), "TABLE_NAME", "TABLE_TYPE"))
          .containsExactlyInAnyOrder(
              "F TABLE",
              "Reach VIEW",
              "v TABLE",
              (scratch.is(H2) ? "AIRPORTS" : "airports") + " TABLE",
              (scratch.is(H2) ? "FLIGHTS" : "flights") + " TABLE");
      assertThat(read(metaData.getColumns(null, "air", "Reach", "%"), "COLUMN_NAME", "TYPE_NAME"))
          .containsExactly("row VARCHAR NOT NULL", "col VARCHAR NOT NULL", "val BOOLEAN NOT NULL");
      assertThat(read(metaData.getColumns(null, "air", "v", "%"), "TYPE_NAME"))
          .containsExactly("BIGINT NOT NULL", "BIGINT NOT NULL", "DOUBLE NOT NULL");
    }
  }

  @EveryDatabase
  void pushesAWholeQueryToTheHost(Scratch scratch) throws SQLException {
    airports(scratch);
    try (Connection calcite = connect(scratch)) {
      pushed(calcite, "SELECT * FROM v ORDER BY 1", "1 1 0.5", "3 1 2");
      pushed(calcite, "SELECT \"row\", val FROM Reach WHERE col = 'BOS' AND val", "ZRH true");
      String sql =
          pushed(
              calcite,
              """
              SELECT a.city, SUM(t.val) AS seats
              FROM TABLE(MATLANG('F * F'' * F')) t JOIN airports a ON a.code = t."row"
              WHERE t.val > 25 AND a.city <> 'it''s \\'
              GROUP BY a.city ORDER BY seats DESC LIMIT 2
              """,
              "Amsterdam 248",
              "Boston 132");
      assertThat(sql)
          .containsPattern(
              "(?s)JOIN.*GROUP BY \\S*(?i:city).*ORDER BY.*(LIMIT|FETCH NEXT|FETCH FIRST) 2")
          .contains("> 25");
      pushed(calcite, "SELECT code FROM airports ORDER BY gates NULLS FIRST", "ZRH", "BOS", "AMS");
      pushed(calcite, "SELECT code FROM airports ORDER BY gates", "BOS", "AMS", "ZRH");
      pushed(calcite, "SELECT code FROM airports ORDER BY gates DESC", "ZRH", "AMS", "BOS");
      assertThat(pushed(calcite, "SELECT code FROM airports WHERE city = 'Zürich'", "ZRH"))
          .contains("Zürich");
      pushed(
          calcite, "SELECT a.code, v.val FROM airports a JOIN v ON v.\"row\" = a.gates", "AMS 2");
    }
  }

  @EveryDatabase
  void expressionsMeanTheSameOnEveryHost(Scratch scratch) throws SQLException {
    airports(scratch);
    declare(scratch, "CREATE TABLE days (opened DATE)", "INSERT INTO days VALUES ('1916-09-16')");
    String amsterdam = " FROM F WHERE \"row\" = 'AMS' AND col = 'ZRH'";
    String opened = "CAST(opened AS DATE)";
    Map<String, String> expected = new LinkedHashMap<>();
    expected.put("\"row\" || '-' || col" + amsterdam, "AMS-ZRH");
    expected.put("COUNT(*) FROM F WHERE \"row\" || col = 'AMSZRH'", "1");
    expected.put(
        "val / 2, CAST(1.0 * val / 2 AS DOUBLE), CAST(val AS VARCHAR)" + amsterdam, "2 2.5 5");
    expected.put("CAST(val AS DOUBLE) FROM F ORDER BY val LIMIT 1", "2");
    expected.put("val FROM F ORDER BY val OFFSET 3 ROWS", "5");
    expected.put(
        "COALESCE(city, '-'), INITCAP(code) FROM airports WHERE code SIMILAR TO 'B%'",
        "Boston Bos");
    expected.put(
        "COUNT(*) FROM airports a JOIN airports b ON a.gates IS NOT DISTINCT FROM b.gates", "3");
    expected.put(
        "DAYOFWEEK(%1$s), EXTRACT(YEAR FROM %1$s), TIMESTAMPDIFF(DAY, %1$s, DATE '1916-09-18')"
                .formatted(opened)
            + " FROM days WHERE opened < DATE '1990-01-01'",
        "7 1916 2");
    try (Connection calcite = connect(scratch)) {
      for (Map.Entry<String, String> query : expected.entrySet()) {
        assertThat(rows(calcite, "SELECT " + query.getKey()))
            .as(query.getKey())
            .containsExactly(query.getValue());
      }
      assertThat(
              pushed(
                  calcite,
                  "SELECT COALESCE(city, '-') FROM airports WHERE code LIKE 'B%'",
                  "Boston"))
          .contains("LIKE");
      assertThatThrownBy(() -> rows(calcite, "SELECT * FROM TABLE(MATLANG('F[''XXX'', :]'))"))
          .hasStackTraceContaining("has no key 'XXX'");
    }
  }

  @EveryDatabase(only = {H2, POSTGRESQL})
  void answersWhatToolsSend(Scratch scratch) throws SQLException {
    airports(scratch);
    try (Connection calcite = connect(scratch)) {
      pushed(calcite, "SELECT MAX(air.v.val) FROM air.v", "2");
      pushed(calcite, "SELECT COUNT(*) FROM \"air\".\"air\".\"F\"", "4");
      pushed(calcite, "SELECT 'all', SUM(val) FROM F GROUP BY 'all'", "all 14");
      pushed(calcite, "SELECT SUM(val) FROM F GROUP BY 1.1000000000000001", "14");
      pushed(calcite, "SELECT SUM(val) FROM F HAVING COUNT(1) > 0", "14");
      pushed(calcite, "SELECT SUM(val) FROM F WHERE val > 9 HAVING COUNT(1) > 0");
      pushed(calcite, "SELECT AVG(val), COUNT(DISTINCT col) FROM v", "1.25 1");
      pushed(calcite, "SELECT 1 FROM F LIMIT 1;", "1");
      pushed(
          calcite,
          "SELECT col, SUM(val) FROM F WHERE col != 'BOS' GROUP BY 1 ORDER BY 2",
          "AMS 4",
          "ZRH 8");
      pushed(
          calcite,
          "SELECT LOWER(col) AS place, SUM(val) AS seats FROM F GROUP BY place HAVING seats > 4",
          "zrh 8");
      pushed(
          calcite,
          "SELECT CASE WHEN val > 1 THEN 'many' ELSE 'few' END FROM v ORDER BY val",
          "few",
          "many");
      assertThat(rows(calcite, "SELECT code FROM airports WHERE city ILIKE 'bos%'"))
          .containsExactly("BOS");
      pushed(calcite, "SELECT val FROM F ORDER BY val LIMIT 2 OFFSET 1", "3", "4");
      pushed(
          calcite,
          "SELECT code FROM airports WHERE code IN (SELECT col FROM F WHERE val = 4)",
          "AMS");
      pushed(
          calcite,
          "SELECT a.col FROM F a JOIN F b ON a.col = b.\"row\" WHERE b.val = 3"
              + " UNION ALL SELECT \"row\" FROM TABLE(MATLANG('F[:, ''AMS'']')) WHERE val < 0",
          "BOS");
      assertThat(rows(calcite, "SELECT * FROM (SELECT * FROM F) t WHERE 0 = 1")).isEmpty();
      assertThat(rows(calcite, "SELECT col, SUM(val) FROM F GROUP BY ROLLUP (col)"))
          .containsExactlyInAnyOrder("AMS 4", "BOS 2", "ZRH 8", "null 14");
      assertThat(rows(calcite, "SELECT val, RANK() OVER (ORDER BY val DESC) FROM v"))
          .containsExactlyInAnyOrder("2 1", "0.5 2");
    }
  }

  @EveryDatabase(only = {H2, POSTGRESQL})
  void bindsParametersAndOuterRows(Scratch scratch) throws SQLException {
    airports(scratch);
    String busiest =
        "SELECT code, (SELECT MAX(val) FROM F WHERE \"row\" = a.code AND val > a.gates)"
            + " FROM airports a ORDER BY code";
    try (Connection calcite = connect(scratch)) {
      assertThat(
              rows(
                  calcite,
                  "SELECT val FROM TABLE(MATLANG('F * F * F')) WHERE \"row\" = ? AND val > ? LIMIT ?",
                  "AMS",
                  50,
                  5))
          .containsExactly("100");
      assertThat(rows(calcite, busiest)).containsExactly("AMS 5", "BOS 3", "ZRH null");
    }
    Properties properties = new Properties();
    properties.setProperty("model", "inline:" + model("\"jdbcUrl\": \"" + scratch.url() + "\""));
    try (Connection calcite =
        DriverManager.getConnection("jdbc:calcite:forceDecorrelate=false;" + OPTIONS, properties)) {
      assertThat(rows(calcite, busiest)).containsExactly("AMS 5", "BOS 3", "ZRH null");
    }
  }

  @EveryDatabase(only = {H2, POSTGRESQL})
  void keepsTheTypesOfKeysAndColumns(Scratch scratch) throws SQLException {
    String id = "00000000-0000-0000-0000-00000000002a";
    declare(
        scratch,
        "CREATE TABLE visits (id UUID, seen DATE, moment TIMESTAMP, paid NUMERIC(6, 2), kept BOOLEAN)",
        "INSERT INTO visits VALUES ('"
            + id
            + "', DATE '2024-02-29', TIMESTAMP '2024-02-29 23:30:00.5', 9.95, TRUE),"
            + " (NULL, NULL, NULL, NULL, NULL)",
        "CREATE SIZE visitor FROM visits(id)",
        "CREATE SIZE days FROM visits(seen)",
        "CREATE MATRIX V (visitor, days) FROM visits(id, seen, paid)");
    try (Connection calcite = connect(scratch)) {
      pushed(
          calcite,
          "SELECT * FROM visits ORDER BY paid",
          id + " 2024-02-29 2024-02-29 23:30:00.5 9.95 true",
          "null null null null null");
      pushed(
          calcite,
          "SELECT EXTRACT(YEAR FROM col), val FROM V WHERE \"row\" = UUID '" + id + "'",
          "2024 9.95");
      assertThat(rows(calcite, "SELECT val FROM V WHERE col = ?", Date.valueOf("2024-02-29")))
          .containsExactly("9.95");
    }
  }

  @EveryDatabase(only = {H2, POSTGRESQL, TestDatabase.DUCKDB, TestDatabase.MARIADB})
  void filtersAndCastsUuids(Scratch scratch) throws SQLException {
    String low = "00000000-0000-1000-8000-00000000002a";
    String high = "ffffffff-0000-1000-8000-00000000002b";
    declare(
        scratch,
        "CREATE TABLE users (id UUID PRIMARY KEY, n INTEGER)",
        "INSERT INTO users VALUES ('%s', 1), ('%s', 2)".formatted(low, high),
        "CREATE SIZE u FROM users(id)",
        "CREATE MATRIX V (u, 1) OVER int FROM users(id, n)");
    Map<String, List<String>> filters = new LinkedHashMap<>();
    filters.put("= '%1$s'", List.of("1"));
    filters.put("= '%2$S'", List.of("2"));
    filters.put("IN ('%1$s', '%2$s')", List.of("1", "2"));
    filters.put("IN (UUID '%1$s', UUID '%2$s')", List.of("1", "2"));
    filters.put("NOT IN ('%1$s', 'no', 'none')", List.of("2"));
    filters.put("> '%1$s'", List.of("2"));
    filters.put("< UUID '%2$s'", List.of("1"));
    filters.put("BETWEEN '%1$s' AND '%2$s'", List.of("1", "2"));
    filters.put("LIKE 'ff%%'", List.of("2"));
    try (Connection calcite = connect(scratch)) {
      for (Map.Entry<String, List<String>> filter : filters.entrySet()) {
        String sql = "SELECT val FROM V WHERE \"row\" " + filter.getKey().formatted(low, high);
        pushed(calcite, sql + " ORDER BY 1", filter.getValue().toArray(String[]::new));
        String inCalcite = sql + " OR CAST(val AS VARCHAR) || '' = 'x' ORDER BY 1";
        assertThat(rows(calcite, inCalcite)).as(inCalcite).isEqualTo(filter.getValue());
      }
      assertThat(
              pushed(
                  calcite,
                  "SELECT n FROM users WHERE id IN ('%s', '%s') AND id > '%1$s'"
                      .formatted(low, high),
                  "2"))
          .doesNotContain("CAST");
      assertThat(
              rows(
                  calcite,
                  "SELECT CAST(id AS VARCHAR), CAST(id AS CHAR(4)), id || '!' FROM users WHERE n = 2"))
          .containsExactly(high + " ffff " + high + "!");
    }
  }

  @EveryDatabase(only = {H2, POSTGRESQL})
  void filtersAndCastsOtherKeys(Scratch scratch) throws SQLException {
    Map<String, String> keys =
        new LinkedHashMap<>(
            Map.of(
                "DATE",
                "2024-02-29",
                "TIMESTAMP",
                "2024-02-29 23:30:00",
                "TIME",
                "02:00:00",
                "NUMERIC(6, 2)",
                "9.95",
                "SMALLINT",
                "7",
                "BOOLEAN",
                "TRUE",
                "mood",
                "sad"));
    scratch.sql("CREATE TYPE mood AS ENUM ('sad', 'glad')");
    if (scratch.is(POSTGRESQL)) {
      keys.put("INET", "192.0.2.1");
    }
    try (Connection calcite = connect(scratch)) {
      int count = 0;
      for (Map.Entry<String, String> key : keys.entrySet()) {
        String name = "k" + count++;
        declare(
            scratch,
            "CREATE TABLE %s (k %s PRIMARY KEY)".formatted(name, key.getKey()),
            "INSERT INTO %s VALUES ('%s')".formatted(name, key.getValue()),
            "CREATE SIZE s%1$s FROM %1$s(k)".formatted(name));
        String from =
            " FROM TABLE(MATLANG('ones(s%s)')) WHERE \"row\" IN ('%s')"
                .formatted(name, key.getValue());
        assertThat(rows(calcite, "SELECT LOWER(CAST(\"row\" AS VARCHAR))" + from))
            .as(key.getKey())
            .singleElement()
            .asString()
            .startsWith(key.getValue().toLowerCase(Locale.ROOT));
      }
    }
  }

  @EveryDatabase
  void runsLoopsSolversAndTheLibraryAtEachExecution(Scratch scratch) throws SQLException {
    airports(scratch);
    try (Connection calcite = connect(scratch);
        PreparedStatement paths =
            calcite.prepareStatement(
                "SELECT a.city, t.val FROM TABLE(MATLANG('x := ones(airport); repeat 2 { x := real(F) * x; } x')) t JOIN airports a ON a.code = t.\"row\" WHERE a.code = 'BOS'")) {
      assertThat(rows(paths.executeQuery())).containsExactly("Boston 12");
      scratch.sql("INSERT INTO flights VALUES ('ZRH', 'AMS', 1)");
      assertThat(rows(paths.executeQuery())).containsExactly("Boston 15");
      assertThat(
              rows(
                  calcite,
                  "SELECT \"row\" FROM TABLE(MATLANG('pagerank(F)')) ORDER BY val LIMIT 1"))
          .containsExactly("BOS");
      assertThat(rows(calcite, "SELECT SUM(val) FROM TABLE(MATLANG('solve(2 * eye(3), v)'))"))
          .containsExactly("1.25");
    }
  }

  @EveryDatabase(only = {H2, POSTGRESQL, TestDatabase.MARIADB})
  void listsPrimaryAndForeignKeys(Scratch scratch) throws SQLException {
    airports(scratch);
    declare(
        scratch,
        "CREATE TABLE lounges (name VARCHAR(9), code VARCHAR(3), PRIMARY KEY (name, code), FOREIGN KEY (code) REFERENCES airports (code))",
        "CREATE MATRIX VIEW arrivals (place, seats) AS colsum(F)");
    UnaryOperator<String> stored = name -> scratch.is(H2) ? name.toUpperCase(Locale.ROOT) : name;
    String[] link = {"FKTABLE_NAME", "FKCOLUMN_NAME", "PKTABLE_NAME", "PKCOLUMN_NAME"};
    String parent = stored.apply(" airports code");
    try (Connection calcite = connect(scratch)) {
      DatabaseMetaData metaData = calcite.getMetaData();
      assertThat(read(metaData.getPrimaryKeys(null, "air", "F"), "COLUMN_NAME", "KEY_SEQ"))
          .containsExactly("col 2", "row 1");
      assertThat(
              read(
                  metaData.getPrimaryKeys(null, null, stored.apply("lounges")),
                  "COLUMN_NAME",
                  "KEY_SEQ"))
          .containsExactly(stored.apply("code 2"), stored.apply("name 1"));
      assertThat(read(metaData.getImportedKeys(null, "air", "F"), link))
          .containsExactly("F row" + parent, "F col" + parent);
      assertThat(read(metaData.getExportedKeys(null, "air", stored.apply("airports")), link))
          .hasSize(6)
          .contains("arrivals place" + parent, stored.apply("lounges code") + parent);
      assertThat(
              rows(
                  metaData.getCrossReference(
                      null, "air", stored.apply("airports"), null, "air", "Reach")))
          .hasSize(2);
      assertThat(rows(metaData.getPrimaryKeys(null, "other", "F"))).isEmpty();
    }
  }

  @EveryDatabase(only = H2)
  void showsNoGeneratedJava(Scratch scratch) throws SQLException {
    scratch.sql("CREATE TABLE users (id UUID)");
    try (Connection calcite = connect(scratch)) {
      Throwable failure =
          Assertions.catchThrowable(() -> rows(calcite, "SELECT CAST(id AS VARBINARY) FROM users"));
      assertThat(Throwables.getStackTraceAsString(failure))
          .contains("Calcite cannot compute")
          .doesNotContain("public ");
    }
  }

  @Test
  void leavesOtherModelsToCalcite() throws SQLException {
    assertThat(
            new MatlangAdapterDriver()
                .connect("jdbc:calcite:model=inline:{version: '1.0', schemas: []}", null))
        .isNull();
  }

  @EveryDatabase(only = {H2, POSTGRESQL})
  void followsTheCatalogAndGivesConnectionsBack(Scratch scratch) throws SQLException {
    airports(scratch);
    try (Connection calcite = connect(scratch);
        Statement statement = calcite.createStatement()) {
      pushed(calcite, "SELECT SUM(val) FROM v", "2.5");
      declare(scratch, "DROP MATRIX v", "CREATE MATRIX v AS bool(ones(5000))");
      for (int more = 0; more < 12; more++) {
        try (ResultSet result = statement.executeQuery("SELECT val FROM v")) {
          assertThat(result.next()).isTrue();
          assertThat(result.getObject(1)).isEqualTo(true);
        }
        assertThatThrownBy(
                () ->
                    statement.execute(
                        "SELECT * FROM TABLE(MATLANG('map(x -> 1 / (x - x), real(v))'))"))
            .hasMessageContaining("by zero");
      }
    }
  }

  @EveryDatabase(only = H2)
  void saysWhatIsWrong(Scratch scratch) throws SQLException {
    airports(scratch);
    try (Connection calcite = connect(scratch)) {
      Map.of(
              "SELECT * FROM TABLE(MATLANG('v * v'))", "cannot multiply",
              "SELECT * FROM TABLE(MATLANG('? * v'))", "no value to a ?",
              "SELECT * FROM TABLE(MATLANG(NULL))", "string literal",
              "SELECT * FROM TABLE(MATLANG('SAVE v TO ''v.csv'''))", "expected",
              "UPDATE v SET val = 1", "only reads",
              "INSERT INTO v VALUES (2, 1, 1)", "only reads",
              "DELETE FROM flights", "only reads")
          .forEach(
              (sql, message) ->
                  assertThatThrownBy(() -> run(calcite, sql))
                      .isInstanceOf(SQLException.class)
                      .hasStackTraceContaining(message));
    }
    assertThat(scratch.rows("SELECT * FROM flights")).hasSize(5);
    assertThatThrownBy(() -> connect("")).hasStackTraceContaining("jdbcUrl is missing");
    assertThatThrownBy(() -> connect("\"jdbcURL\": \"\"")).hasStackTraceContaining("jdbcUrl");
    assertThatThrownBy(() -> connect("\"jdbcUrl\": \"jdbc:none:\""))
        .hasStackTraceContaining("no driver accepts");
  }
}
