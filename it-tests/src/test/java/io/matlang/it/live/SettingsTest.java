package io.matlang.it.live;

import static io.matlang.it.TestDatabase.H2;
import static io.matlang.it.TestDatabase.MARIADB;
import static io.matlang.it.TestDatabase.MYSQL;
import static io.matlang.it.live.Live.evaluate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.Compute;
import io.matlang.Input;
import io.matlang.Matlang;
import io.matlang.Session;
import io.matlang.error.MatlangException.Kind;
import io.matlang.internal.dialect.Probes;
import io.matlang.it.EveryDatabase;
import io.matlang.it.ReadOnlyAccount;
import io.matlang.it.Scratch;
import io.matlang.it.storage.Host;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

/** The settings, rights and limits of an ordinary set-up. */
class SettingsTest {
  @TempDir private Path folder;

  @EveryDatabase(only = {MARIADB, MYSQL})
  void noSettingChangesAResult(Scratch scratch) throws IOException {
    scratch.sql(
        "CREATE TABLE t (k CHAR(4) PRIMARY KEY, x INTEGER)",
        "INSERT INTO t VALUES ('', 1), ('ab', 2), ('c', 3)");
    Host host = new Host(scratch);
    host.run(
        "SET sql_select_limit = 1, sql_safe_updates = 1, sql_mode = 'ANSI,PAD_CHAR_TO_FULL_LENGTH,HIGH_NOT_PRECEDENCE%s'"
            .formatted(scratch.is(MARIADB) ? ",EMPTY_STRING_IS_NULL" : ""));
    Path file = Files.writeString(folder.resolve("e.csv"), "row,col,val\na,b,2\nb,a,3\na,b,1\n");
    host.run(
        Live.SMALL
            + "CREATE SIZE s FROM t(k); CREATE MATRIX T (s, 1) FROM t(k, x); ALTER MATRIX v DELETE (2, 1); LOAD MATRIX E FROM '"
            + file
            + "'");
    assertThat(host.run("T")).containsExactly(" 1 1", "ab 1 2", "c 1 3");
    assertThat(evaluate(host.session, "T' * unit(s, ?)", "")).containsExactly("1 1 1");
    assertThat(host.run("filter(x -> not x > 2, A)")).containsExactly("1 1 1", "1 2 2");
    assertThat(host.run("E")).containsExactly("a b 3", "b a 3");
    assertThat(
            evaluate(
                host.session, "d := bool(v); repeat { d := d + bool(A) * d; } until stable(d); d"))
        .containsExactly("1 1 true", "2 1 true");
    assertThat(host.run("SELECT COUNT(*) FROM MATLANG('filter(x -> not x > 2, A)') AS m"))
        .containsExactly("2");
  }

  @EveryDatabase(only = MYSQL)
  void temporaryTablesHaveTheKeyThatTheServerRequires(Scratch scratch) throws IOException {
    Host host = new Host(scratch);
    host.run(Live.SMALL + "SET sql_require_primary_key = 1");
    assertThat(evaluate(host.session, "s := sum(v); repeat 2 { s := s * s; }; s"))
        .containsExactly("1 1 16");
    host.session.attach(
        List.of(
            Input.of(
                "E", Files.writeString(folder.resolve("e.csv"), "row,col,val\na,b,2\na,b,1\n"))));
    assertThat(host.run("E")).containsExactly("a b 3");
  }

  @EveryDatabase(only = MARIADB)
  void aRangeNeedsNoRightAndARightThatComesLaterIsUsed(Scratch scratch) throws Exception {
    scratch.sql(
        "CREATE TABLE p (i BIGINT, j BIGINT, x DOUBLE, PRIMARY KEY (i, j))",
        "INSERT INTO p VALUES (1, 1, 1)");
    Path schema =
        Files.writeString(
            folder.resolve("schema.matlang"),
            "CREATE SIZE n = 12; CREATE MATRIX P (n, n) FROM p(i, j, x);");
    try (ReadOnlyAccount account = new ReadOnlyAccount(scratch)) {
      String user =
          Probes.column(account.connection(), "SELECT CURRENT_USER()").get(0).replace("@", "@'")
              + "'";
      scratch.sql(
          "GRANT SELECT ON p TO " + user,
          "REVOKE SELECT ON %s.* FROM %s".formatted(scratch.name(), user));
      reenter(account.connection(), scratch);
      List<String> sent = new ArrayList<>();
      Session session =
          Matlang.builder()
              .compute(Compute.DATABASE)
              .schemaFile(schema)
              .readOnly(false)
              .build()
              .session(Live.watched(account.connection(), sent::add));
      assertThat(evaluate(session, "P + eye(n)"))
          .hasSize(12)
          .startsWith("1 1 2")
          .endsWith("12 12 1");
      assertThat(evaluate(session, "rowsum(P^66)")).containsExactly("1 1 1");
      assertThatThrownBy(() -> evaluate(session, "r := P; repeat 1 { r := P * r; }; r"))
          .hasMessageContaining("denied");
      scratch.sql("GRANT CREATE TEMPORARY TABLES ON %s.* TO %s".formatted(scratch.name(), user));
      reenter(account.connection(), scratch);
      sent.clear();
      assertThat(evaluate(session, "rowsum(P^66)")).containsExactly("1 1 1");
      assertThat(sent).anyMatch(sql -> sql.startsWith("DROP TEMPORARY TABLE"));
    }
  }

  /** A session learns of its rights on a database when it enters it. */
  private static void reenter(Connection connection, Scratch scratch) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute("USE " + scratch.name());
    }
  }

  @EveryDatabase(only = MARIADB)
  void aLongChainIsOneQueryForAReader(Scratch scratch) {
    new Host(scratch)
        .run("CREATE SIZE n = 2; CREATE MATRIX P (n, n); ALTER MATRIX P SET (1, 2, 2), (2, 1, 1)");
    Session reader = Matlang.builder().readOnly(true).build().session(scratch.connect());
    assertThat(evaluate(reader, "rowsum(P^66)"))
        .containsExactly("1 1 8589934592", "2 1 8589934592");
  }

  @EveryDatabase
  void whatIsKnownToBeTooLargeIsRefusedAtOnce(Scratch scratch) {
    Host host = new Host(scratch);
    Path file = folder.resolve("huge.csv");
    for (String statement :
        List.of(
            "SAVE ones(1000000000) * ones(1000000000)' TO '" + file + "'",
            "SAVE ones(1000000000) + unit(1000000000, 1) TO '" + file + "'",
            "CREATE MATRIX H AS ones(1000000000)",
            "r := ones(1000000000); repeat 2 { r := 2 * r; }",
            "r := unit(1000000000, 1); repeat 2 { r := r + ones(1000000000); }")) {
      host.refused(statement, Kind.LIMIT, "250,000,000", "--max-entries");
    }
    assertThat(file).doesNotExist();
    host.run(Live.SMALL);
    Session strict = Matlang.builder().maxEntries(3).build().session(host.connection);
    assertThatThrownBy(() -> strict.prepare("CREATE MATRIX B AS v * v'").execute())
        .hasMessageContaining("the table would hold 4 entries");
    assertThat(evaluate(strict, "v * v'")).hasSize(4);
  }

  @EveryDatabase(only = H2)
  void aFormulaBehindALineEndIsGuarded(Scratch scratch) throws IOException {
    scratch.sql("CREATE TABLE t (k VARCHAR PRIMARY KEY)", "INSERT INTO t VALUES ('\n=1')");
    Path file = folder.resolve("t.csv");
    Host host = new Host(scratch);
    host.run(
        "CREATE SIZE s FROM t(k); SAVE ones(s) TO 'FILE'; LOAD MATRIX L (s, 1) FROM 'FILE'"
            .replace("FILE", file.toString()));
    assertThat(file).content().contains("\"'\n=1\"");
    assertThat(host.run("L")).containsExactly("\n=1 1 1");
  }
}
