package io.matlang.internal.jdbc;

import java.sql.Connection;
import java.sql.Types;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.ResourceProvider;
import org.flywaydb.core.api.configuration.Configuration;
import org.flywaydb.core.internal.database.base.BaseDatabaseType;
import org.flywaydb.core.internal.database.base.Database;
import org.flywaydb.core.internal.jdbc.JdbcConnectionFactory;
import org.flywaydb.core.internal.jdbc.StatementInterceptor;
import org.flywaydb.core.internal.parser.Parser;
import org.flywaydb.core.internal.parser.ParsingContext;

/**
 * Tells Flyway which driver takes a {@code jdbc:matlang:} URL. Flyway then asks the connection what
 * it is, and goes on with the host's own plugin.
 */
public final class FlywayPlugin extends BaseDatabaseType {
  @Override
  public String getName() {
    return "matlang";
  }

  @Override
  public boolean handlesJDBCUrl(String url) {
    return Address.accepts(url);
  }

  @Override
  public String getDriverClass(String url, ClassLoader loader) {
    return "io.matlang.jdbc.MatlangDriver";
  }

  @Override
  public boolean handlesDatabaseProductNameAndVersion(
      String name, String version, Connection connection) {
    return false;
  }

  @Override
  public int getNullType() {
    return Types.NULL;
  }

  @Override
  public Database<?> createDatabase(
      Configuration configuration,
      JdbcConnectionFactory connections,
      StatementInterceptor interceptor) {
    throw needsHostsPlugin();
  }

  @Override
  public Parser createParser(
      Configuration configuration, ResourceProvider resources, ParsingContext context) {
    throw needsHostsPlugin();
  }

  private static FlywayException needsHostsPlugin() {
    return new FlywayException(
        "add Flyway's module for the database behind jdbc:matlang: to the class path");
  }
}
