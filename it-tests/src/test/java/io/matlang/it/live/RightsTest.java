package io.matlang.it.live;

import static io.matlang.it.TestDatabase.H2;
import static io.matlang.it.TestDatabase.MARIADB;
import static io.matlang.it.TestDatabase.MYSQL;
import static io.matlang.it.TestDatabase.POSTGRESQL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.Listener;
import io.matlang.Matlang;
import io.matlang.Session;
import io.matlang.error.MatlangException.Kind;
import io.matlang.internal.dialect.Probes;
import io.matlang.it.EveryDatabase;
import io.matlang.it.ReadOnlyAccount;
import io.matlang.it.Scratch;
import io.matlang.it.storage.Host;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** A writer gains nothing from the rights of a view's creator. */
class RightsTest {
  private static final String VIEW =
      "CREATE TABLE pay (tenant INTEGER, j INTEGER, x DOUBLE PRECISION); CREATE MATRIX P (9999, 9999) FROM pay(tenant, j, x); CREATE INCREMENTAL MATRIX VIEW sums AS rowsum(P);";

  private static void run(Connection connection, String... statements) throws SQLException {
    for (String sql : statements) {
      try (java.sql.Statement statement = connection.createStatement()) {
        statement.execute(sql);
      }
    }
  }

  @EveryDatabase(only = POSTGRESQL)
  void aWritersFunctionsAndSettingsDoNotReachTheTriggers(Scratch scratch) throws SQLException {
    Host host = new Host(scratch);
    host.run(VIEW);
    try (ReadOnlyAccount account = new ReadOnlyAccount(scratch)) {
      scratch.sql(
          "GRANT INSERT ON pay TO " + scratch.name(),
          "GRANT CREATE ON SCHEMA %1$s TO %1$s".formatted(scratch.name()));
      String fails = " LANGUAGE plpgsql AS 'BEGIN RAISE ''hers''; END'";
      run(
          account.connection(),
          "SET default_transaction_read_only = off",
          "CREATE FUNCTION power(integer, bigint) RETURNS float8" + fails,
          "CREATE FUNCTION times(numeric, bigint) RETURNS numeric" + fails,
          "CREATE OPERATOR * (LEFTARG = numeric, RIGHTARG = bigint, FUNCTION = times)",
          "CREATE FUNCTION to_regclass(text) RETURNS regclass" + fails,
          "CREATE TEMPORARY TABLE matlang_v2_sums_log1 (decoy INTEGER)",
          "SET search_path = " + scratch.name() + ", pg_catalog",
          "INSERT INTO pay SELECT 1, k, 1 FROM generate_series(1, 900) AS k",
          "SELECT set_config('matlang.folded_' || oid, 'on', false) FROM pg_class WHERE relname = 'matlang_v2_sums_log1'",
          "INSERT INTO pay VALUES (1, 901, 1)");
    }
    assertThat(scratch.rows("SELECT COUNT(*) FROM matlang_v2_sums_log1")).containsExactly("1");
    assertThat(host.run("sums")).containsExactly("1 1 901");
  }

  @EveryDatabase(only = MARIADB)
  void aWritersTemporaryTableCannotStandInForTheViews(Scratch scratch) throws SQLException {
    Host host = new Host(scratch);
    host.run(VIEW);
    Connection writer = scratch.connect();
    run(
        writer,
        "SET sql_safe_updates = 1",
        "CREATE TEMPORARY TABLE matlang_v2_sums_drows2 (line BIGINT, `row` BIGINT, val DOUBLE, copies BIGINT)");
    for (int i = 1; i <= 130; i++) {
      run(writer, "INSERT INTO pay VALUES (1, " + i + ", 1)");
    }
    run(
        writer,
        "CREATE TEMPORARY TABLE matlang_v2_sums_log1 (id BIGINT UNSIGNED, copies INT, tenant INT, j INT, x DOUBLE)");
    assertThatThrownBy(() -> run(writer, "INSERT INTO pay VALUES (2, 1, 1)"))
        .hasMessageContaining("PARTITION");
    assertThat(host.run("sums; CHECK MATRIX sums")).containsExactly("1 1 130");
  }

  @EveryDatabase(only = {MARIADB, MYSQL})
  void aWriterUnderSafeUpdatesFoldsAndKeepsTheSetting(Scratch scratch) {
    new Host(scratch).run(VIEW);
    scratch.sql("SET sql_safe_updates = 1");
    for (int i = 1; i <= 400; i++) {
      scratch.sql("INSERT INTO pay VALUES (1, " + i + ", 1)");
    }
    assertThat(
            scratch.rows(
                "SELECT @@sql_safe_updates + 0, (SELECT COUNT(*) FROM matlang_v2_sums_rows2), val FROM sums"))
        .containsExactly("1 1 400");
  }

  @EveryDatabase(only = POSTGRESQL)
  void rowLevelSecurityIsObeyedOrRefused(Scratch scratch) throws SQLException {
    Host host = new Host(scratch);
    host.run(VIEW + "INSERT INTO pay VALUES (1, 1, 5), (2, 1, 7)");
    scratch.sql(
        "ALTER TABLE pay ENABLE ROW LEVEL SECURITY", "CREATE POLICY own ON pay USING (tenant = 1)");
    host.refused(
        "CREATE INCREMENTAL MATRIX VIEW other AS colsum(P)",
        Kind.UNSUPPORTED,
        "row-level security");
    host.run("CREATE MATRIX VIEW plain AS rowsum(P)");
    try (ReadOnlyAccount account = new ReadOnlyAccount(scratch);
        Session tenant = Matlang.builder().build().session(account.connection())) {
      assertThat(Live.evaluate(tenant, "sums")).containsExactly("1 1 5");
      assertThat(Probes.column(account.connection(), "SELECT val FROM plain")).containsExactly("5");
      assertThatThrownBy(() -> run(account.connection(), "SELECT * FROM sums"))
          .hasMessageContaining("REFRESH MATRIX VIEW");
    }
  }

  @EveryDatabase(only = POSTGRESQL)
  void aForeignKeyProvesNothingAboutKeysThatAPolicyHides(Scratch scratch) throws SQLException {
    scratch.sql(
        "CREATE TABLE users (id INT PRIMARY KEY)",
            "CREATE TABLE follows (a INT NOT NULL REFERENCES users, b INT NOT NULL REFERENCES users)",
        "INSERT INTO users VALUES (1), (2), (3)", "INSERT INTO follows VALUES (1, 2), (1, 3)");
    new Host(scratch)
        .run("CREATE SIZE n FROM users(id); CREATE MATRIX F (n, n) FROM follows(a, b)");
    scratch.sql(
        "ALTER TABLE users ENABLE ROW LEVEL SECURITY",
        "CREATE POLICY seen ON users USING (id < 3)");
    try (ReadOnlyAccount account = new ReadOnlyAccount(scratch);
        Session tenant = Matlang.builder().build().session(account.connection())) {
      assertThat(Live.evaluate(tenant, "rowsum(F)")).containsExactly("1 1 1");
    }
  }

  /** Such an account sees no triggers on MariaDB, which does not mean that they are lost. */
  @EveryDatabase(only = {POSTGRESQL, MARIADB, MYSQL, H2})
  void aReaderNeedsNoRightsButToSelect(Scratch scratch) throws SQLException {
    new Host(scratch).run(VIEW + "INSERT INTO pay VALUES (1, 1, 5)");
    List<String> warnings = new ArrayList<>();
    Listener listener =
        new Listener() {
          @Override
          public void warning(String message) {
            warnings.add(message);
          }
        };
    try (ReadOnlyAccount account = new ReadOnlyAccount(scratch);
        Session reader =
            Matlang.builder().listener(listener).build().session(account.connection())) {
      assertThat(Live.evaluate(reader, "sums")).containsExactly("1 1 5");
    }
    assertThat(warnings).isEmpty();
  }
}
