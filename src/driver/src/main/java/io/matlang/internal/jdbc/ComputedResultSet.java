package io.matlang.internal.jdbc;

import static java.util.stream.Collectors.joining;

import com.google.common.primitives.Ints;
import io.matlang.error.MatlangException;
import io.matlang.internal.database.Database;
import java.sql.Connection;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A result of matlang's, read forwards while the engine produces it. */
final class ComputedResultSet extends ConvertingResultSet {
  private final Tabulation table;
  private final Statement statement;
  private final Connection connection;
  private final long maxRows;
  private final Database.Action afterClose;

  /** Rows that were read ahead. */
  private final Deque<List<? extends @Nullable Object>> ahead = new ArrayDeque<>();

  /** What stopped the reading, to be thrown after the rows before it. */
  private @Nullable MatlangException failure;

  private volatile boolean streaming = true;
  private @Nullable List<? extends @Nullable Object> current;
  private @Nullable ResultSetMetaData metaData;
  private long fetched;
  private long position;
  private int fetchSize;
  private boolean wasNull;
  private boolean closed;

  /**
   * Takes a result, which it closes.
   *
   * @param maxRows the most rows to give, or 0 for all
   */
  ComputedResultSet(Tabulation table, Statement statement, long maxRows, Database.Action afterClose)
      throws SQLException {
    this.table = table;
    this.statement = statement;
    this.connection = statement.getConnection();
    this.maxRows = maxRows == 0 ? Long.MAX_VALUE : maxRows;
    this.afterClose = afterClose;
  }

  /** Whether the engine still has this result open. */
  boolean isStreaming() {
    return streaming;
  }

  /** Reads all that is left into memory, which frees the connection. */
  void buffer() {
    while (streaming) {
      fetch();
    }
  }

  private void fetch() {
    try {
      if (fetched++ < maxRows && table.rows().hasNext()) {
        ahead.add(table.rows().next());
        return;
      }
    } catch (MatlangException e) {
      failure = e;
    }
    stopStreaming();
  }

  private void stopStreaming() {
    streaming = false;
    try {
      table.source().close();
    } catch (MatlangException e) {
      failure = Objects.requireNonNullElse(failure, e);
    }
  }

  private boolean hasNext() throws SQLException {
    requireOpen();
    if (ahead.isEmpty() && streaming) {
      fetch();
    }
    if (ahead.isEmpty() && failure != null) {
      throw SqlErrors.translate(failure);
    }
    return !ahead.isEmpty();
  }

  @Override
  public boolean next() throws SQLException {
    current = null;
    if (hasNext()) {
      current = ahead.remove();
      position++;
    }
    return current != null;
  }

  @Override
  public @Nullable Object getObject(int column) throws SQLException {
    if (current == null) {
      requireOpen();
      throw new SQLException("the result is not on a row: call next", "24000");
    } else if (column < 1 || column > current.size()) {
      throw SqlErrors.noSuch("column", column, current.size());
    }
    Object value = current.get(column - 1);
    wasNull = value == null;
    return value;
  }

  @Override
  public boolean wasNull() throws SQLException {
    requireOpen();
    return wasNull;
  }

  @Override
  public int findColumn(String label) throws SQLException {
    List<Tabulation.Field> fields = table.fields();
    for (int i = 0; i < fields.size(); i++) {
      if (fields.get(i).label().equalsIgnoreCase(label)) {
        return i + 1;
      }
    }
    String labels = fields.stream().map(Tabulation.Field::label).collect(joining(", "));
    throw new SQLException("there is no column " + label + ", only " + labels, "42703");
  }

  @Override
  public ResultSetMetaData getMetaData() throws SQLException {
    requireOpen();
    if (metaData == null) {
      metaData = new ComputedMetaData(table.fields());
    }
    return metaData;
  }

  // Position

  @Override
  public int getRow() throws SQLException {
    requireOpen();
    return current == null ? 0 : Ints.saturatedCast(position);
  }

  @Override
  public boolean isBeforeFirst() throws SQLException {
    return hasNext() && position == 0;
  }

  @Override
  public boolean isFirst() throws SQLException {
    return getRow() == 1;
  }

  @Override
  public boolean isLast() throws SQLException {
    return !hasNext() && current != null;
  }

  @Override
  public boolean isAfterLast() throws SQLException {
    return getRow() == 0 && position > 0;
  }

  // Settings

  @Override
  public int getType() {
    return TYPE_FORWARD_ONLY;
  }

  @Override
  public int getConcurrency() {
    return CONCUR_READ_ONLY;
  }

  @Override
  public int getHoldability() {
    return CLOSE_CURSORS_AT_COMMIT;
  }

  @Override
  public int getFetchDirection() {
    return FETCH_FORWARD;
  }

  @Override
  public void setFetchDirection(int direction) throws SQLException {
    if (direction != FETCH_FORWARD) {
      super.setFetchDirection(direction);
    }
  }

  @Override
  public int getFetchSize() {
    return fetchSize;
  }

  @Override
  public void setFetchSize(int rows) throws SQLException {
    if (rows < 0) {
      throw new SQLException("the fetch size cannot be negative: " + rows, "HY024");
    }
    fetchSize = rows;
  }

  @Override
  public @Nullable SQLWarning getWarnings() {
    return null;
  }

  @Override
  public void clearWarnings() {}

  @Override
  public Statement getStatement() {
    return statement;
  }

  // Closing

  private void requireOpen() throws SQLException {
    if (isClosed()) {
      throw SqlErrors.closed("result");
    }
  }

  @Override
  public boolean isClosed() throws SQLException {
    return closed || connection.isClosed();
  }

  /** Closes this result on its statement's behalf. */
  void discard() {
    closed = true;
    current = null;
    ahead.clear();
    stopStreaming();
  }

  @Override
  public void close() throws SQLException {
    if (!closed) {
      discard();
      afterClose.run();
    }
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    return Wrappers.unwrap(type, this, null);
  }

  @Override
  public boolean isWrapperFor(Class<?> type) throws SQLException {
    return Wrappers.isWrapperFor(type, this, null);
  }
}
