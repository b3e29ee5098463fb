package io.matlang;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** A file to read as a temporary matrix. Instances are immutable. */
public final class Input {
  private final String name;
  private final Path file;
  private final Map<String, String> options;

  private Input(String name, Path file, Map<String, String> options) {
    this.name = name;
    this.file = file;
    this.options = options;
  }

  /** Names the matrix in a file. The path {@code -} is standard input. */
  public static Input of(String name, Path file) {
    return new Input(name, file, Map.of());
  }

  /** Returns this input with one more of the options that {@code LOAD ... WITH} takes. */
  public Input with(String option, String value) {
    Map<String, String> more = new LinkedHashMap<>(options);
    more.put(option, value);
    return new Input(name, file, Collections.unmodifiableMap(more));
  }

  /** Returns the name of the matrix. */
  public String name() {
    return name;
  }

  /** Returns the file to read. */
  public Path file() {
    return file;
  }

  /** Returns the options for reading it. */
  public Map<String, String> options() {
    return options;
  }
}
