package io.matlang.internal.files.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads a dictionary as Python prints it, such as {@code {'weight': 0.5, 'tags': ['a', 'b']}}. */
public final class PythonDict {
  private PythonDict() {}

  /** Returns the keys without their quotes and the values as they are written, if all is well. */
  public static Optional<Map<String, String>> parse(String text) {
    if (!text.startsWith("{") || !text.endsWith("}")) {
      return Optional.empty();
    }
    Map<String, String> items = new LinkedHashMap<>();
    for (String item : split(text.substring(1, text.length() - 1), ',')) {
      List<String> parts = split(item, ':');
      if (parts.size() < 2) {
        return Optional.empty();
      }
      items.put(
          unquote(parts.get(0)),
          item.substring(item.indexOf(':', parts.get(0).length()) + 1).strip());
    }
    return Optional.of(items);
  }

  /** Splits at a character outside quotes and brackets, and leaves out the parts that are blank. */
  public static List<String> split(String text, char separator) {
    List<String> parts = new ArrayList<>();
    int start = 0;
    int depth = 0;
    char quote = 0;
    for (int at = 0; at < text.length(); at++) {
      char next = text.charAt(at);
      if (quote != 0) {
        at += next == '\\' ? 1 : 0;
        quote = next == quote ? 0 : quote;
      } else if ((next == '\'' || next == '"')
          && (at == 0 || !Character.isLetterOrDigit(text.charAt(at - 1)))) {
        quote = next;
      } else if (next == separator && depth == 0) {
        parts.add(text.substring(start, at).strip());
        start = at + 1;
      } else if ("([{".indexOf(next) >= 0) {
        depth++;
      } else if (")]}".indexOf(next) >= 0 && depth > 0) {
        depth--;
      }
    }
    parts.add(text.substring(start).strip());
    parts.removeIf(String::isEmpty);
    return parts;
  }

  public static String unquote(String text) {
    boolean quoted =
        text.length() >= 2
            && (text.charAt(0) == '\'' || text.charAt(0) == '"')
            && text.charAt(text.length() - 1) == text.charAt(0);
    return quoted ? text.substring(1, text.length() - 1) : text;
  }
}
