package io.matlang.it;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;

/** A user who may select from the tables that a scratch database has, and do nothing else. */
public final class ReadOnlyAccount implements AutoCloseable {
  private final Scratch scratch;
  private final String account;
  private final Connection connection;

  public ReadOnlyAccount(Scratch scratch) throws SQLException {
    this.scratch = scratch;
    String user = scratch.name();
    this.account =
        scratch.is(TestDatabase.MARIADB, TestDatabase.MYSQL)
            ? user + "@'" + scratch.rows("SELECT SUBSTRING_INDEX(USER(), '@', -1)").get(0) + "'"
            : user;
    if (scratch.is(TestDatabase.MARIADB, TestDatabase.MYSQL)) {
      scratch.sql(
          "CREATE USER %s IDENTIFIED BY 'reads'".formatted(account),
          "GRANT SELECT ON %s.* TO %s".formatted(user, account));
    } else {
      scratch.sql(
          "CREATE USER %s PASSWORD 'reads'".formatted(user),
          "GRANT SELECT ON %s TO %s".formatted(String.join(", ", scratch.tables()), user));
    }
    if (scratch.is(TestDatabase.POSTGRESQL)) {
      scratch.sql(
          "ALTER USER %s SET default_transaction_read_only = on".formatted(user),
          "GRANT USAGE ON SCHEMA %1$s TO %1$s".formatted(user));
    }
    String url = scratch.url().replaceAll("(user|password)=[^&]*|;DB_CLOSE_DELAY=-1", "");
    this.connection = DriverManager.getConnection(url, user, "reads");
  }

  public Connection connection() {
    return connection;
  }

  @Override
  public void close() throws SQLException {
    connection.close();
    if (scratch.is(TestDatabase.POSTGRESQL)) {
      scratch.sql("DROP OWNED BY " + account);
    }
    scratch.sql("DROP USER " + account);
  }
}
