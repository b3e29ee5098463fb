package io.matlang.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * What the words of an expression over one row say about it, as far as that needs no grammar.
 *
 * @param names all that could be columns
 * @param columns those of them that are no keyword, type or unit of time where they stand
 * @param functions what it calls, in lower case and with any schema
 * @param words its other unquoted words, in lower case
 * @param texts its strings, with their quotes
 */
public record RowSql(
    List<Name> names,
    List<Name> columns,
    List<String> functions,
    List<String> words,
    List<String> texts) {
  private static final Set<String> KEYWORDS =
      Set.of(
          """
      and or not is null true false unknown case when then else end in between like ilike similar to \
      escape as from for distinct collate interval div mod xor regexp rlike glob any all some array \
      both leading trailing using at isnull notnull symmetric binary"""
              .split(" "));

  /** After these comes a word of the language, such as a type or a collation. */
  private static final Set<String> INTRODUCERS =
      Set.of("as", "collate", "using", "at", "extract", "timestampdiff", "timestampadd", "dateadd");

  public static RowSql of(String sql, Lexicon lexicon) {
    List<SqlScanner.Piece> pieces = new ArrayList<>();
    SqlScanner scanner = new SqlScanner(sql, 0, lexicon);
    do {
      pieces.add(scanner.next());
    } while (pieces.get(pieces.size() - 1).type() != SqlScanner.Type.END);

    RowSql found =
        new RowSql(
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>());
    boolean inLanguage = false;
    for (int i = 0; i < pieces.size() - 1; i++) {
      SqlScanner.Piece piece = pieces.get(i);
      SqlScanner.Piece next = pieces.get(i + 1);
      String word = piece.text().toLowerCase(Locale.ROOT);
      boolean quoted = piece.type() == SqlScanner.Type.QUOTED_NAME;
      boolean named =
          quoted || (piece.type() == SqlScanner.Type.WORD && !Character.isDigit(word.charAt(0)));
      if (piece.type() == SqlScanner.Type.STRING) {
        found.texts.add(piece.text());
      } else if (named && next.is("(") && !KEYWORDS.contains(word)) {
        // A type may have a precision.
        if (!inLanguage) {
          found.functions.add(
              i > 1 && pieces.get(i - 1).is(".") ? pieces.get(i - 2).text() + "." + word : word);
        }
      } else if (named) {
        Name name = new Name(quoted ? unquote(piece.text()) : piece.text(), quoted, Span.NONE);
        found.names.add(name);
        if (!quoted) {
          found.words.add(word);
        }
        // Two operands never stand side by side, so the second is a unit, and the first a type.
        boolean follows = i > 0 && endsOperand(pieces.get(i - 1));
        if (!inLanguage
            && !follows
            && (!KEYWORDS.contains(word) || (word.equals("at") && !next.is("time")))
            && !next.is(".")
            && next.type() != SqlScanner.Type.STRING) {
          found.columns.add(name);
        }
      }
      inLanguage =
          piece.is("(")
              ? i > 0 && inLanguage && INTRODUCERS.stream().anyMatch(pieces.get(i - 1)::is)
              : INTRODUCERS.contains(word) || (piece.is(":") && i > 0 && pieces.get(i - 1).is(":"));
    }
    return found;
  }

  private static boolean endsOperand(SqlScanner.Piece piece) {
    return piece.type() == SqlScanner.Type.SYMBOL
        ? piece.is(")")
        : !KEYWORDS.contains(piece.text().toLowerCase(Locale.ROOT));
  }

  private static String unquote(String name) {
    String quote = name.substring(name.length() - 1);
    return name.substring(1, name.length() - 1).replace(quote + quote, quote);
  }
}
