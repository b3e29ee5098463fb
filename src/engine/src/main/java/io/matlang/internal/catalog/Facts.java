package io.matlang.internal.catalog;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The lines of {@code key=value} in a catalog row, which {@link Properties} can read. */
final class Facts {
  private final Map<String, String> values = new LinkedHashMap<>();

  static Facts parse(String text) {
    Properties properties = new Properties();
    try {
      properties.load(new StringReader(text));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Facts facts = new Facts();
    properties.stringPropertyNames().forEach(key -> facts.put(key, properties.getProperty(key)));
    return facts;
  }

  void put(String key, @Nullable Object value) {
    if (value != null) {
      values.put(key, value.toString());
    }
  }

  /** Stores a list as {@code key.1}, {@code key.2} and so on. */
  void putAll(String key, Collection<String> items) {
    int position = 0;
    for (String item : items) {
      put(key + "." + ++position, item);
    }
  }

  @Nullable String find(String key) {
    return values.get(key);
  }

  String get(String key) {
    String value = values.get(key);
    if (value == null) {
      throw new IllegalArgumentException("the fact '" + key + "' is missing");
    }
    return value;
  }

  boolean is(String key) {
    return Boolean.parseBoolean(values.get(key));
  }

  List<String> all(String key) {
    return Stream.iterate(1, position -> position + 1)
        .map(position -> values.get(key + "." + position))
        .takeWhile(Objects::nonNull)
        .toList();
  }

  @Override
  public String toString() {
    return values.entrySet().stream()
        .map(fact -> fact.getKey() + "=" + escape(fact.getValue()))
        .collect(joining("\n"));
  }

  private static String escape(String value) {
    String escaped = value.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r");
    return escaped.isEmpty() || !Character.isWhitespace(escaped.charAt(0))
        ? escaped
        : "\\" + escaped;
  }
}
