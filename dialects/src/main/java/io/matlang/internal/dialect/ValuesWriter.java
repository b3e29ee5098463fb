package io.matlang.internal.dialect;

import static java.util.stream.Collectors.joining;

import io.matlang.internal.types.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;

/** Loads rows through long {@code VALUES} lists, where a batch would be one query for each row. */
public final class ValuesWriter implements RowWriter {
  /** Trino's default limit is a million characters. */
  private static final int STATEMENT_LENGTH = 200_000;

  private final Dialect dialect;
  private final NameSyntax names;
  private final java.sql.Statement statement;
  private final String head;
  private final StringBuilder rows = new StringBuilder();

  public ValuesWriter(Dialect dialect, Connection connection, TableName table, List<String> columns)
      throws SQLException {
    this.dialect = dialect;
    this.names = dialect.names();
    this.statement = connection.createStatement();
    this.head = "INSERT INTO " + names.quote(table) + " (" + names.quote(columns) + ") VALUES ";
  }

  @Override
  public void write(Object... row) throws SQLException {
    rows.append(rows.isEmpty() ? "" : ", ")
        .append(Arrays.stream(row).map(dialect.values()::literal).collect(joining(", ", "(", ")")));
    if (rows.length() > STATEMENT_LENGTH) {
      finish();
    }
  }

  @Override
  public void finish() throws SQLException {
    if (!rows.isEmpty()) {
      statement.executeUpdate(head + rows);
      rows.setLength(0);
    }
  }

  @Override
  public void close() throws SQLException {
    statement.close();
  }
}
