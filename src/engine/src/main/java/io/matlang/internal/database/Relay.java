package io.matlang.internal.database;

import io.matlang.internal.dialect.Dml;
import io.matlang.internal.dialect.ValueSyntax;
import io.matlang.internal.types.TableName;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fills a table through the client, where only a plain query reads the snapshot. */
final class Relay {
  private static final int ROWS_PER_INSERT = 2_000;

  private final Database database;
  private final TableName table;
  private final List<String> columns;
  private long rows;

  Relay(Database database, TableName table, List<String> columns) {
    this.database = database;
    this.table = table;
    this.columns = columns;
  }

  /** Nothing can be sent while a result arrives, so its rows wait in a file. */
  void fill(String select, List<?> values) {
    try (Stash stash = new Stash()) {
      try (Cursor cursor = database.stream(select, values)) {
        database.perform(() -> stash.write(out -> save(cursor, new ObjectOutputStream(out))));
      }
      database.perform(() -> stash.read(in -> insert(new ObjectInputStream(in))));
    }
  }

  private void save(Cursor cursor, ObjectOutputStream out) throws IOException {
    ValueSyntax syntax = database.dialect().values();
    Iterator<@Nullable Object[]> read =
        cursor.iterator(
            row -> {
              @Nullable Object[] cells = new Object[columns.size()];
              for (int i = 0; i < cells.length; i++) {
                cells[i] = syntax.read(row, i + 1);
              }
              return cells;
            });
    while (read.hasNext()) {
      out.writeObject(read.next());
      if (++rows % ROWS_PER_INSERT == 0) {
        out.reset();
      }
    }
    out.flush();
  }

  private void insert(ObjectInputStream in) throws IOException {
    String row = "(" + String.join(", ", Collections.nCopies(columns.size(), "?")) + ")";
    for (long left = rows; left > 0; left -= ROWS_PER_INSERT) {
      int count = (int) Math.min(left, ROWS_PER_INSERT);
      List<@Nullable Object> cells = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        cells.addAll(Arrays.asList(next(in)));
      }
      String tuples = "VALUES " + String.join(", ", Collections.nCopies(count, row));
      try (PreparedSql insert =
          database.prepare(new Dml(database.dialect()).insertFrom(table, columns, tuples))) {
        insert.update(cells);
      }
    }
  }

  private static Object[] next(ObjectInputStream in) throws IOException {
    try {
      return (Object[]) in.readObject();
    } catch (ClassNotFoundException e) {
      throw new IOException(e);
    }
  }
}
