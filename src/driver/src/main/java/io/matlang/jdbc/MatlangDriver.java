package io.matlang.jdbc;

import io.matlang.Matlang;
import io.matlang.internal.database.HostDrivers;
import io.matlang.internal.jdbc.Address;
import io.matlang.internal.jdbc.Engines;
import io.matlang.internal.jdbc.WrappedConnection;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Arrays;
import java.util.Properties;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The driver for URLs such as {@code jdbc:matlang:postgresql://localhost/shop}.
 *
 * <p>What follows {@code jdbc:matlang:} goes to the database's own driver, as do all properties but
 * those that start with {@code matlang.}.
 */
public final class MatlangDriver implements Driver {
  static {
    try {
      DriverManager.registerDriver(new MatlangDriver());
    } catch (SQLException e) {
      throw new ExceptionInInitializerError(e);
    }
  }

  private final Engines engines = new Engines();

  /** Creates a driver. Loading this class has registered one already. */
  public MatlangDriver() {}

  @Override
  public boolean acceptsURL(@Nullable String url) throws SQLException {
    if (url == null) {
      throw new SQLException("the URL is null", "08001");
    }
    return Address.accepts(url);
  }

  @Override
  public @Nullable Connection connect(String url, @Nullable Properties info) throws SQLException {
    if (!acceptsURL(url)) {
      return null;
    }
    Address address = Address.parse(url, info);
    Matlang matlang = engines.get(address);
    return new WrappedConnection(HostDrivers.connect(address.url(), address.properties()), matlang);
  }

  @Override
  public DriverPropertyInfo[] getPropertyInfo(String url, @Nullable Properties info)
      throws SQLException {
    if (!acceptsURL(url)) {
      return new DriverPropertyInfo[0];
    }
    Address address = Address.parse(url, info);
    DriverPropertyInfo[] hosts =
        HostDrivers.find(address.url()).getPropertyInfo(address.url(), address.properties());
    return Stream.concat(
            address.describeOptions(), Stream.ofNullable(hosts).flatMap(Arrays::stream))
        .toArray(DriverPropertyInfo[]::new);
  }

  @Override
  public int getMajorVersion() {
    return 0;
  }

  @Override
  public int getMinorVersion() {
    return 1;
  }

  @Override
  public boolean jdbcCompliant() {
    return false;
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    throw new SQLFeatureNotSupportedException("matlang does not log");
  }
}
