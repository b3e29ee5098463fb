package io.matlang.internal.jdbc;

import io.matlang.internal.database.Database;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.jooq.tools.jdbc.DefaultResultSet;
import org.jspecify.annotations.Nullable;

/** A result of the host's, which names the wrapper as its statement. */
final class HostResultSet extends DefaultResultSet {
  private final ResultSet host;
  private final @Nullable Statement statement;
  private final Database.Action afterClose;

  /**
   * Wraps a result.
   *
   * @param statement null for a result of {@link DatabaseMetaData}
   */
  HostResultSet(ResultSet host, @Nullable Statement statement, Database.Action afterClose) {
    super(host);
    this.host = host;
    this.statement = statement;
    this.afterClose = afterClose;
  }

  @SuppressWarnings("ReferenceEquality")
  boolean wraps(ResultSet result) {
    return host == result;
  }

  @Override
  public @Nullable Statement getStatement() {
    return statement;
  }

  @Override
  public void close() throws SQLException {
    host.close();
    afterClose.run();
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    return Wrappers.unwrap(type, this, host);
  }

  @Override
  public boolean isWrapperFor(Class<?> type) throws SQLException {
    return Wrappers.isWrapperFor(type, this, host);
  }
}
