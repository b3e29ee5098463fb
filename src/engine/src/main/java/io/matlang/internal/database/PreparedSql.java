package io.matlang.internal.database;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;

/** A statement that is parsed once and run with many lists of values. */
public final class PreparedSql implements AutoCloseable {
  private final Database database;
  private final PreparedStatement statement;

  PreparedSql(Database database, PreparedStatement statement) {
    this.database = database;
    this.statement = statement;
  }

  /** Runs it and returns the number of rows changed, or -1 if there is none. */
  public long update(List<?> values) {
    return execute(values, () -> statement.execute() ? -1L : statement.getUpdateCount());
  }

  /** Runs a query. Closing this statement closes the result. */
  public ResultSet open(List<?> values) {
    return execute(values, statement::executeQuery);
  }

  /** Returns the driver's statement, for settings such as the fetch size. */
  public PreparedStatement statement() {
    return statement;
  }

  private <T> T execute(List<?> values, Database.Call<T> call) {
    return database.call(
        statement,
        () -> {
          bind(values);
          return call.call();
        });
  }

  private void bind(List<?> values) throws SQLException {
    for (int i = 0; i < values.size(); i++) {
      database.dialect().values().bind(statement, i + 1, values.get(i));
    }
  }

  @Override
  public void close() {
    database.perform(statement::close);
  }
}
