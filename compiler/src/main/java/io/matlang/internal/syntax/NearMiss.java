package io.matlang.internal.syntax;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the statement of matlang's that was meant by one which the host has refused. */
public final class NearMiss {
  private static final List<List<String>> OPENINGS =
      Stream.of(
              "SHOW MATRICES",
              "SHOW SIZES",
              "SHOW FUNCTIONS",
              "CREATE SIZE",
              "CREATE MATRIX",
              "CREATE INCREMENTAL MATRIX",
              "CREATE MATERIALIZED MATRIX",
              "ALTER MATRIX",
              "DROP SIZE",
              "DROP MATRIX",
              "CHECK MATRIX",
              "REFRESH MATRIX",
              "LOAD MATRIX",
              "MATLANG",
              "DESCRIBE",
              "EXPLAIN",
              "SAVE",
              "HELP")
          .map(opening -> List.of(opening.split(" ")))
          .toList();

  /** What people write for a word, beyond its typing errors. */
  private static final Map<String, Set<String>> SYNONYMS =
      Map.of(
          "MATRIX", Set.of("MATRICES", "VECTOR"),
          "MATRICES", Set.of("MATRIX", "MATRIXES", "MATRIXS", "VECTOR", "VECTORS"),
          "SHOW", Set.of("LIST"),
          "LOAD", Set.of("READ"),
          "DROP", Set.of("DELETE", "REMOVE"));

  /** Statements that lack the word MATRIX, each with what comes before its name. */
  private static final Map<Pattern, String> ELLIPSES =
      Map.of(
          Pattern.compile(
                  "(?is)LOAD\\s+(\\w+)\\s*(\\(.*\\)\\s*|\\sOVER\\s+\\w+\\s+|\\s)FROM\\s+'.*"),
              "LOAD MATRIX",
          Pattern.compile("(?is)ALTER\\s+(\\w+)\\s+(SET|ADD|DELETE)\\s*\\(.*"), "ALTER MATRIX",
          Pattern.compile("(?i)DROP\\s+(?!TABLE|VIEW|INDEX)(\\w+)[\\s;]*"), "DROP MATRIX",
          Pattern.compile("(?i)CHECK\\s+(\\w+)[\\s;]*"), "CHECK MATRIX",
          Pattern.compile("(?i)REFRESH\\s+(?:VIEW\\s+)?(\\w+)[\\s;]*"), "REFRESH MATRIX VIEW",
          Pattern.compile("(?is)CREATE\\s+INCREMENTAL\\s+VIEW\\s+(\\w+).*"),
              "CREATE INCREMENTAL MATRIX VIEW",
          Pattern.compile("(?i)SHOW\\s+(?:MATRIX|VECTOR|SIZE)\\s+(\\w+)[\\s;]*"), "DESCRIBE");

  private NearMiss() {}

  /** Returns how the statement should have started, if it is close to one of matlang's. */
  public static Optional<String> meant(String statement) {
    String text = statement.strip();
    for (Map.Entry<Pattern, String> ellipsis : ELLIPSES.entrySet()) {
      Matcher found = ellipsis.getKey().matcher(text);
      if (found.matches()) {
        return Optional.of(ellipsis.getValue() + " " + found.group(1));
      }
    }
    List<String> words =
        Pattern.compile("\\W+")
            .splitAsStream(text)
            .limit(3)
            .map(word -> word.toUpperCase(Locale.ROOT))
            .toList();
    return OPENINGS.stream()
        .filter(
            opening ->
                opening.size() <= words.size() && !opening.equals(words.subList(0, opening.size())))
        .filter(
            opening ->
                IntStream.range(0, opening.size())
                    .allMatch(i -> isNear(words.get(i), opening.get(i))))
        .map(opening -> String.join(" ", opening))
        .findFirst();
  }

  private static boolean isNear(String word, String meant) {
    return word.equals(meant)
        || SYNONYMS.getOrDefault(meant, Set.of()).contains(word)
        || Spelling.closest(word, List.of(meant)).isPresent();
  }
}
