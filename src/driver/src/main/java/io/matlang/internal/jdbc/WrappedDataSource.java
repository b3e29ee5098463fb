package io.matlang.internal.jdbc;

import io.matlang.Matlang;
import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.logging.Logger;
import javax.sql.DataSource;

/** A data source whose connections are those of another, wrapped. */
public final class WrappedDataSource implements DataSource {
  private final DataSource host;
  private final Matlang matlang;

  public WrappedDataSource(DataSource host, Matlang matlang) {
    this.host = host;
    this.matlang = matlang;
  }

  @Override
  public Connection getConnection() throws SQLException {
    return new WrappedConnection(host.getConnection(), matlang);
  }

  @Override
  public Connection getConnection(String user, String password) throws SQLException {
    return new WrappedConnection(host.getConnection(user, password), matlang);
  }

  @Override
  public PrintWriter getLogWriter() throws SQLException {
    return host.getLogWriter();
  }

  @Override
  public void setLogWriter(PrintWriter writer) throws SQLException {
    host.setLogWriter(writer);
  }

  @Override
  public int getLoginTimeout() throws SQLException {
    return host.getLoginTimeout();
  }

  @Override
  public void setLoginTimeout(int seconds) throws SQLException {
    host.setLoginTimeout(seconds);
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    return host.getParentLogger();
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
