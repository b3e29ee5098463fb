package io.matlang.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;

/** A short run through the common paths, from which the launcher makes its class-data archive. */
final class WarmUp {
  static final String SCRIPT =
      """
      CREATE SIZE n = 3;
      CREATE MATRIX B (n, n) OVER int;
      ALTER MATRIX B SET (1, 2, 3), (2, 3, 1);
      sum(B .* (B * B));
      A * A * ones(rows(A)) + rowsum(A);
      EXPLAIN A * A;
      r := ones(rows(A)); repeat 20 { r := 0.5 * A' * r + 1 / rows(A); } r;
      """;

  private WarmUp() {}

  public static void main(String[] arguments) throws IOException {
    Main.silenceLibraries();
    run();
    System.exit(0);
  }

  /** Returns 0 if every run succeeded. */
  static int run() throws IOException {
    Preloader.compileSomething();
    Path file = Files.createTempFile("matlang", ".csv");
    try {
      Files.writeString(file, "source,target,weight\na,b,1.5\nb,a,2\n");
      int status = runScript(file, "h2", "json");
      Files.writeString(
          file,
          IntStream.range(0, 12_000)
              .mapToObj(i -> i + "\t" + (i * 7 + 1) % 12_000 + "\n")
              .collect(joining()));
      return status + runScript(file, "duckdb", "table");
    } finally {
      Files.delete(file);
    }
  }

  private static int runScript(Path input, String database, String format) {
    Terminal terminal =
        Terminal.redirected(
            new ByteArrayInputStream(SCRIPT.getBytes(UTF_8)),
            OutputStream.nullOutputStream(),
            System.err,
            Map.of());
    return Main.run(terminal, "run", "-", "-m", "A=" + input, "--db", database, "--format", format);
  }
}
