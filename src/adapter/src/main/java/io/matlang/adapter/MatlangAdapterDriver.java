package io.matlang.adapter;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Properties;
import java.util.function.Supplier;
import java.util.logging.Logger;
import org.apache.calcite.avatica.ConnectStringParser;
import org.apache.calcite.config.CalciteConnectionConfigImpl;
import org.jspecify.annotations.Nullable;

/**
 * The driver for a {@code jdbc:calcite:} URL whose model names {@link MatlangSchemaFactory}. It
 * leaves all others to Calcite's own.
 *
 * <p>That one reads such a model too, but lists no keys, and may show generated Java in an error.
 */
public final class MatlangAdapterDriver implements Driver {
  private static final String PREFIX = "jdbc:calcite:";

  // This class does not extend Calcite's, which would then be registered before it.
  static {
    try {
      DriverManager.registerDriver(new MatlangAdapterDriver());
    } catch (SQLException e) {
      throw new ExceptionInInitializerError(e);
    }
  }

  private final Supplier<Driver> calcite = Suppliers.memoize(ToolDriver::new);

  /** Creates a driver. Loading this class has registered one already. */
  public MatlangAdapterDriver() {}

  @Override
  public boolean acceptsURL(@Nullable String url) {
    return url != null && url.startsWith(PREFIX);
  }

  @Override
  public @Nullable Connection connect(String url, @Nullable Properties info) throws SQLException {
    Properties given = Objects.requireNonNullElseGet(info, Properties::new);
    if (!acceptsURL(url)
        || isAnothers(ConnectStringParser.parse(url.substring(PREFIX.length()), given))) {
      return null;
    }
    Properties options = (Properties) given.clone();
    options.putIfAbsent("typeSystem", VaryingTexts.class.getName());
    return calcite.get().connect(url, options);
  }

  private static boolean isAnothers(Properties options) {
    String factory = MatlangSchemaFactory.class.getName();
    String model = new CalciteConnectionConfigImpl(options).model();
    if (model == null || model.startsWith("inline:")) {
      return !options.toString().contains(factory);
    }
    try {
      return !Files.readString(Path.of(model), ISO_8859_1).contains(factory);
    } catch (IOException | InvalidPathException e) {
      // Connecting says what is wrong with the file.
      return false;
    }
  }

  @Override
  public DriverPropertyInfo[] getPropertyInfo(String url, @Nullable Properties info)
      throws SQLException {
    return calcite.get().getPropertyInfo(url, Objects.requireNonNullElseGet(info, Properties::new));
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
  public Logger getParentLogger() {
    return Logger.getLogger("io.matlang.adapter");
  }
}
