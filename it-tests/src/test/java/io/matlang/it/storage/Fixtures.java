package io.matlang.it.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPInputStream;

/** Restores what an earlier release stored. Each folder's {@code write.sh} says how it was made. */
public final class Fixtures {
  private Fixtures() {}

  /** Fills a scratch database that has not been used yet. */
  public static void restore(String format, Scratch scratch) throws IOException, SQLException {
    String name = format + "/" + scratch.database().name().toLowerCase(Locale.ROOT);
    if (scratch.is(TestDatabase.SQLITE, TestDatabase.DUCKDB)) {
      Files.write(
          Path.of(scratch.url().replaceAll("^jdbc:\\w+:|\\?.*", "")), read(name + ".db.gz"));
      return;
    }
    String dump =
        new String(read(name + ".sql.gz"), UTF_8)
            .replace(format, scratch.name())
            .replaceAll("DEFINER=`\\w+`@`[^`]+`", "");
    try (Connection connection = scratch.connect();
        Statement statement = connection.createStatement()) {
      for (String sql :
          scratch.is(TestDatabase.POSTGRESQL, TestDatabase.H2) ? List.of(dump) : split(dump)) {
        statement.execute(sql);
      }
    }
  }

  private static byte[] read(String name) throws IOException {
    try (InputStream in = new GZIPInputStream(Fixtures.class.getResourceAsStream(name))) {
      return in.readAllBytes();
    }
  }

  private static List<String> split(String dump) {
    List<String> statements = new ArrayList<>();
    StringBuilder pending = new StringBuilder();
    String delimiter = ";";
    for (String line :
        dump.lines().filter(line -> !line.startsWith("--") && !line.startsWith("/*M!")).toList()) {
      if (line.startsWith("DELIMITER ")) {
        delimiter = line.substring("DELIMITER ".length());
      } else if (line.stripTrailing().endsWith(delimiter)) {
        statements.add(pending + line.substring(0, line.lastIndexOf(delimiter)));
        pending.setLength(0);
      } else {
        pending.append(line).append('\n');
      }
    }
    return statements;
  }
}
