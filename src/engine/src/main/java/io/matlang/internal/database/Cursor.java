package io.matlang.internal.database;

import java.sql.ResultSet;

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
