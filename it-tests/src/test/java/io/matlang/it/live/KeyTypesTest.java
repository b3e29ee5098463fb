package io.matlang.it.live;

import static io.matlang.it.TestDatabase.DUCKDB;
import static io.matlang.it.TestDatabase.H2;
import static io.matlang.it.TestDatabase.HSQLDB;
import static io.matlang.it.TestDatabase.MARIADB;
import static io.matlang.it.TestDatabase.MYSQL;
import static io.matlang.it.TestDatabase.POSTGRESQL;
import static io.matlang.it.TestDatabase.SQLITE;
import static io.matlang.it.live.Live.evaluate;
import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.Entry;
import io.matlang.internal.files.text.Numerals;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.storage.Host;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.concurrent.atomic.AtomicInteger;
import org.assertj.core.api.SoftAssertions;
import org.h2.util.DateTimeUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/**
 * Each type of key comes back, is written and is loaded as the same key, also where clocks jump.
 */
class KeyTypesTest {
  private static final List<String> TIMES =
      List.of("'2024-03-10 02:00:00'", "'2024-03-10 03:00:00'", "'2024-11-03 01:30:00.25'");

  private final TimeZone usual = TimeZone.getDefault();
  @TempDir private Path folder;

  @BeforeEach
  void moveToNewYork() {
    setZone(TimeZone.getTimeZone("America/New_York"));
  }

  @AfterEach
  void moveBack() {
    setZone(usual);
  }

  private static void setZone(TimeZone zone) {
    TimeZone.setDefault(zone);
    DateTimeUtils.resetCalendar();
  }

  private static Map<String, List<String>> types(Scratch scratch) {
    Map<String, List<String>> types = new LinkedHashMap<>();
    types.put("SMALLINT", List.of("-1", "7"));
    types.put("DECIMAL(10, 2)", List.of("1.5", "2.25"));
    types.put("CHAR(5)", List.of("'ab'", "'abc'"));
    types.put("DATE", List.of("'1883-11-18'", "'2024-03-10'"));
    types.put("TIME(6)", List.of("'02:00:00'", "'02:00:00.000001'"));
    types.put(scratch.is(MARIADB, MYSQL) ? "DATETIME(6)" : "TIMESTAMP", TIMES);
    if (scratch.is(MARIADB, MYSQL)) {
      types.put("TIMESTAMP(6)", TIMES);
      types.put("TIME", List.of("'-01:00:00'", "'01:00:00'", "'25:00:00'"));
      types.put("TINYINT(1)", List.of("1", "2", "3"));
      types.put("BIGINT UNSIGNED", List.of("1", "9223372036854775808", "18446744073709551615"));
      types.put("YEAR", List.of("1999", "2024"));
      types.put("ENUM('x', 'y')", List.of("'x'", "'y'"));
      types.put("VARBINARY(4)", List.of("X'00FF'", "X'00FE'"));
    }
    if (scratch.is(POSTGRESQL, DUCKDB, H2)) {
      types.put(
          "TIMESTAMP WITH TIME ZONE",
          List.of(
              "'2024-01-01 00:00:00+00'", "'2024-11-03 05:30:00+00'", "'2024-11-03 06:30:00+00'"));
      types.put(
          "UUID",
          List.of(
              "'00000000-0000-0000-0000-000000000001'", "'ffffffff-0000-0000-0000-000000000001'"));
      types.put("BOOLEAN", List.of("FALSE", "TRUE"));
    }
    if (scratch.is(POSTGRESQL)) {
      types.put("TIMETZ", List.of("'02:00:00+01'", "'02:00:00+02'"));
      types.put("BYTEA", List.of("'\\x00ff'", "'\\x00fe'"));
      types.put("INET", List.of("'192.0.2.1'", "'192.0.2.2'"));
    }
    if (scratch.is(DUCKDB)) {
      types.put("TIME", types.remove("TIME(6)"));
    }
    return types;
  }

  @EveryDatabase
  void everyTypeSurvives(Scratch scratch) {
    Host host = new Host(scratch);
    SoftAssertions all = new SoftAssertions();
    AtomicInteger count = new AtomicInteger();
    types(scratch)
        .forEach(
            (type, keys) ->
                all.assertThatCode(
                        () -> roundTrip(scratch, host, count.incrementAndGet(), type, keys))
                    .as(type)
                    .doesNotThrowAnyException());
    all.assertAll();
  }

  private void roundTrip(Scratch scratch, Host host, int id, String type, List<String> keys) {
    scratch.sql(
        "CREATE TABLE t%d (k %s NOT NULL PRIMARY KEY, x INTEGER NOT NULL)".formatted(id, type));
    for (int i = 0; i < keys.size(); i++) {
      scratch.sql("INSERT INTO t%d VALUES (%s, %d)".formatted(id, keys.get(i), i + 1));
    }
    host.run(
        "CREATE SIZE s# FROM t#(k); CREATE MATRIX V# (s#, 1) FROM t#(k, x); CREATE MATRIX X# (s#, 1)"
            .replace("#", "" + id));
    List<Entry> entries = host.session.evaluate("V" + id).toList();
    assertThat(entries.stream().map(entry -> Numerals.format(entry.row())).distinct())
        .hasSameSizeAs(keys);
    for (Entry entry : entries) {
      host.session
          .prepare("ALTER MATRIX X" + id + " SET (?, 1, ?)")
          .execute(entry.row(), entry.value())
          .close();
    }
    host.run(
        "SAVE V# TO 'FILE'; LOAD MATRIX L# (s#, 1) FROM 'FILE'"
            .replace("#", "" + id)
            .replace("FILE", folder.resolve(id + ".csv").toString()));
    // The loop runs in memory, and its result goes through a temporary table.
    host.run(
        "CREATE MATRIX C# AS { r := V#; repeat 99 { r := r + V#; }; r }".replace("#", "" + id));
    for (String same :
        List.of(
            "C# - 100 * V#",
            "X# - V#",
            "L# - V#",
            "r := V#; repeat 1 { r := r + V#; }; r - 2 * V#")) {
      assertThat(evaluate(host.session, same.replace("#", "" + id))).as(same).isEmpty();
    }
    String rejoined =
        "SELECT COUNT(*) FROM MATLANG('r := V#; repeat 1 { r := r + V#; }; r') m JOIN t# t ON t.k = m.%s AND m.val = 2 * t.x"
            .formatted(
                host.database.dialect().names().quote(host.database.dialect().names().rowColumn()));
    assertThat(scratch.rows(host.session.prepare(rejoined.replace("#", "" + id)).expand().sql()))
        .containsExactly("" + keys.size());
  }

  @EveryDatabase(except = {SQLITE, HSQLDB})
  void aTimeThatTheZoneSkipsIsSetAndPrinted(Scratch scratch) throws IOException {
    scratch.sql(
        "CREATE TABLE t (k TIMESTAMP NOT NULL PRIMARY KEY)",
        "INSERT INTO t VALUES (" + TIMES.get(0) + "), (" + TIMES.get(1) + ")");
    Host host = new Host(scratch);
    Path file = folder.resolve("x.csv");
    host.run(
        "CREATE SIZE s FROM t(k); CREATE MATRIX X (s, 1); ALTER MATRIX X SET ('2024-03-10 03:00:00', 1, 5);"
            + " ALTER MATRIX X SET ('2024-03-10 02:00:00', 1, 7); SAVE X TO '"
            + file
            + "'");
    assertThat(Files.readAllLines(file))
        .containsExactly("row,col,val", "2024-03-10 02:00:00,1,7", "2024-03-10 03:00:00,1,5");
  }
}
