package io.matlang.it.storage;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.error.MatlangException;
import io.matlang.error.MatlangException.Kind;
import io.matlang.internal.database.Cursor;
import io.matlang.internal.database.Database;
import io.matlang.internal.database.Failures;
import io.matlang.internal.database.TemporaryTables;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.ResultLayout;
import io.matlang.internal.types.TableName;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DatabaseTest {
  @EveryDatabase
  void aTemporaryTableCommitsNothing(Scratch scratch) throws SQLException {
    scratch.sql("CREATE TABLE t (x INTEGER)");
    Database database = new Host(scratch).database;
    database.connection().setAutoCommit(false);
    database.run("INSERT INTO t VALUES (1), (2)");
    TemporaryTables temporary = database.temporaryTables();
    TableName kept = temporary.newName();
    List<String> columns = List.of(database.dialect().names().fold("x"));
    temporary.createAs(
        kept,
        new ResultLayout(columns, columns, Set.copyOf(columns), 2, true),
        "SELECT x FROM t",
        List.of());
    String count =
        "SELECT COUNT(*) FROM %1$s a JOIN %1$s b ON a.x = b.x"
            .formatted(database.dialect().names().quote(kept));
    assertThat(database.count(count)).isEqualTo(2);
    temporary.drop(kept);
    database.connection().rollback();
    assertThat(database.count("SELECT COUNT(*) FROM t")).isZero();
    assertThatThrownBy(() -> database.count(count)).isInstanceOf(MatlangException.class);
  }

  @EveryDatabase(trino = true)
  void aDeadlineStopsAQueryAndSparesTheNext(Scratch scratch) {
    scratch.sql(
        "CREATE TABLE t (x INTEGER)",
        IntStream.range(0, 1_000)
            .mapToObj(i -> "(" + i + ")")
            .collect(joining(", ", "INSERT INTO t VALUES ", "")));
    Database database = new Host(scratch).database;
    database.cancellation().start(Duration.ofMillis(50));
    assertThatThrownBy(
            () ->
                database.count(
                    "SELECT COUNT(*) FROM t a, t b, t c, t d WHERE MOD(a.x * b.x + c.x * d.x, 7) = 3"))
        .isInstanceOfSatisfying(
            MatlangException.class, error -> assertThat(error.kind()).isEqualTo(Kind.TIMEOUT));
    database.cancellation().start(Duration.ZERO);
    assertThat(database.count("SELECT COUNT(*) FROM t")).isEqualTo(1_000);
  }

  @EveryDatabase(only = TestDatabase.POSTGRESQL)
  void aResultTooLargeForMemoryStreams(Scratch scratch) throws SQLException {
    Database database = new Host(scratch).database;
    try (Cursor cursor = database.stream("SELECT generate_series(1, 1000000000000)", List.of())) {
      assertThat(cursor.next()).isTrue();
    }
    assertThat(database.connection().getAutoCommit()).isTrue();
  }

  @EveryDatabase(trino = true)
  void anyTextSurvivesAsALiteralAndInAComment(Scratch scratch) {
    Dialect dialect = new Host(scratch).database.dialect();
    for (String text : LoaderTest.LABELS) {
      assertThat(
              scratch.rows(
                  dialect.values().comment(text + "\r\nbroken")
                      + "\nSELECT "
                      + dialect.values().textLiteral(text)
                      + " FROM (SELECT COUNT(*) AS c FROM "
                      + anyTable(scratch)
                      + ") one"))
          .containsExactly(text);
    }
  }

  private static String anyTable(Scratch scratch) {
    return scratch.is(TestDatabase.SQLITE) ? "sqlite_schema" : "information_schema.schemata";
  }

  @Test
  void passwordsAppearInNoMessage() {
    SQLException failure =
        new SQLException(
            "No suitable driver for jdbc:x://me:s3cret@db/app?user=me&Password=hunter2&ssl=true",
            "08001");
    assertThat(Failures.translate(failure))
        .hasMessage("No suitable driver for jdbc:x://me:***@db/app?user=me&Password=***&ssl=true")
        .satisfies(error -> assertThat(error.sqlState()).isEqualTo("08001"))
        .cause()
        .hasMessageNotContainingAny("s3cret", "hunter2");
  }
}
