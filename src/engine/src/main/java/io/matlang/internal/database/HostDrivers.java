package io.matlang.internal.database;

import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Properties;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** Finds a database's own driver, even in a class loader that {@link DriverManager} hides. */
public final class HostDrivers {
  private static final String NO_CONNECTION = "08001";

  private HostDrivers() {}

  public static Connection connect(String url, Properties properties) throws SQLException {
    Connection connection = find(url).connect(url, properties);
    if (connection == null) {
      throw new SQLException("the driver refused " + Failures.redact(url), NO_CONNECTION);
    }
    return connection;
  }

  public static Driver find(String url) throws SQLException {
    try {
      return DriverManager.getDriver(url);
    } catch (SQLException unregistered) {
      SQLException missing =
          new SQLException(
              "no driver accepts %s: put the database's JDBC driver on the class path"
                  .formatted(Failures.redact(url)),
              NO_CONNECTION);
      for (ClassLoader loader :
          Arrays.asList(
              HostDrivers.class.getClassLoader(), Thread.currentThread().getContextClassLoader())) {
        try {
          for (Driver driver : ServiceLoader.load(Driver.class, loader)) {
            if (driver.acceptsURL(url)) {
              return driver;
            }
          }
        } catch (ServiceConfigurationError e) {
          missing.addSuppressed(e);
        }
      }
      throw missing;
    }
  }
}
