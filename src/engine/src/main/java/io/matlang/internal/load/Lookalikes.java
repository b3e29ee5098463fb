package io.matlang.internal.load;

import io.matlang.internal.files.text.Numerals;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.regex.Pattern;

/** Finds the labels of one size that differ only in case, blanks or how a number is written. */
final class Lookalikes {
  private static final long MOST_CHARACTERS = 4_000_000;
  private static final Pattern BLANKS = Pattern.compile("[\\s\\p{Z}\u200B]+");
  private static final Pattern PADDING = Pattern.compile("^\\+?0*(?=\\d+$)");

  /** Each label that has come, with the first that looked like it. */
  private final Map<String, String> firstByLabel = new HashMap<>();

  private final Map<String, String> firstByLook = new HashMap<>();
  private long characters;

  /** Takes a key that the size has already, and so stays apart from all others. */
  void know(String key) {
    firstByLabel.put(key, key);
    firstByLook.putIfAbsent(look(key), key);
  }

  /**
   * Returns the first label that looked like this one.
   *
   * @param always whether to remember the label even if many have come, and else to give up
   */
  String first(String label, boolean always) {
    String first = firstByLabel.get(label);
    if (first != null) {
      return first;
    }
    if (!always && (firstByLabel.size() >= LoadedKeys.MOST || characters >= MOST_CHARACTERS)) {
      return label;
    }
    characters += label.length();
    first = firstByLook.computeIfAbsent(look(label), unused -> label);
    firstByLabel.put(label, first);
    return first;
  }

  private static String look(String label) {
    String plain =
        BLANKS
            .matcher(Normalizer.normalize(label, Normalizer.Form.NFKC))
            .replaceAll(" ")
            .strip()
            .toLowerCase(Locale.ROOT);
    OptionalLong whole = Numerals.wholeFloat(plain);
    return whole.isPresent()
        ? Long.toString(whole.getAsLong())
        : Numerals.isInteger(plain) ? PADDING.matcher(plain).replaceFirst("") : plain;
  }
}
