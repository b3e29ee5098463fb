package io.matlang.internal.files.table;

import io.matlang.internal.files.text.Numerals;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a column holds, going by the names that people usually give it, the likeliest first. */
enum Role {
  ROW("row i source src from origin orig sender node1 vertex1 start u user customer"),
  COL(
      "col column j target tgt destination dest dst to receiver recipient node2 vertex2 end v item"
          + " movie product"),
  VALUE("val value weight w count rating score amount cost distance dist quantity qty rank"),
  /** The one key of a vector, or the labels down the side of a grid. */
  KEY("key node vertex label name id index"),
  /** A number that belongs to the row and is no part of the matrix. */
  BOOKKEEPING("id index idx no nr timestamp date year unnamed0");

  private static final Pattern NOISE = Pattern.compile("[(\\[].*|[^\\p{L}\\p{N}]");
  private static final Pattern SUFFIX =
      Pattern.compile("(?<=.)(node|vertex)?(id|index|idx|name|label|code|key)?$");
  private static final Pattern IDENTIFIER = Pattern.compile("(?i:.*[_ ]id)|.*\\p{Ll}I[dD]");
  private static final int LONGEST_NAME = 60;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> names;

  Role(String names) {
    this.names = List.of(names.split(" "));
  }

  static boolean namesBothKeys(List<String> header) {
    return ROW.findIn(header).isPresent() && COL.findIn(header).isPresent();
  }

  static boolean isUsualName(String name) {
    return Stream.of(values()).anyMatch(role -> role.isNamed(name));
  }

  static boolean isIdentifier(String name) {
    return IDENTIFIER.matcher(name).matches();
  }

  /** Whether a header's cell stands above keys. One letter is too little to tell by. */
  static boolean namesKey(String name) {
    return KEY.isNamed(name)
        || isIdentifier(name)
        || (name.length() > 1 && (ROW.isNamed(name) || COL.isNamed(name)));
  }

  boolean isNamed(String name) {
    return rank(name) >= 0;
  }

  /** Returns the column with the likeliest name for this role. */
  Optional<Integer> findIn(List<String> header) {
    return IntStream.range(0, header.size())
        .filter(column -> isNamed(header.get(column)))
        .boxed()
        .min(Comparator.comparingInt(column -> rank(header.get(column))));
  }

  /** Sees through case, punctuation, units and the endings of keys, as in {@code FromNodeId}. */
  private int rank(String name) {
    if (name.length() > LONGEST_NAME || Numerals.isPlain(name)) {
      return -1;
    }
    String word = NOISE.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
    return names.contains(word) || this == VALUE
        ? names.indexOf(word)
        : names.indexOf(SUFFIX.matcher(word).replaceFirst(""));
  }
}
