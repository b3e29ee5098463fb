package io.matlang.internal.dialect;

import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Name;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.Properties;
import java.util.ServiceLoader;

/** Finds a dialect by its name or for a connection. */
public final class Dialects {
  private static final List<Dialect> ALL =
      ServiceLoader.load(Dialect.class, Dialect.class.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .toList();

  private Dialects() {}

  public static List<String> names() {
    return ALL.stream().map(Dialect::name).toList();
  }

  public static Dialect named(String name) {
    return ALL.stream()
        .filter(dialect -> dialect.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                Diagnostic.unknown("dialect", Name.of(name), names())
                    .orHelp("the dialects are " + String.join(", ", names()))
                    .error());
  }

  /** Returns the properties under which results stream, if only one may then be open at a time. */
  public static Properties connectionProperties(String url) {
    Properties properties = new Properties();
    ALL.forEach(dialect -> dialect.connectionProperties(url).forEach(properties::setProperty));
    return properties;
  }

  /** Returns the dialect of a connection's database, or {@code ansi} if it has none of its own. */
  public static Dialect of(Connection connection) throws SQLException {
    DatabaseMetaData metaData = connection.getMetaData();
    for (Dialect dialect : ALL) {
      if (dialect.recognises(metaData)) {
        return dialect.configuredFor(metaData);
      }
    }
    return ALL.stream()
        .filter(Dialect::isFallback)
        .findFirst()
        .orElseThrow()
        .configuredFor(metaData);
  }
}
