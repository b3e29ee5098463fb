package io.matlang.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Runs SQL in {@code psql} and {@code mariadb}, as a DBA does. */
public final class Clients {
  private Clients() {}

  /** Runs a script up to its first error, and returns the rows with spaces between the values. */
  public static List<String> run(Scratch scratch, String script)
      throws IOException, InterruptedException {
    URI url = URI.create(scratch.url().substring("jdbc:".length()));
    String database = url.getPath().substring(1);
    String user = option(url, "user").orElse(System.getProperty("user.name"));
    boolean postgres = scratch.is(TestDatabase.POSTGRESQL);
    String port = Integer.toString(url.getPort() >= 0 ? url.getPort() : postgres ? 5432 : 3306);
    ProcessBuilder client =
        postgres
            ? new ProcessBuilder(
                "psql",
                "-XqAtw",
                "-F",
                "\t",
                "-v",
                "ON_ERROR_STOP=1",
                "-h",
                url.getHost(),
                "-p",
                port,
                "-U",
                user,
                database)
            : new ProcessBuilder(
                "mariadb", "-NB", "-h", url.getHost(), "-P", port, "-u", user, database);
    client
        .environment()
        .put("PGOPTIONS", "-c client_min_messages=warning -c search_path=" + scratch.name());
    option(url, "password")
        .ifPresent(
            password -> client.environment().put(postgres ? "PGPASSWORD" : "MYSQL_PWD", password));
    Process process = client.redirectErrorStream(true).start();
    try (OutputStream input = process.getOutputStream()) {
      input.write(script.getBytes(UTF_8));
    }
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output.replace('\t', ' ').lines().toList();
  }

  private static Optional<String> option(URI url, String name) {
    return Arrays.stream(String.valueOf(url.getRawQuery()).split("&"))
        .filter(option -> option.startsWith(name + "="))
        .map(option -> URLDecoder.decode(option.substring(name.length() + 1), UTF_8))
        .findFirst();
  }
}
