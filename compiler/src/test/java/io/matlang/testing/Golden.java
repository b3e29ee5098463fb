package io.matlang.testing;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Compares output with a file under {@code compiler/src/test/golden}, where all stages lie side by
 * side.
 *
 * <p>{@code mvn test -Dtest='*GoldenTest' -Dsurefire.failIfNoSpecifiedTests=false
 * -Dmatlang.rewrite} rewrites the files instead.
 */
public final class Golden {
  private static final Path FOLDER =
      Path.of(System.getProperty("matlang.root", ".."), "compiler", "src", "test", "golden");

  private Golden() {}

  /** Returns the paragraphs of a file, without those that are only comments. */
  public static List<String> cases(String file) throws IOException {
    return Stream.of(read(file).strip().split("\n\n+"))
        .filter(paragraph -> !paragraph.lines().allMatch(line -> line.startsWith("--")))
        .toList();
  }

  /** Checks what a stage gives for each case. */
  public static void verify(String file, List<String> cases, UnaryOperator<String> stage)
      throws IOException {
    String actual =
        cases.stream()
            .map(
                text ->
                    text.replaceAll("(?m)^", ">>> ")
                        + "\n"
                        + stage.apply(text).stripTrailing()
                        + "\n")
            .collect(joining("\n"));
    if (Boolean.getBoolean("matlang.rewrite")) {
      Files.writeString(FOLDER.resolve(file), actual);
    }
    assertThat(actual).as("%s; rewrite it with -Dmatlang.rewrite", file).isEqualTo(read(file));
  }

  private static String read(String file) throws IOException {
    return Files.readString(FOLDER.resolve(file)).replace("\r\n", "\n");
  }
}
