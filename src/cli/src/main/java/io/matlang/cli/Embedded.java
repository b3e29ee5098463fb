package io.matlang.cli;

import io.matlang.Input;
import io.matlang.internal.files.text.FileNames;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Stream;

/** The databases that run in memory, inside the command's own process. */
enum Embedded {
  H2("jdbc:h2:mem:", "org.h2.Driver"),
  DUCKDB("jdbc:duckdb:", "org.duckdb.DuckDBDriver"),
  SQLITE("jdbc:sqlite::memory:", "org.sqlite.JDBC");

  /** From about 20,000 entries on, DuckDB makes up for its slower start. */
  private static final long LARGE_TEXT = 250_000;

  /** About how much smaller a file is than its text, if it is compressed. */
  private static final int COMPRESSION = 4;

  private static final Set<String> PACKED = Set.of("parquet", "xlsx", "npz");

  final String url;
  private final String driver;

  Embedded(String url, String driver) {
    this.url = url;
    this.driver = driver;
  }

  static Optional<Embedded> named(String name) {
    return Stream.of(values()).filter(each -> each.name().equalsIgnoreCase(name)).findFirst();
  }

  static Optional<Embedded> at(String url) {
    return Stream.of(values()).filter(each -> each.url.equals(url)).findFirst();
  }

  /** Returns the one that is done first with these files. */
  static Embedded suiting(List<Input> inputs) {
    return inputs.stream().map(Input::file).mapToDouble(Embedded::textSize).sum() < LARGE_TEXT
        ? H2
        : DUCKDB;
  }

  /** A pipe may bring any amount, and to take it for large costs only a moment. */
  private static double textSize(Path file) {
    String name = file.toString();
    if (name.equals("-") || (Files.exists(file) && !Files.isRegularFile(file))) {
      return LARGE_TEXT;
    }
    boolean packed = FileNames.isCompressed(name) || PACKED.contains(FileNames.ending(name));
    return (double) file.toFile().length() * (packed ? COMPRESSION : 1);
  }

  /** Goes to the driver itself, as {@code DriverManager} would first start all the others. */
  Connection connect(Properties properties) throws SQLException {
    try {
      return Class.forName(driver)
          .asSubclass(Driver.class)
          .getConstructor()
          .newInstance()
          .connect(url, properties);
    } catch (ReflectiveOperationException | LinkageError e) {
      throw new SQLException("its driver does not run here: " + e, e);
    }
  }
}
