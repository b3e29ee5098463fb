package io.matlang.internal.formats.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Properties;
import org.apache.commons.io.file.PathUtils;
import org.duckdb.DuckDBConnection;
import org.duckdb.DuckDBDriver;

/** A DuckDB in a temporary folder, which needs little memory and installs nothing. */
final class Scratchpad implements Closeable {
  private final Path folder;
  private final DuckDBConnection connection;

  /** Takes whether its tables are to go to the disk. */
  Scratchpad(boolean onDisk) throws IOException {
    folder = Files.createTempDirectory("matlang-");
    folder.toFile().deleteOnExit();
    Properties settings = new Properties();
    settings.setProperty(DuckDBDriver.JDBC_STREAM_RESULTS, "true");
    settings.setProperty("autoinstall_known_extensions", "false");
    settings.setProperty("temp_directory", file("spill").toString());
    settings.setProperty("threads", "1");
    try {
      connection =
          (DuckDBConnection)
              new DuckDBDriver()
                  .connect("jdbc:duckdb:" + (onDisk ? file("entries.db") : ""), settings);
    } catch (SQLException e) {
      PathUtils.deleteDirectory(folder);
      throw new IOException(e.getMessage(), e);
    }
  }

  DuckDBConnection connection() {
    return connection;
  }

  /** Returns a place for a file, which goes away on Ctrl-C too. */
  Path file(String name) {
    Path file = folder.resolve(name);
    file.toFile().deleteOnExit();
    return file;
  }

  static String literal(String text) {
    return "'" + text.replace("'", "''") + "'";
  }

  @Override
  public void close() throws IOException {
    try {
      connection.close();
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    } finally {
      PathUtils.deleteDirectory(folder);
    }
  }
}
