package io.matlang.internal.database;

import com.google.common.collect.AbstractIterator;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** A result that is read while the database produces it. */
public final class Cursor implements AutoCloseable {
  /** Making a call cancellable costs more than reading a row, so one call reads many. */
  private static final int BATCH = 256;

  private final Database database;
  private final Query query;
  private final ResultSet rows;
  private final Runnable release;
  private boolean closed;

  Cursor(Database database, Query query, ResultSet rows, Runnable release) {
    this.database = database;
    this.query = query;
    this.rows = rows;
    this.release = release;
  }

  /** Moves to the next row, if there is one. */
  public boolean next() {
    return database.call(query.statement(), rows::next);
  }

  /** Reads the current row. */
  public <T> T read(Database.RowReader<T> reader) {
    return database.call(() -> reader.read(rows));
  }

  /** Returns the remaining rows. The cursor closes after the last. */
  public <T> Iterator<T> iterator(Database.RowReader<T> reader) {
    return new AbstractIterator<>() {
      private final Queue<T> ahead = new ArrayDeque<>(BATCH);
      private boolean more = true;

      @Override
      protected @Nullable T computeNext() {
        database.cancellation().check();
        if (ahead.isEmpty() && more) {
          more = database.call(query.statement(), this::readAhead);
        }
        if (ahead.isEmpty()) {
          close();
          return endOfData();
        }
        return ahead.remove();
      }

      private boolean readAhead() throws SQLException {
        while (ahead.size() < BATCH && rows.next()) {
          ahead.add(reader.read(rows));
        }
        return ahead.size() == BATCH;
      }
    };
  }

  public ResultSet rows() {
    return rows;
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      try {
        query.close();
      } finally {
        release.run();
      }
    }
  }
}
