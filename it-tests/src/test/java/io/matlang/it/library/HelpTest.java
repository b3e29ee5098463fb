package io.matlang.it.library;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.LibraryFunction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Holds each function to its comment, and the manual to the comments. {@code
 * -Dmatlang.rewrite=true} rewrites the manual's entries.
 */
class HelpTest {
  private static final Path ROOT = Path.of(System.getProperty("matlang.root"));
  private static final String ENTRIES =
      "<!-- The rest is made from the functions' comments, by HelpTest. -->\n";
  private static final String FOLDER = "compiler/src/main/resources/io/matlang/library/";
  private static final Pattern PARAMETER = Pattern.compile("(?m)^  (\\w+) +(.*)$");

  private static String field(LibraryFunction function, String name) {
    return function
        .help()
        .lines()
        .filter(line -> line.startsWith(name + ": "))
        .findFirst()
        .orElseThrow()
        .substring(name.length() + 2);
  }

  @Test
  void eachFileIsListed() throws IOException {
    try (Stream<Path> files = Files.list(ROOT.resolve(FOLDER))) {
      assertThat(
              files
                  .map(file -> file.getFileName().toString())
                  .filter(name -> name.endsWith(".matlang")))
          .containsExactlyInAnyOrderElementsOf(
              LibraryFunction.all().stream()
                  .map(function -> function.name() + ".matlang")
                  .toList());
    }
    assertThat(LibraryFunction.named("PageRank"))
        .map(LibraryFunction::topic)
        .contains("centrality");
    assertThat(LibraryFunction.named("../contents")).isEmpty();
  }

  @Test
  void eachParameterIsDescribed() {
    for (LibraryFunction function : LibraryFunction.all()) {
      assertThat(PARAMETER.matcher(function.help()).results().map(line -> line.group(1)))
          .as(function.name())
          .containsExactlyElementsOf(
              Pattern.compile("(?:^\\w+\\(|, )(\\w+)")
                  .matcher(function.signature())
                  .results()
                  .map(name -> name.group(1))
                  .toList());
    }
  }

  @Test
  void eachExampleGivesWhatItSays() throws Exception {
    try (Tables on = Tables.inMemory()) {
      for (LibraryFunction function : LibraryFunction.all()) {
        String example = field(function, "Example");
        assertThat(example).contains(function.name() + "(");
        String error =
            "norm(real({ %s }) - %s, 'inf')".formatted(example, field(function, "Gives"));
        assertThat(on.number(error)).as(example).isLessThan(1e-4);
      }
    }
  }

  @Test
  void aCopyOfAFileCanBeAdapted() throws Exception {
    try (Tables on = Tables.inMemory()) {
      on.run(
          LibraryFunction.named("hits")
              .orElseThrow()
              .source()
              .replace("v ./ sum(v)", "v ./ max(v)"));
      on.gives("hits([[0, 2], [0, 1]])", 1, 0.5);
    }
  }

  @Test
  void theManualShowsTheComments() throws IOException {
    Path page = ROOT.resolve("docs/library.md");
    String text = Files.readString(page);
    StringBuilder wanted =
        new StringBuilder(text.substring(0, text.indexOf(ENTRIES) + ENTRIES.length()));
    Map<String, List<LibraryFunction>> topics =
        LibraryFunction.all().stream()
            .collect(
                Collectors.groupingBy(
                    LibraryFunction::topic, LinkedHashMap::new, Collectors.toList()));
    wanted.append("\n| topic | functions |\n| --- | --- |\n");
    topics.forEach(
        (topic, functions) ->
            wanted.append(
                functions.stream()
                    .map(function -> "[%1$s](#%1$s)".formatted(function.name()))
                    .collect(joining(", ", "| " + topic + " | ", " |\n"))));
    topics.forEach(
        (topic, functions) -> {
          wanted
              .append("\n## ")
              .append(Character.toUpperCase(topic.charAt(0)))
              .append(topic.substring(1))
              .append('\n');
          functions.forEach(function -> wanted.append(entry(function)));
        });
    if (Boolean.getBoolean("matlang.rewrite")) {
      Files.writeString(page, wanted);
    }
    assertThat(page).as("rewrite it with -Dmatlang.rewrite=true").hasContent(wanted.toString());
  }

  private static String entry(LibraryFunction function) {
    String prose = function.help().substring(0, function.help().indexOf("Follows: "));
    return """

        ### %1$s

        [`%2$s`](../%3$s%1$s.matlang)

        %4$sIt follows %5$s.

        ```
        %6$s
        -- %7$s
        ```
        """
        .formatted(
            function.name(),
            function.signature(),
            FOLDER,
            PARAMETER.matcher(prose).replaceAll("- `$1`: $2"),
            field(function, "Follows"),
            field(function, "Example"),
            field(function, "Gives"));
  }
}
