package io.matlang.internal.database;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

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
    return new Iterator<>() {
      private List<T> batch = List.of();
      private int next;
      private boolean more = true;

      @Override
      public boolean hasNext() {
        if (next == batch.size() && more) {
          batch = database.call(query.statement(), () -> readBatch(reader));
          next = 0;
          more = batch.size() == BATCH;
        }
        if (next == batch.size()) {
          close();
        }
        return next < batch.size();
      }

      @Override
      public T next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return batch.get(next++);
      }
    };
  }

  private <T> List<T> readBatch(Database.RowReader<T> reader) throws SQLException {
    List<T> batch = new ArrayList<>(BATCH);
    while (batch.size() < BATCH && rows.next()) {
      batch.add(reader.read(rows));
    }
    return batch;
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
