package io.matlang.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Runs SQL in {@code psql}, {@code mariadb} and {@code sqlite3}, as a DBA does. */
public final class Clients {
  private Clients() {}

  /** Runs a script up to its first error, and returns the rows with spaces between the values. */
  public static List<String> run(Scratch scratch, String script)
      throws IOException, InterruptedException {
    List<String> command =
        switch (scratch.database()) {
          case POSTGRESQL -> List.of("psql", "-XqAtw", "-F", "\t", "-v", "ON_ERROR_STOP=1");
          case SQLITE -> List.of("sqlite3", "-bail", "-tabs");
          default -> List.of("mariadb", "-NB");
        };
    return call(scratch, command, script).replace('\t', ' ').lines().toList();
  }

  /** Returns a script that replaces all that a database holds, made with the default options. */
  public static String dump(Scratch scratch) throws IOException, InterruptedException {
    return call(
        scratch,
        scratch.is(TestDatabase.POSTGRESQL)
            ? List.of("pg_dump", "-w", "--clean", "--if-exists", "-n", scratch.name())
            : List.of("mariadb-dump"),
        "");
  }

  private static ProcessBuilder client(Scratch scratch, List<String> command) {
    List<String> words = new ArrayList<>(command);
    ProcessBuilder client = new ProcessBuilder(words);
    if (scratch.is(TestDatabase.SQLITE)) {
      words.add(scratch.url().replaceAll("^jdbc:sqlite:|\\?.*", ""));
      return client;
    }
    URI url = URI.create(scratch.url().substring("jdbc:".length()));
    String user = option(url, "user").orElse(System.getProperty("user.name"));
    boolean postgres = scratch.is(TestDatabase.POSTGRESQL);
    String port = Integer.toString(url.getPort() >= 0 ? url.getPort() : postgres ? 5432 : 3306);
    words.addAll(
        List.of(
            "-h",
            url.getHost(),
            postgres ? "-p" : "-P",
            port,
            postgres ? "-U" : "-u",
            user,
            url.getPath().substring(1)));
    client
        .environment()
        .put("PGOPTIONS", "-c client_min_messages=warning -c search_path=" + scratch.name());
    option(url, "password")
        .ifPresent(
            password -> client.environment().put(postgres ? "PGPASSWORD" : "MYSQL_PWD", password));
    return client;
  }

  private static String call(Scratch scratch, List<String> command, String script)
      throws IOException, InterruptedException {
    Process process = client(scratch, command).redirectErrorStream(true).start();
    try (OutputStream input = process.getOutputStream()) {
      input.write(script.getBytes(UTF_8));
    }
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  private static Optional<String> option(URI url, String name) {
    return Arrays.stream(String.valueOf(url.getRawQuery()).split("&"))
        .filter(option -> option.startsWith(name + "="))
        .map(option -> URLDecoder.decode(option.substring(name.length() + 1), UTF_8))
        .findFirst();
  }
}
