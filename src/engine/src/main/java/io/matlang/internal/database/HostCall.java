package io.matlang.internal.database;

import static java.util.Objects.requireNonNull;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A user's own SQL after it has run, which may or may not have returned rows. */
public final class HostCall implements AutoCloseable {
  /** Only a query is wrapped in a transaction to stream, as {@code VACUUM} refuses one. */
  private static final Pattern QUERY = Pattern.compile("(?i)[\\s(]*+(select|with|values|table)\\b");

  private final Database database;
  private final Statement statement;
  private final Copies copies;
  private Runnable release = () -> {};
  private @Nullable ResultSet rows;

  private HostCall(Database database, Statement statement, Copies copies) {
    this.database = database;
    this.copies = copies;
    this.statement = statement;
  }

  /** Runs SQL as it is. Without values it is not prepared, so a {@code ?} can be an operator. */
  public static HostCall run(Database database, String sql, List<?> values) {
    return run(database, new Copies(database, sql, values));
  }

  /** Runs SQL of which matlang wrote a part. */
  public static HostCall runMixed(Database database, String sql, List<?> values) {
    Copies copies = Copies.makeFor(database, sql, values);
    try {
      return run(database, copies);
    } catch (RuntimeException e) {
      copies.close();
      throw e;
    }
  }

  private static HostCall run(Database database, Copies copies) {
    String sql = copies.sql();
    List<?> values = copies.values();
    Connection connection = database.connection();
    HostCall call =
        new HostCall(
            database,
            database.call(
                () ->
                    values.isEmpty()
                        ? connection.createStatement()
                        : connection.prepareStatement(sql)),
            copies);
    try {
      if (database.explainingFailure(
          sql, values, () -> database.call(call.statement, () -> call.execute(sql, values)))) {
        call.rows = database.call(call.statement::getResultSet);
      }
      return call;
    } catch (RuntimeException e) {
      try (call) {
        throw e;
      }
    }
  }

  private boolean execute(String sql, List<?> values) throws SQLException {
    if (QUERY.matcher(sql).lookingAt()) {
      release = database.holdForStreaming(statement);
    }
    for (int i = 0; i < values.size(); i++) {
      database.dialect().values().bind((PreparedStatement) statement, i + 1, values.get(i));
    }
    return values.isEmpty() ? statement.execute(sql) : ((PreparedStatement) statement).execute();
  }

  public boolean hasRows() {
    return rows != null;
  }

  public long updateCount() {
    return Math.max(0, database.call(statement::getUpdateCount));
  }

  /** Moves to the next row, if there is one. */
  public boolean next() {
    return database.call(statement, requireNonNull(rows)::next);
  }

  /** Reads the current row, or the metadata. */
  public <T> T read(Database.RowReader<T> reader) {
    return database.call(() -> reader.read(requireNonNull(rows)));
  }

  @Override
  public void close() {
    Runnable owed = release;
    release = () -> {};
    try (copies) {
      database.perform(statement::close);
    } finally {
      owed.run();
    }
  }
}
