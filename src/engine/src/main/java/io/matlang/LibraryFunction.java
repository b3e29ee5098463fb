package io.matlang;

import io.matlang.internal.types.Library;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A function of the standard library, which is written in matlang and always in scope.
 *
 * @param name its name, such as {@code pagerank}
 * @param topic the section of the manual that it is in, such as {@code centrality}
 * @param source its file, which can be run to define a copy of it
 */
public record LibraryFunction(String name, String topic, String source) {
  /** Returns all the functions, topic by topic. */
  public static List<LibraryFunction> all() {
    return Library.contents().entries().stream().map(LibraryFunction::read).toList();
  }

  /** Finds a function by its name, in any case. */
  public static Optional<LibraryFunction> named(String name) {
    return Library.contents().entries().stream()
        .filter(entry -> entry.getValue().equalsIgnoreCase(name))
        .findFirst()
        .map(LibraryFunction::read);
  }

  private static LibraryFunction read(Map.Entry<String, String> entry) {
    String name = entry.getValue();
    return new LibraryFunction(name, entry.getKey(), Library.source(name).orElseThrow());
  }

  /** Returns its name and its parameters, with their defaults. */
  public String signature() {
    return source.substring(start(), source.indexOf(" :=", start()));
  }

  /** Returns one line that says what it gives. */
  public String summary() {
    return help().lines().findFirst().orElseThrow();
  }

  /**
   * Returns lines that say what it gives, its parameters, whose definition it follows, and an
   * example.
   */
  public String help() {
    String before = "\n\n" + source.substring(0, start());
    return before.substring(before.lastIndexOf("\n\n")).strip().replaceAll("(?m)^-- ?", "");
  }

  /** Returns where its definition starts, below its comment. */
  private int start() {
    return source.indexOf("\n" + name + "(") + 1;
  }
}
