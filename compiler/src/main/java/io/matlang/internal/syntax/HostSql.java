package io.matlang.internal.syntax;

import io.matlang.internal.syntax.SqlScanner.Piece;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what is matlang's in a text sent to the database, without parsing the database's SQL. */
public final class HostSql {
  private static final List<List<String>> OPENINGS =
      Stream.of(
              "matlang",
              "explain matlang",
              "explain analyze matlang",
              "create size",
              "create matrix",
              "create incremental matrix",
              "create materialized matrix",
              "create or replace size",
              "create or replace matrix",
              "create or replace incremental matrix",
              "create or replace materialized matrix",
              "drop materialized matrix",
              "refresh materialized matrix",
              "alter matrix",
              "drop size",
              "drop matrix",
              "drop incremental matrix",
              "check matrix",
              "refresh matrix",
              "show matrices",
              "load matrix")
          .map(opening -> List.of(opening.split(" ")))
          .toList();

  /** A part of the host's SQL. */
  public sealed interface Part {}

  /** SQL to pass on as it is, with the number of its own {@code ?}. */
  public record Verbatim(String sql, int parameterCount) implements Part {}

  /** The text inside one {@code MATLANG(...)}. */
  public record Embedded(String program) implements Part {}

  /** What a statement does with the queries in it. */
  public enum Effect {
    READS,
    /** It may change or lock rows. */
    WRITES,
    /** It stores their text, to run later. */
    DEFINES
  }

  private HostSql() {}

  /** A quick test that needs no lexicon. When it fails, the text is the host's alone. */
  public static boolean mayHoldMatlang(String sql) {
    for (int at = 0; at < sql.length(); at++) {
      int letter = sql.charAt(at) | 0x20;
      if (letter == 'm' && (has(sql, at, "matlang") || has(sql, at, "matri"))) {
        return true;
      } else if (letter == 'z' && has(sql, at - 2, "size")) {
        return true;
      }
    }
    return false;
  }

  private static boolean has(String sql, int offset, String word) {
    return sql.regionMatches(true, offset, word, 0, word.length());
  }

  /** Whether the text from an offset starts with the keywords of one of matlang's statements. */
  public static boolean isMatlangStatement(String sql, int offset, Lexicon lexicon) {
    SqlScanner scanner = new SqlScanner(sql, offset, lexicon);
    List<Piece> words = new ArrayList<>();
    for (List<String> opening : OPENINGS) {
      for (int i = 0; i < opening.size(); i++) {
        if (i == words.size()) {
          words.add(scanner.next());
        }
        if (!words.get(i).is(opening.get(i))) {
          break;
        }
        if (i == opening.size() - 1) {
          return true;
        }
      }
    }
    return false;
  }

  /** Tells what SQL does. In doubt, it writes. */
  public static Effect effect(String sql, Lexicon lexicon) {
    SqlScanner scanner = new SqlScanner(sql, 0, lexicon);
    Piece first = scanner.next();
    boolean reads = isOneOf(first, "select", "with", "values", "(");
    boolean mayDefine = isOneOf(first, "create", "alter");
    for (Piece piece = first; piece.type() != SqlScanner.Type.END; piece = scanner.next()) {
      if (piece.is("prepare") && piece.equals(first)) {
        return Effect.DEFINES;
      } else if (mayDefine
          && isOneOf(piece, "view", "function", "procedure", "trigger", "rule", "event", "macro")) {
        return Effect.DEFINES;
      } else if (piece.is("matlang") && argument(scanner) == null) {
        scanner.moveTo(piece.end());
      }
      mayDefine &= !piece.is("table");
      reads &= !isOneOf(piece, "insert", "update", "delete", "merge", "into", "share");
    }
    return reads ? Effect.READS : Effect.WRITES;
  }

  private static boolean isOneOf(Piece piece, String... words) {
    return Stream.of(words).anyMatch(piece::is);
  }

  /** Splits SQL at each {@code MATLANG('...')}. SQL that has none comes back as one part. */
  public static List<Part> split(String sql, Lexicon lexicon) {
    SqlScanner scanner = new SqlScanner(sql, 0, lexicon);
    List<Part> parts = new ArrayList<>();
    int copied = 0;
    int parameters = 0;
    boolean qualified = false;
    for (Piece piece = scanner.next();
        piece.type() != SqlScanner.Type.END;
        piece = scanner.next()) {
      if (piece.is("?")) {
        parameters++;
      } else if (piece.is("matlang") && !qualified) {
        String program = argument(scanner);
        if (program == null) {
          scanner.moveTo(piece.end());
        } else {
          parts.add(new Verbatim(sql.substring(copied, piece.start()), parameters));
          parts.add(new Embedded(program));
          copied = scanner.offset();
          parameters = 0;
        }
      }
      // In SQLite a quoted string may name a column: INSERT INTO matlang('a').
      qualified = piece.is(".") || piece.is("into") || piece.is("table") || piece.is("references");
    }
    parts.add(new Verbatim(sql.substring(copied), parameters));
    return parts;
  }

  private static @Nullable String argument(SqlScanner scanner) {
    if (!scanner.next().is("(")) {
      return null;
    }
    Piece string = scanner.nextArgument();
    if (string.type() != SqlScanner.Type.STRING || !scanner.next().is(")")) {
      return null;
    }
    String quoted = string.text();
    if (quoted.startsWith("$")) {
      int tag = quoted.indexOf('$', 1) + 1;
      return quoted.substring(tag, quoted.length() - tag);
    }
    return quoted.startsWith("'")
        ? quoted.substring(1, quoted.length() - 1).replace("''", "'")
        : null;
  }
}
