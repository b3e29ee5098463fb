package io.matlang.cli;

import io.matlang.error.MatlangException;
import io.matlang.internal.database.Failures;
import io.matlang.internal.dialect.Dialects;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Connects to a database, and keeps the password out of whatever goes wrong. */
final class Login {
  private final String url;
  private final Properties properties;

  Login(String address, @Nullable String user, @Nullable String password) {
    ClientUrl parts = ClientUrl.parse(address).orElseGet(() -> new ClientUrl(address, null, null));
    this.url = parts.jdbcUrl();
    this.properties = Dialects.connectionProperties(url);
    setFirst("user", user, parts.user());
    // As in a JDBC URL, its own password wins over one that the environment has for other uses.
    setFirst("password", parts.password(), password);
  }

  private void setFirst(String property, @Nullable String preferred, @Nullable String other) {
    String value = preferred != null ? preferred : other;
    if (value != null) {
      properties.setProperty(property, value);
    }
  }

  Connection connect() {
    try {
      Optional<Embedded> embedded = Embedded.at(url);
      return embedded.isPresent()
          ? embedded.get().connect(properties)
          : DriverManager.getConnection(withBundledDriver(), properties);
    } catch (SQLException | RuntimeException e) {
      // The cause is left out, since --debug would print it as it is.
      String reason = Objects.requireNonNullElse(e.getMessage(), e.toString());
      throw new MatlangException(
          MatlangException.Kind.DATABASE, "cannot connect: " + hidePassword(reason) + help(reason));
    }
  }

  private static String help(String reason) {
    if (reason.startsWith("No suitable driver")) {
      return "\nhelp: name the driver's jar in MATLANG_CLASSPATH";
    }
    return reason.contains("RSA public key is not available")
        ? "\nhelp: MySQL wants the password encrypted: add sslMode=verify-full to the URL, or sslMode=trust to take any certificate"
        : "";
  }

  /** MariaDB's driver serves MySQL too, unless MySQL's own is there. */
  private String withBundledDriver() {
    try {
      DriverManager.getDriver(url);
      return url;
    } catch (SQLException e) {
      return url.replaceFirst("^jdbc:mysql:", "jdbc:mariadb:");
    }
  }

  private String hidePassword(String message) {
    String password = properties.getProperty("password", "");
    return Failures.redact(password.isEmpty() ? message : message.replace(password, "***"));
  }
}
