package io.matlang.bench;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Dialects;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import io.matlang.semiring.Semiring;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs one hand-written script, in the spelling that its database likes best. */
final class SqlRunner {
  private static final int FETCH_SIZE = 10_000;
  private static final Pattern STORE =
      Pattern.compile(
          "STORE (\\w+) \\(([^)]*)\\)(?: KEY \\(([^)]*)\\))?( IN MEMORY)? AS\\s+(.*)",
          Pattern.DOTALL);

  private final TestDatabase database;
  private final Connection connection;
  private final boolean streams;
  private final Deadline deadline;
  private final Set<String> stored = new LinkedHashSet<>();
  private Digest result = Digest.NONE;

  private SqlRunner(Scratch scratch, boolean streams, Deadline deadline) {
    this.database = scratch.database();
    this.connection = scratch.connection();
    this.streams = streams;
    this.deadline = deadline;
  }

  /**
   * Returns a contender for a script, whose time includes the dropping of its temporary tables.
   *
   * @param streams whether to read through a cursor, which costs PostgreSQL its parallel plans
   */
  static Contender contender(Arena arena, List<String> script, boolean streams) {
    TestDatabase database = arena.scratch().database();
    List<String> statements =
        script.stream().map(sql -> arena.dataset().fillIn(spell(sql, database))).toList();
    return deadline -> new SqlRunner(arena.scratch(), streams, deadline).runAndClean(statements);
  }

  /** Returns a contender for a query that is ready for its database. */
  static Contender verbatim(Arena arena, String query) {
    return deadline -> new SqlRunner(arena.scratch(), false, deadline).runAndClean(List.of(query));
  }

  /** Quotes {@code row}, and writes out a join in a fixed order and the rows 1 to n. */
  private static String spell(String sql, TestDatabase database) {
    String nodes =
        switch (database) {
          case H2 -> "(SELECT x AS row FROM SYSTEM_RANGE(1, $n))";
          case MARIADB -> "(SELECT seq AS row FROM seq_1_to_$n)";
          case SQLITE ->
              "(WITH RECURSIVE s (row) AS (SELECT 1 UNION ALL SELECT row + 1 FROM s WHERE row < $n)"
                  + " SELECT row FROM s)";
          default -> "(SELECT row FROM generate_series(1, CAST($n AS BIGINT)) s (row))";
        };
    String orderedJoin =
        switch (database) {
          case MARIADB -> "STRAIGHT_JOIN";
          case SQLITE -> "CROSS JOIN";
          default -> "JOIN";
        };
    Dialect dialect = Dialects.named(database.dialect());
    return sql.replace("$nodes", nodes)
        .replace("STRAIGHT_JOIN", orderedJoin)
        .replace("AS DOUBLE", "AS " + dialect.values().valueType(Semiring.Domain.DOUBLE))
        .replaceAll("\\brow\\b", dialect.names().quote(dialect.names().rowColumn()));
  }

  private Digest runAndClean(List<String> statements) throws SQLException {
    boolean transaction = streams && database == TestDatabase.POSTGRESQL;
    connection.setAutoCommit(!transaction);
    try {
      run(statements);
      return result;
    } finally {
      deadline.onExpiry(null);
      if (transaction) {
        connection.rollback();
        connection.setAutoCommit(true);
      } else {
        try (Statement statement = connection.createStatement()) {
          for (String table : stored) {
            statement.execute("DROP TABLE IF EXISTS " + table);
          }
        }
      }
    }
  }

  private void run(List<String> statements) throws SQLException {
    for (int i = 0; i < statements.size(); i++) {
      String sql = statements.get(i);
      String[] words = sql.split("\\s+", 2);
      switch (words[0]) {
        case "REPEAT", "WHILE" -> {
          int end = statements.lastIndexOf("END");
          loop(words[0], words[1], statements.subList(i + 1, end));
          i = end;
        }
        case "FORBID" -> {
          if (hasRow(words[1])) {
            throw new Contender.GaveUp("not applicable");
          }
        }
        case "STORE" -> store(sql);
        default -> execute(sql);
      }
    }
  }

  private void loop(String keyword, String bound, List<String> body) throws SQLException {
    for (int round = 0;
        keyword.equals("REPEAT") ? round < Integer.parseInt(bound) : hasRow(bound);
        round++) {
      run(body);
    }
  }

  private void store(String sql) throws SQLException {
    Matcher parts = STORE.matcher(sql);
    if (!parts.matches()) {
      throw new IllegalArgumentException("cannot read " + sql);
    }
    StoredTable table =
        new StoredTable(
            parts.group(1),
            List.of(parts.group(2).split(", ")),
            Optional.ofNullable(parts.group(3)),
            parts.group(4) != null);
    for (String each : table.fill(database, parts.group(5), !stored.add(table.name()))) {
      execute(each);
    }
  }

  private void execute(String sql) throws SQLException {
    try (Statement statement = start()) {
      if (statement.execute(sql)) {
        try (ResultSet rows = statement.getResultSet()) {
          result = Digest.of(rows, deadline);
        }
      }
    }
  }

  private boolean hasRow(String query) throws SQLException {
    try (Statement statement = start();
        ResultSet rows = statement.executeQuery(query + " LIMIT 1")) {
      return rows.next();
    }
  }

  private Statement start() throws SQLException {
    deadline.check();
    Statement statement = connection.createStatement();
    statement.setFetchSize(streams ? FETCH_SIZE : 0);
    deadline.onExpiry(statement::cancel);
    return statement;
  }
}
