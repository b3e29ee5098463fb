package io.matlang.internal.help;

import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The texts of the help, which are resources with a heading after each {@code #}. */
public final class Pages {
  private Pages() {}

  /** Returns each page under every word that finds it. */
  public static Map<String, List<String>> topics() {
    Map<String, List<String>> topics = new LinkedHashMap<>();
    read("topics.txt")
        .forEach(
            (heading, lines) ->
                Stream.of(heading.split(" ")).forEach(word -> topics.put(word, lines)));
    return topics;
  }

  static Map<String, List<String>> read(String resource) {
    Map<String, List<String>> sections = new LinkedHashMap<>();
    try {
      List<String> section = new ArrayList<>();
      for (String line :
          Resources.readLines(
              Resources.getResource(Pages.class, resource), StandardCharsets.UTF_8)) {
        if (line.startsWith("# ")) {
          section = sections.computeIfAbsent(line.substring(2), unused -> new ArrayList<>());
        } else {
          section.add(line);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return sections;
  }
}
