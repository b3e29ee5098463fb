package io.matlang.internal.files.table;

import static java.util.stream.Collectors.joining;

import io.matlang.internal.files.format.Sides;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells from a header whether a list's two keys stand for the same kind of thing. */
final class Nouns {
  /** What the ends of an edge are called. */
  private static final Set<String> ENDS =
      Set.of(
          """
          source src from origin orig sender start target tgt destination dest dst to receiver \
          recipient end node vertex u v head tail left right parent child manager boss supervisor \
          follower followee followed following friend neighbor neighbour citing cited caller callee \
          winner loser home away buyer seller payer payee predecessor successor first second other \
          in out exporter importer partner von nach de desde hasta quelle ziel van naar"""
              .split(" "));

  private static final Set<String> NEUTRAL = Set.of("row", "col", "column");
  private static final Set<String> NOISE =
      Set.of("id", "ids", "idx", "index", "name", "label", "code", "key", "no", "nr");
  private static final Pattern BETWEEN_WORDS =
      Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})");

  private Nouns() {}

  static Sides sides(String rowName, String colName) {
    List<String> rows = words(rowName);
    List<String> cols = words(colName);
    boolean rowIsEnd = rows.stream().anyMatch(ENDS::contains);
    boolean colIsEnd = cols.stream().anyMatch(ENDS::contains);
    String row = noun(rowName);
    String col = noun(colName);
    if ((rowIsEnd && colIsEnd) || (!row.isEmpty() && row.equals(col))) {
      return Sides.SAME;
    }
    boolean apart =
        !rowIsEnd
            && !colIsEnd
            && !row.isEmpty()
            && !col.isEmpty()
            && Collections.disjoint(rows, cols);
    return new Sides(apart ? Sides.Relation.NAMED_APART : Sides.Relation.UNKNOWN, row, col);
  }

  /** Returns {@code user} for {@code userId}, and nothing for a name that says nothing. */
  static String noun(String name) {
    String noun = words(name).stream().filter(word -> word.length() > 1).collect(joining("_"));
    return NEUTRAL.contains(noun) || noun.length() > 30 ? "" : noun;
  }

  private static List<String> words(String name) {
    return BETWEEN_WORDS
        .splitAsStream(name)
        .map(word -> word.toLowerCase(Locale.ROOT))
        .filter(word -> !word.isEmpty() && !NOISE.contains(word))
        .toList();
  }
}
