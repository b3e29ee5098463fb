package io.matlang.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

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
      """;

  private WarmUp() {}

  public static void main(String[] arguments) throws IOException {
    Main.silenceLibraries();
    run();
    System.exit(0);
  }

  /** Returns 0 if every run succeeded. */
  static int run() throws IOException {
    Path file = Files.createTempFile("matlang", ".csv");
    try {
      Files.writeString(file, "source,target,weight\na,b,1.5\nb,a,2\n");
      return runScript(file, "h2", "table") + runScript(file, "duckdb", "json");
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
