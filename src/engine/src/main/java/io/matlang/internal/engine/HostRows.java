package io.matlang.internal.engine;

import io.matlang.Done;
import io.matlang.Result;
import io.matlang.Rows;
import io.matlang.internal.database.HostCall;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of a user's own query, read as the database delivers them. */
final class HostRows implements Rows {
  private final HostCall call;
  private final List<String> columns;
  private long remaining;

  private HostRows(HostCall call, OptionalLong limit) {
    this.call = call;
    this.columns = call.read(HostRows::labels);
    this.remaining = limit.orElse(Long.MAX_VALUE);
  }

  /** Returns the rows or the update count of a call, which the result then owns. */
  static Result of(HostCall call, OptionalLong limit) {
    if (call.hasRows()) {
      return new HostRows(call, limit);
    }
    try (call) {
      return new Done(call.updateCount());
    }
  }

  private static List<String> labels(ResultSet rows) throws SQLException {
    ResultSetMetaData metaData = rows.getMetaData();
    List<String> labels = new ArrayList<>();
    for (int i = 1; i <= metaData.getColumnCount(); i++) {
      labels.add(metaData.getColumnLabel(i));
    }
    return List.copyOf(labels);
  }

  @Override
  public List<String> columns() {
    return columns;
  }

  @Override
  public Iterator<List<@Nullable Object>> iterator() {
    return Stream.generate(this::next).takeWhile(Optional::isPresent).map(Optional::get).iterator();
  }

  private Optional<List<@Nullable Object>> next() {
    remaining = remaining > 0 && call.next() ? remaining - 1 : -1;
    return remaining < 0 ? Optional.empty() : Optional.of(call.read(this::cells));
  }

  private List<@Nullable Object> cells(ResultSet row) throws SQLException {
    List<@Nullable Object> cells = new ArrayList<>();
    for (int i = 1; i <= columns.size(); i++) {
      Object cell = row.getObject(i);
      // These are handles, which would not outlive the row.
      if (cell instanceof Blob) {
        cell = row.getBytes(i);
      } else if (cell instanceof Clob || cell instanceof Array) {
        cell = row.getString(i);
      }
      cells.add(cell);
    }
    return Collections.unmodifiableList(cells);
  }

  @Override
  public void close() {
    call.close();
  }
}
