package io.matlang.internal.jdbc;

import com.google.common.primitives.Ints;
import io.matlang.Expansion;
import io.matlang.Prepared;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The host's statement for SQL with {@code MATLANG(...)} inside, renewed when that changes. */
final class ExpandedStatement implements AutoCloseable {
  private final WrappedConnection connection;
  private final Execution execution;
  private final Prepared prepared;
  private final WrappedConnection.Preparer preparer;
  private @Nullable PreparedStatement host;
  private String sql = "";

  ExpandedStatement(
      WrappedConnection connection,
      Execution execution,
      Prepared prepared,
      WrappedConnection.Preparer preparer) {
    this.connection = connection;
    this.execution = execution;
    this.prepared = prepared;
    this.preparer = preparer;
  }

  /** One of the host's ways to execute. */
  interface Executor<T> {
    T execute(PreparedStatement statement) throws SQLException;
  }

  <T> T run(List<Parameter> parameters, Executor<T> executor) throws SQLException {
    return execution.runMixed(
        prepared,
        Parameter.values(parameters).toArray(),
        expansion -> {
          PreparedStatement statement = prepare(expansion);
          bind(statement, expansion, parameters);
          execution.handTo(statement);
          return executor.execute(statement);
        });
  }

  /** Runs each row by itself, since MariaDB's driver refuses a batch of INSERT ... SELECT. */
  long[] executeBatch(List<List<Parameter>> batch) throws SQLException {
    long[] counts = new long[batch.size()];
    for (int i = 0; i < counts.length; i++) {
      try {
        counts[i] = run(batch.get(i), PreparedStatement::executeUpdate);
      } catch (SQLException e) {
        throw SqlErrors.inBatch(e, Arrays.copyOf(counts, i));
      }
    }
    return counts;
  }

  private PreparedStatement prepare(Expansion expansion) throws SQLException {
    PreparedStatement statement = host;
    if (statement == null || !expansion.sql().equals(sql)) {
      close();
      statement = preparer.prepare(expansion.sql());
      host = statement;
      sql = expansion.sql();
    }
    statement.setMaxRows(Ints.saturatedCast(execution.maxRows));
    statement.setFetchSize(execution.fetchSize);
    // H2 keeps the time-out in the connection, and runs a command to set it.
    if (statement.getQueryTimeout() != execution.timeoutSeconds) {
      statement.setQueryTimeout(execution.timeoutSeconds);
    }
    return statement;
  }

  private void bind(PreparedStatement statement, Expansion expansion, List<Parameter> parameters)
      throws SQLException {
    int index = 1;
    for (Expansion.Argument argument : expansion.arguments()) {
      if (argument.hostIndex().isPresent()) {
        parameters.get(argument.hostIndex().getAsInt()).replay(statement, index++);
      } else {
        connection.dialect().values().bind(statement, index++, argument.value());
      }
    }
  }

  @Override
  public void close() throws SQLException {
    try (PreparedStatement unused = host) {
      host = null;
    }
  }
}
