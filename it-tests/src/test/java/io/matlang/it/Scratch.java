package io.matlang.it;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.matlang.semiring.Semiring;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Stream;

/** An empty database of one test's own. Closing it closes its connections and drops it. */
public final class Scratch implements AutoCloseable {
  private final TestDatabase database;
  private final String name = uniqueName();
  private final List<Connection> connections = new ArrayList<>();
  private String url;
  private Path folder;
  private Connection shared;

  Scratch(TestDatabase database) {
    this.database = database;
  }

  private static String uniqueName() {
    return "matlang_test_" + UUID.randomUUID().toString().substring(0, 8);
  }

  public TestDatabase database() {
    return database;
  }

  public boolean is(TestDatabase... any) {
    return List.of(any).contains(database);
  }

  /** Returns the semirings that the database can compute in. */
  public List<Semiring> semirings() {
    return Semiring.all().stream()
        .filter(semiring -> !semiring.equals(Semiring.DECIMAL) || !is(TestDatabase.SQLITE))
        .toList();
  }

  /** Returns the name of its schema or database, which is unique on the server. */
  public String name() {
    return name;
  }

  /** Returns a JDBC URL that holds the login. Every connection to it sees the same data. */
  public synchronized String url() {
    if (url == null) {
      String missing =
          database
              + " needs "
              + database.variable()
              + (is(TestDatabase.TRINO) ? " or -Ptrino" : "");
      if (Boolean.getBoolean("matlang.test.requireServers")) {
        assertThat(database.isAvailable()).as(missing).isTrue();
      }
      assumeTrue(database.isAvailable(), missing);
      url = create();
    }
    return url;
  }

  private String create() {
    return switch (database) {
      case H2 -> "jdbc:h2:mem:" + name + ";DB_CLOSE_DELAY=-1";
      case HSQLDB -> "jdbc:hsqldb:mem:" + name + ";sql.pad_space=false;hsqldb.tx=mvcc";
      case SQLITE ->
          "jdbc:sqlite:" + file() + "?synchronous=OFF&journal_mode=WAL&busy_timeout=20000";
      case DUCKDB -> "jdbc:duckdb:" + file();
      case POSTGRESQL -> {
        administer("CREATE SCHEMA " + name);
        yield server() + (server().contains("?") ? "&" : "?") + "currentSchema=" + name;
      }
      case MARIADB, MYSQL -> {
        administer("CREATE DATABASE " + name);
        yield withDatabase(server(), name);
      }
      case TRINO -> {
        administer("CREATE SCHEMA " + name);
        yield server().replaceFirst("\\?", "/" + name + "?");
      }
    };
  }

  private String server() {
    return switch (database) {
      case POSTGRESQL -> RunDatabase.URL;
      case TRINO -> database.configuredUrl().orElseGet(TrinoCluster::url);
      default -> database.configuredUrl().orElseThrow();
    };
  }

  /** Making a database takes PostgreSQL a while, so a run has one, with a schema for each test. */
  private static final class RunDatabase {
    static final String URL = create();

    private static String create() {
      String server = TestDatabase.POSTGRESQL.configuredUrl().orElseThrow();
      String name = uniqueName();
      execute(server, "CREATE DATABASE " + name);
      Runtime.getRuntime()
          .addShutdownHook(
              new Thread(() -> execute(server, "DROP DATABASE " + name + " WITH (FORCE)")));
      return withDatabase(server, name);
    }
  }

  private static String withDatabase(String url, String name) {
    return url.replaceFirst("(//[^/?]*)(/[^?]*)?", "$1/" + name);
  }

  private Path file() {
    try {
      folder = Files.createTempDirectory(name);
      return folder.resolve("scratch.db");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void administer(String sql) {
    execute(server(), sql);
  }

  private static void execute(String url, String sql) {
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    } catch (SQLException e) {
      throw new IllegalStateException(sql, e);
    }
  }

  /** Opens another connection through the database's own driver. */
  public synchronized Connection connect() {
    try {
      Connection connection = DriverManager.getConnection(url());
      connections.add(connection);
      return connection;
    } catch (SQLException e) {
      throw new IllegalStateException("cannot connect to " + database, e);
    }
  }

  /** Returns the connection that {@link #sql} and {@link #rows} use. */
  public synchronized Connection connection() {
    if (shared == null) {
      shared = connect();
    }
    return shared;
  }

  /** Runs statements in the database's own SQL. */
  public void sql(String... statements) {
    for (String sql : statements) {
      try (Statement statement = connection().createStatement()) {
        statement.execute(sql);
      } catch (SQLException e) {
        throw new IllegalStateException(sql + ": " + e.getMessage(), e);
      }
    }
  }

  /** Runs a query, and returns each row as its values with spaces between. */
  public List<String> rows(String sql) {
    try (Statement statement = connection().createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      List<String> rows = new ArrayList<>();
      while (result.next()) {
        List<Object> values = new ArrayList<>();
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          values.add(result.getObject(i));
        }
        rows.add(line(values));
      }
      return rows;
    } catch (SQLException e) {
      throw new IllegalStateException(sql + ": " + e.getMessage(), e);
    }
  }

  /** Joins values with spaces. A whole number has no fraction, whatever its type. */
  public static String line(List<?> values) {
    return values.stream()
        .map(value -> value instanceof BigDecimal decimal ? (Object) decimal.doubleValue() : value)
        .map(
            value ->
                value instanceof Double real && real == Math.rint(real) && Math.abs(real) < 1e15
                    ? (Object) real.longValue()
                    : value)
        .map(String::valueOf)
        .collect(joining(" "));
  }

  /** Returns the names of the permanent tables and views, in lower case and sorted. */
  public List<String> tables() {
    Connection connection = connection();
    try (ResultSet tables =
        connection
            .getMetaData()
            .getTables(connection.getCatalog(), connection.getSchema(), "%", null)) {
      List<String> names = new ArrayList<>();
      while (tables.next()) {
        if (String.valueOf(tables.getString("TABLE_TYPE")).matches("(BASE )?TABLE|VIEW")) {
          names.add(tables.getString("TABLE_NAME").toLowerCase(Locale.ROOT));
        }
      }
      return names.stream().sorted().toList();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public synchronized void close() throws SQLException, IOException {
    for (Connection connection : connections) {
      connection.close();
    }
    if (url == null) {
      return;
    }
    switch (database) {
      case H2, HSQLDB -> execute(url, "SHUTDOWN");
      case POSTGRESQL, TRINO -> administer("DROP SCHEMA " + name + " CASCADE");
      case MARIADB, MYSQL -> administer("DROP DATABASE " + name);
      case SQLITE, DUCKDB -> {
        try (Stream<Path> files = Files.walk(folder)) {
          for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
            Files.delete(file);
          }
        }
      }
    }
  }

  @Override
  public String toString() {
    return database.name();
  }
}
