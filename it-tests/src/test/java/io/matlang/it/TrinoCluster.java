package io.matlang.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** A Trino coordinator with two workers, in a JDK 25 process that ends with this one. */
final class TrinoCluster {
  private static final String JDK = System.getProperty("matlang.test.trinoJdk", "");
  private static final Duration START = Duration.ofMinutes(5);

  private static Process process;
  private static Path announcement;

  private TrinoCluster() {}

  static boolean isEnabled() {
    return !JDK.isEmpty();
  }

  /** Starts the cluster at the first call, and returns the URL of its memory catalog. */
  static synchronized String url() {
    Path module = Path.of(System.getProperty("matlang.root"), "it-tests", "trino");
    Path log = module.resolve("target/cluster.log");
    try {
      if (process == null) {
        announcement = module.resolve("target/url-" + ProcessHandle.current().pid());
        Files.deleteIfExists(announcement);
        process = start(module, log);
      }
      long deadline = System.nanoTime() + START.toNanos();
      while (!Files.exists(announcement)) {
        if (process.waitFor(200, TimeUnit.MILLISECONDS) || System.nanoTime() - deadline > 0) {
          throw new IllegalStateException("Trino did not start: see " + log);
        }
      }
      return Files.readString(announcement) + "?user=matlang";
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException("Trino did not start", e);
    }
  }

  private static Process start(Path module, Path log) throws IOException {
    return new ProcessBuilder(
            Path.of(JDK, "bin", "java").toString(),
            "-Xmx3g",
            "-XX:TieredStopAtLevel=1",
            "-XX:ReservedCodeCacheSize=512m",
            "--add-modules=jdk.incubator.vector",
            "-cp",
            Files.readString(module.resolve("target/classpath.txt")),
            module.resolve("Cluster.java").toString(),
            announcement.toString())
        .redirectErrorStream(true)
        .redirectOutput(log.toFile())
        .start();
  }
}
