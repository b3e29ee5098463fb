package io.matlang.internal.dialect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The words that a database does not take as the name of a table, an alias or a column. */
public final class ReservedWords {
  private static final Map<Class<? extends Dialect>, Set<String>> LISTS = new ConcurrentHashMap<>();

  private ReservedWords() {}

  public static boolean contains(Class<? extends Dialect> list, String word) {
    return LISTS.computeIfAbsent(list, ReservedWords::read).contains(word.toLowerCase(Locale.ROOT));
  }

  private static Set<String> read(Class<? extends Dialect> list) {
    try (InputStream words = list.getResourceAsStream("reserved-words.txt")) {
      return Set.of(
          new String(requireNonNull(words, list.getName()).readAllBytes(), UTF_8).split("\\s+"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
