package io.matlang.internal.database;

import io.matlang.internal.dialect.Capability;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** A query that runs once. It is prepared unless that would only plan it twice. */
final class Query implements AutoCloseable {
  private final Database database;
  private final String sql;
  private final List<?> values;
  private final Statement statement;
  private final Supplier<ResultSet> execution;

  Query(Database database, String sql, List<?> values) {
    this.database = database;
    this.sql = sql;
    this.values = values;
    if (values.isEmpty() && !database.dialect().supports(Capability.FREE_PREPARATION)) {
      Statement plain = database.call(database.connection()::createStatement);
      this.statement = plain;
      this.execution = () -> database.call(plain, () -> plain.executeQuery(sql));
    } else {
      PreparedSql prepared = database.prepare(sql);
      this.statement = prepared.statement();
      this.execution = () -> prepared.open(values);
    }
  }

  Statement statement() {
    return statement;
  }

  ResultSet open() {
    return database.explainingFailure(sql, values, execution);
  }

  <T> List<T> readAll(Database.RowReader<T> reader) {
    ResultSet result = open();
    return database.call(
        statement,
        () -> {
          try (result) {
            List<T> rows = new ArrayList<>();
            while (result.next()) {
              rows.add(reader.read(result));
            }
            return rows;
          }
        });
  }

  @Override
  public void close() {
    database.perform(statement::close);
  }
}
