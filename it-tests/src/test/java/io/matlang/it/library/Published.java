package io.matlang.it.library;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The published data, which are not in the repository. */
final class Published {
  private Published() {}

  /** Finds a file, or skips the test. */
  static Path file(String name) {
    String folder = System.getProperty("matlang.data", "");
    assumeTrue(!folder.isEmpty(), "needs -Dmatlang.data");
    return Path.of(folder, name);
  }

  /** Returns the numbers on each line that has nothing else. */
  static double[][] numbers(List<String> lines) {
    return lines.stream()
        .map(String::strip)
        .filter(line -> line.matches("-?[\\d.][-+\\d.E\\s]*"))
        .map(line -> Stream.of(line.split("\\s+")).mapToDouble(Double::parseDouble).toArray())
        .toArray(double[][]::new);
  }
}
