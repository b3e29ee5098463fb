package io.matlang.internal.database;

import com.google.common.collect.AbstractIterator;
import java.sql.ResultSet;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** A result that is read while the database produces it. */
public final class Cursor implements AutoCloseable {
  private final Database database;
  private final PreparedSql prepared;
  private final ResultSet rows;
  private final Runnable release;
  private boolean closed;

  Cursor(Database database, PreparedSql prepared, ResultSet rows, Runnable release) {
    this.database = database;
    this.prepared = prepared;
    this.rows = rows;
    this.release = release;
  }

  /** Moves to the next row, if there is one. */
  public boolean next() {
    return database.call(prepared.statement(), rows::next);
  }

  /** Reads the current row. */
  public <T> T read(Database.RowReader<T> reader) {
    return database.call(() -> reader.read(rows));
  }

  /** Returns the remaining rows. The cursor closes after the last. */
  public <T> Iterator<T> iterator(Database.RowReader<T> reader) {
    return new AbstractIterator<>() {
      @Override
      protected @Nullable T computeNext() {
        if (Cursor.this.next()) {
          return read(reader);
        }
        close();
        return endOfData();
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
        prepared.close();
      } finally {
        release.run();
      }
    }
  }
}
