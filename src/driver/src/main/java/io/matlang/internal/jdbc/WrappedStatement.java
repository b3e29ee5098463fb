package io.matlang.internal.jdbc;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import io.matlang.Prepared;
import io.matlang.internal.database.Database;
import io.matlang.internal.jdbc.Execution.Wanted;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jooq.tools.jdbc.DefaultStatement;
import org.jspecify.annotations.Nullable;

/** A statement that hands each text to matlang or to the host. */
class WrappedStatement extends DefaultStatement {
  /** The host's form of the method that the application called. */
  private interface HostMethod<T> {
    T call(String sql) throws SQLException;
  }

  final WrappedConnection connection;
  final Statement host;
  final Execution execution;

  /** The batch from its first statement that is not plain SQL. The host has those before. */
  private final List<String> batch = new ArrayList<>();

  private boolean hostHasBatch;

  WrappedStatement(WrappedConnection connection, Statement host) {
    super(host, connection);
    this.connection = connection;
    this.host = host;
    this.execution = new Execution(connection, host, this);
  }

  private <T> T run(String sql, Wanted wanted, HostMethod<T> method, Database.Call<T> outcome)
      throws SQLException {
    Prepared prepared = connection.recognise(sql);
    if (prepared == null) {
      execution.beginOn(host);
      return method.call(sql);
    }
    try {
      if (prepared.kind() != Prepared.Kind.MIXED_SQL) {
        execution.run(prepared, wanted);
        return outcome.call();
      }
      return execution.runMixed(
          prepared,
          new Object[0],
          expansion -> {
            execution.handTo(host);
            return method.call(expansion.sql());
          });
    } catch (SQLException e) {
      throw Mangling.explain(e, sql);
    }
  }

  private boolean either(String sql, HostMethod<Boolean> method) throws SQLException {
    return run(sql, Wanted.EITHER, method, () -> execution.resultSet() != null);
  }

  private int count(String sql, HostMethod<Integer> method) throws SQLException {
    return run(sql, Wanted.COUNT, method, this::getUpdateCount);
  }

  private long largeCount(String sql, HostMethod<Long> method) throws SQLException {
    return run(sql, Wanted.COUNT, method, execution::updateCount);
  }

  @Override
  public ResultSet executeQuery(String sql) throws SQLException {
    return run(
        sql,
        Wanted.ROWS,
        text -> execution.forward(host.executeQuery(text)),
        () -> requireNonNull(execution.resultSet()));
  }

  @Override
  public boolean execute(String sql) throws SQLException {
    return either(sql, host::execute);
  }

  @Override
  public boolean execute(String sql, int generatedKeys) throws SQLException {
    return either(sql, text -> host.execute(text, generatedKeys));
  }

  @Override
  public boolean execute(String sql, int[] keyColumns) throws SQLException {
    return either(sql, text -> host.execute(text, keyColumns));
  }

  @Override
  public boolean execute(String sql, String[] keyColumns) throws SQLException {
    return either(sql, text -> host.execute(text, keyColumns));
  }

  @Override
  public int executeUpdate(String sql) throws SQLException {
    return count(sql, host::executeUpdate);
  }

  @Override
  public int executeUpdate(String sql, int generatedKeys) throws SQLException {
    return count(sql, text -> host.executeUpdate(text, generatedKeys));
  }

  @Override
  public int executeUpdate(String sql, int[] keyColumns) throws SQLException {
    return count(sql, text -> host.executeUpdate(text, keyColumns));
  }

  @Override
  public int executeUpdate(String sql, String[] keyColumns) throws SQLException {
    return count(sql, text -> host.executeUpdate(text, keyColumns));
  }

  @Override
  public long executeLargeUpdate(String sql) throws SQLException {
    return largeCount(sql, host::executeLargeUpdate);
  }

  @Override
  public long executeLargeUpdate(String sql, int generatedKeys) throws SQLException {
    return largeCount(sql, text -> host.executeLargeUpdate(text, generatedKeys));
  }

  @Override
  public long executeLargeUpdate(String sql, int[] keyColumns) throws SQLException {
    return largeCount(sql, text -> host.executeLargeUpdate(text, keyColumns));
  }

  @Override
  public long executeLargeUpdate(String sql, String[] keyColumns) throws SQLException {
    return largeCount(sql, text -> host.executeLargeUpdate(text, keyColumns));
  }

  // Batches

  @Override
  public void addBatch(String sql) throws SQLException {
    if (batch.isEmpty() && connection.recognise(sql) == null) {
      host.addBatch(sql);
      hostHasBatch = true;
    } else {
      execution.requireOpen();
      batch.add(sql);
    }
  }

  @Override
  public void clearBatch() throws SQLException {
    batch.clear();
    hostHasBatch = false;
    host.clearBatch();
  }

  @Override
  public int[] executeBatch() throws SQLException {
    return batch.isEmpty() ? hostBatch(host::executeBatch) : narrow(executeLargeBatch());
  }

  @Override
  public long[] executeLargeBatch() throws SQLException {
    if (batch.isEmpty()) {
      return hostBatch(host::executeLargeBatch);
    }
    List<String> statements = List.copyOf(batch);
    batch.clear();
    long[] first = hostHasBatch ? widen(hostBatch(host::executeBatch)) : new long[0];
    long[] counts = Arrays.copyOf(first, first.length + statements.size());
    for (int i = first.length; i < counts.length; i++) {
      try {
        counts[i] =
            largeCount(statements.get(i - first.length), text -> (long) host.executeUpdate(text));
      } catch (SQLException e) {
        throw SqlErrors.inBatch(e, Arrays.copyOf(counts, i));
      }
    }
    return counts;
  }

  private <T> T hostBatch(Database.Call<T> method) throws SQLException {
    hostHasBatch = false;
    execution.beginOn(host);
    return method.call();
  }

  private static long[] widen(int[] counts) {
    return Arrays.stream(counts).asLongStream().toArray();
  }

  static int[] narrow(long[] counts) {
    return Arrays.stream(counts).mapToInt(Ints::saturatedCast).toArray();
  }

  // Results

  @Override
  public @Nullable ResultSet getResultSet() throws SQLException {
    return execution.resultSet();
  }

  @Override
  public int getUpdateCount() throws SQLException {
    Statement source = execution.source();
    return source == null ? Ints.saturatedCast(execution.updateCount()) : source.getUpdateCount();
  }

  @Override
  public long getLargeUpdateCount() throws SQLException {
    Statement source = execution.source();
    return source == null ? execution.updateCount() : source.getLargeUpdateCount();
  }

  @Override
  public boolean getMoreResults() throws SQLException {
    Statement source = execution.source();
    return source == null ? execution.moreResults(CLOSE_CURRENT_RESULT) : source.getMoreResults();
  }

  @Override
  public boolean getMoreResults(int current) throws SQLException {
    Statement source = execution.source();
    return source == null ? execution.moreResults(current) : source.getMoreResults(current);
  }

  @Override
  public ResultSet getGeneratedKeys() throws SQLException {
    return execution.generatedKeys();
  }

  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    return execution.warnings();
  }

  @Override
  public void clearWarnings() throws SQLException {
    execution.clearWarnings();
  }

  // Settings

  @Override
  public void setMaxRows(int rows) throws SQLException {
    host.setMaxRows(rows);
    execution.maxRows = notNegative(rows);
  }

  @Override
  public void setLargeMaxRows(long rows) throws SQLException {
    host.setLargeMaxRows(rows);
    execution.maxRows = notNegative(rows);
  }

  @Override
  public void setQueryTimeout(int seconds) throws SQLException {
    host.setQueryTimeout(seconds);
    execution.timeoutSeconds = (int) notNegative(seconds);
  }

  private static long notNegative(long setting) throws SQLException {
    if (setting < 0) {
      throw new SQLException("this setting cannot be negative: " + setting, "HY024");
    }
    return setting;
  }

  @Override
  public void setFetchSize(int rows) throws SQLException {
    host.setFetchSize(rows);
    execution.fetchSize = Math.max(rows, 0);
  }

  @Override
  public void closeOnCompletion() throws SQLException {
    execution.requireOpen();
    execution.closeOnCompletion = true;
  }

  @Override
  public boolean isCloseOnCompletion() throws SQLException {
    execution.requireOpen();
    return execution.closeOnCompletion;
  }

  @Override
  public void cancel() throws SQLException {
    execution.cancel();
  }

  @Override
  public void close() throws SQLException {
    try (host) {
      execution.release();
    }
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    return Wrappers.unwrap(type, this, host);
  }

  @Override
  public boolean isWrapperFor(Class<?> type) throws SQLException {
    return Wrappers.isWrapperFor(type, this, host);
  }
}
