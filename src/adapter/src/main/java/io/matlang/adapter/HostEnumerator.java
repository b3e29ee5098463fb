package io.matlang.adapter;

import io.matlang.internal.database.Cursor;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.apache.calcite.DataContext;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.runtime.FlatLists;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** The rows of one statement, which holds a pooled connection until its last. */
final class HostEnumerator implements Enumerator<@Nullable Object> {
  private final Pool.Loan loan;
  private final Cursor cursor;
  private final List<SqlTypeName> columns;
  private final Cells cells = new Cells();
  private @Nullable Object current;
  private boolean closed;

  private HostEnumerator(Pool.Loan loan, Cursor cursor, List<SqlTypeName> columns) {
    this.loan = loan;
    this.cursor = cursor;
    this.columns = columns;
  }

  static HostEnumerator open(
      Pool pool,
      HostSqlWriter.Written statement,
      List<@Nullable Object> values,
      List<SqlTypeName> columns,
      DataContext context) {
    Pool.Loan loan = pool.borrow();
    try {
      if (context.get(DataContext.Variable.TIMEOUT.camelName) instanceof Long milliseconds) {
        loan.database().cancellation().start(Duration.ofMillis(milliseconds));
      }
      String sql = statement.sql();
      for (HostProgram program : statement.programs()) {
        sql = program.writeInto(sql, loan.database(), context);
      }
      return new HostEnumerator(loan, loan.database().stream(sql, values), columns);
    } catch (RuntimeException e) {
      try (loan) {
        throw e;
      }
    }
  }

  @Override
  public boolean moveNext() {
    boolean moved = false;
    try {
      if (!closed && cursor.next()) {
        @Nullable Object[] values = cursor.read(this::read);
        // Calcite holds a row of no columns as a list, and one of one column as its value.
        current = values.length == 0 ? FlatLists.of() : values.length == 1 ? values[0] : values;
        moved = true;
      }
      return moved;
    } finally {
      if (!moved) {
        close();
      }
    }
  }

  private @Nullable Object[] read(ResultSet row) throws SQLException {
    @Nullable Object[] values = new Object[columns.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = cells.read(row, i + 1, columns.get(i));
    }
    return values;
  }

  @Override
  public @Nullable Object current() {
    return current;
  }

  @Override
  public void reset() {
    throw new UnsupportedOperationException("a result is read once");
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      try (loan) {
        cursor.close();
      }
    }
  }
}
