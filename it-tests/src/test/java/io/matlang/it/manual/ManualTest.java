package io.matlang.it.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.cli.Main;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the examples in the README and in {@code docs/}, and compares what they print.
 *
 * <ul>
 *   <li>A {@code console} block holds commands after {@code $}, each with its output.
 *   <li>The {@code matlang} blocks of a page run one after another in one H2 database.
 *   <li>The {@code java} blocks of a page are the body of one method.
 * </ul>
 *
 * <p>In an output, a line of {@code ...} stands for any lines. A block that needs a server follows
 * the comment {@code <!-- not run -->}.
 */
class ManualTest {
  private static final Path ROOT = Path.of(System.getProperty("matlang.root"));
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|'([^']*)'|\\S+");

  @TempDir Path folder;

  /** The commands name files from the project's root, and write into the working directory. */
  @BeforeAll
  static void copyExamples() throws IOException {
    assertThat(Path.of("").toAbsolutePath())
        .as("the working directory")
        .endsWith(Path.of("target", "work"));
    try (Stream<Path> files = Files.walk(ROOT.resolve("examples"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = ROOT.relativize(file);
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy, REPLACE_EXISTING);
      }
    }
  }

  static List<Path> pages() throws IOException {
    try (Stream<Path> pages = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(Stream.of(ROOT.resolve("README.md")), pages.sorted())
          .filter(page -> page.toString().endsWith(".md"))
          .map(ROOT::relativize)
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void examplesPrintWhatThePageShows(Path page) throws Exception {
    List<Example> java = new ArrayList<>();
    for (Example example : Example.in(Files.readString(ROOT.resolve(page)))) {
      switch (example.language()) {
        case "console" -> runCommands(example.text());
        case "matlang" -> runScript(example);
        case "java" -> java.add(example);
        default -> {}
      }
    }
    if (!java.isEmpty()) {
      runJava(java);
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadToFiles(Path page) throws IOException {
    Path file = ROOT.resolve(page);
    String prose = Files.readString(file).replaceAll("(?s)```.*?```|`[^`]*`", "");
    assertThat(Pattern.compile("]\\(([^)#:]+)[)#]").matcher(prose).results())
        .allSatisfy(link -> assertThat(file.resolveSibling(link.group(1))).exists());
  }

  private static void runCommands(String block) throws IOException {
    for (String step : block.replaceAll("\\\\\n", " ").split("(?m)^\\$ ")) {
      if (step.isEmpty()) {
        continue;
      }
      String command = step.lines().findFirst().orElseThrow();
      String shown = step.substring(command.length() + 1);
      List<String> words = words(command);
      assertThat(words.get(0))
          .as("%s; put other commands in an sh block", command)
          .isIn("./matlang", "cat");
      String printed =
          words.get(0).equals("cat")
              ? Files.readString(Path.of(words.get(1)))
              : matlang(words.subList(1, words.size()), shown);
      assertShown(command, shown, printed);
    }
  }

  private static List<String> words(String command) {
    return WORD.matcher(command)
        .results()
        .map(
            word ->
                Stream.of(word.group(1), word.group(2), word.group())
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElseThrow())
        .toList();
  }

  private void runScript(Example example) throws IOException {
    Path script = Files.writeString(Path.of("script.matlang"), example.text());
    String database = "jdbc:h2:" + folder.resolve("page");
    String printed =
        matlang(List.of("run", script.toString(), "--db", database), example.output().orElse(""));
    example.output().ifPresent(shown -> assertShown(example.text(), shown, printed));
  }

  /** Returns what a command prints. It must succeed, unless the page shows an error. */
  private static String matlang(List<String> arguments, String shown) {
    ByteArrayOutputStream screen = new ByteArrayOutputStream();
    int status = Main.run(screen, screen, arguments.toArray(String[]::new));
    String printed = screen.toString(UTF_8);
    assertThat(status != 0).as("%s%n%s", arguments, printed).isEqualTo(shown.contains("error: "));
    return printed;
  }

  private void runJava(List<Example> examples) throws Exception {
    Map<Boolean, String> isImport =
        examples.stream()
            .flatMap(example -> example.text().lines())
            .collect(Collectors.partitioningBy(line -> line.startsWith("import "), joining("\n")));
    Path source =
        Files.writeString(
            folder.resolve("Page.java"),
            "%s\npublic class Page { public static void run() throws Exception {\n%s\n}}"
                .formatted(isImport.get(true), isImport.get(false)));
    ByteArrayOutputStream screen = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                screen,
                screen,
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-cp",
                System.getProperty("java.class.path"),
                source.toString());
    assertThat(status).as(screen.toString(UTF_8)).isZero();
    screen.reset();

    PrintStream out = System.out;
    URL[] classes = {folder.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(classes, getClass().getClassLoader())) {
      System.setOut(new PrintStream(screen, true, UTF_8));
      loader.loadClass("Page").getMethod("run").invoke(null);
    } finally {
      System.setOut(out);
    }
    String shown =
        examples.stream().map(example -> example.output().orElse("...\n")).collect(joining());
    assertShown("the Java examples", shown, screen.toString(UTF_8));
  }

  private static void assertShown(String example, String shown, String printed) {
    String pattern =
        shown
            .lines()
            .map(line -> line.strip().equals("...") ? "(?s:.*\n)?" : Pattern.quote(line) + "\n")
            .collect(joining());
    String actual = printed.replace(System.lineSeparator(), "\n");
    if (!actual.matches(pattern)) {
      assertThat(actual).as(example).isEqualTo(shown);
    }
  }
}
