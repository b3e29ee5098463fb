package io.matlang.internal.database;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.Predicate;

/** A result that is read while the database produces it. */
public final class Cursor implements AutoCloseable {
  /** Making a call cancellable costs more than reading a row, so one call reads many. */
  private static final int BATCH = 256;

  private final Database database;
  private final Query query;
  private final ResultSet rows;
  private final Runnable release;
  private final Copies copies;
  private boolean closed;

  Cursor(Database database, Query query, ResultSet rows, Runnable release, Copies copies) {
    this.database = database;
    this.query = query;
    this.rows = rows;
    this.release = release;
    this.copies = copies;
  }

  /** Moves to the next row, if there is one. */
  public boolean next() {
    return database.call(query.statement(), rows::next);
  }

  /** Reads the current row. */
  public <T> T read(Database.RowReader<T> reader) {
    return database.call(() -> reader.read(rows));
  }

  /** Hands each remaining row to a reader. */
  public void forEach(RowVisitor visitor) {
    Database.Call<Boolean> batch =
        () -> {
          for (int i = 0; i < 16 * BATCH; i++) {
            if (!rows.next()) {
              return false;
            }
            visitor.visit(rows);
          }
          return true;
        };
    boolean more = true;
    while (more) {
      more = database.call(query.statement(), batch);
    }
  }

  /** Looks at the current row of a result. */
  public interface RowVisitor {
    void visit(ResultSet row) throws SQLException;
  }

  /** Returns the remaining rows. The cursor closes after the last. */
  public <T> Iterator<T> iterator(Database.RowReader<T> reader) {
    return iterator(reader, row -> true);
  }

  /** Returns those of the remaining rows that pass a test. */
  public <T> Iterator<T> iterator(Database.RowReader<T> reader, Predicate<T> wanted) {
    return new Iterator<>() {
      private ArrayList<T> batch = new ArrayList<>(0);
      private int next;
      private boolean more = true;

      @Override
      public boolean hasNext() {
        return next < batch.size() || refill();
      }

      private boolean refill() {
        batch = new ArrayList<>(BATCH);
        next = 0;
        while (more && batch.isEmpty()) {
          more = database.call(query.statement(), this::readBatch);
        }
        if (batch.isEmpty()) {
          close();
        }
        return !batch.isEmpty();
      }

      /** Returns whether there may be more rows. */
      private boolean readBatch() throws SQLException {
        for (int i = 0; i < BATCH; i++) {
          if (!rows.next()) {
            return false;
          }
          T row = reader.read(rows);
          if (wanted.test(row)) {
            batch.add(row);
          }
        }
        return true;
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

  public ResultSet rows() {
    return rows;
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      try (copies) {
        query.close();
      } finally {
        release.run();
      }
    }
  }
}
