package io.matlang.internal.syntax;

import io.matlang.internal.syntax.SqlScanner.Piece;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Rewrites SQL for a database on which a statement may open a temporary table only once.
 *
 * <p>Each use of a {@code WITH} query opens its tables again, so those queries are written out.
 */
public final class Rereads {
  private static final List<String> BEFORE_TABLE =
      List.of("from", "join", "straight_join", "into", "update");
  private static final List<String> NO_ALIAS =
      List.of(
          ("cross except for group having inner intersect join left limit lock natural on order"
                  + " right straight_join union using where window")
              .split(" "));

  /** The new text, and for each {@code ?} in it the position of the one that it came from. */
  public record Rewritten(String sql, List<Integer> parameters) {}

  /** A query of a {@code WITH}: its column list, its bracketed body and the names that it sees. */
  private record Named(String columns, int open, int close, Map<String, Named> scope) {}

  private final String text;
  private final List<Piece> pieces = new ArrayList<>();
  private final Map<Integer, Integer> markers = new HashMap<>();
  private final Function<String, Optional<String>> substitute;
  private final StringBuilder out = new StringBuilder();
  private final List<Integer> parameters = new ArrayList<>();

  private Rereads(String text, Lexicon lexicon, Function<String, Optional<String>> substitute) {
    this.text = text;
    this.substitute = substitute;
    SqlScanner scanner = new SqlScanner(text, 0, lexicon);
    do {
      pieces.add(scanner.next());
      if (piece(pieces.size() - 1).is("?")) {
        markers.put(pieces.size() - 1, markers.size());
      }
    } while (piece(pieces.size() - 1).type() != SqlScanner.Type.END);
  }

  /**
   * Writes a statement anew.
   *
   * @param substitute is asked at each use of a table, by its name, for the SQL of another to read
   */
  public static Rewritten rewrite(
      String sql, Lexicon lexicon, Function<String, Optional<String>> substitute) {
    Rereads rereads = new Rereads(sql, lexicon, substitute);
    rereads.write(0, rereads.pieces.size() - 1, Map.of());
    return new Rewritten(rereads.out.toString(), List.copyOf(rereads.parameters));
  }

  private void write(int from, int to, Map<String, Named> outer) {
    Map<String, Named> scope = new HashMap<>(outer);
    int at = from;
    while (at < to) {
      out.append(text, at == 0 ? 0 : piece(at - 1).end(), piece(at).start());
      if (piece(at).is("with") && defines(at + 1)) {
        do {
          at = define(at + 1, scope);
        } while (piece(at).is(",") && defines(at + 1));
      } else if (piece(at).is("(")) {
        at = writeBracket(at, closer(at), scope);
      } else if (isTable(at)) {
        at = writeTable(at, scope);
      } else {
        Optional.ofNullable(markers.get(at)).ifPresent(parameters::add);
        out.append(piece(at++).text());
      }
    }
  }

  private int writeBracket(int open, int close, Map<String, Named> scope) {
    out.append('(');
    write(open + 1, close, scope);
    out.append(piece(close).text());
    return close + 1;
  }

  private int writeTable(int at, Map<String, Named> scope) {
    int alias = piece(at + 1).is("as") ? at + 2 : isAlias(at + 1) ? at + 1 : at;
    Named named = scope.get(name(at));
    if (named != null) {
      writeBracket(named.open, named.close, named.scope);
      out.append(" AS ").append(piece(alias).text()).append(named.columns);
      return alias + 1;
    }
    Optional<String> other = substitute.apply(name(at));
    out.append(other.map(sql -> sql + " AS " + piece(alias).text()).orElse(piece(at).text()));
    return (other.isPresent() ? alias : at) + 1;
  }

  /** Whether {@code name [(columns)] AS (} starts here, which it does not at {@code RECURSIVE}. */
  private boolean defines(int at) {
    return isName(at) && piece(afterColumns(at)).is("as") && piece(afterColumns(at) + 1).is("(");
  }

  private int define(int at, Map<String, Named> scope) {
    int as = afterColumns(at);
    String columns = text.substring(piece(at).end(), piece(as - 1).end());
    int close = closer(as + 1);
    scope.put(name(at), new Named(columns, as + 1, close, Map.copyOf(scope)));
    return close + 1;
  }

  private int afterColumns(int name) {
    return (piece(name + 1).is("(") ? closer(name + 1) : name) + 1;
  }

  private int closer(int open) {
    int at = open;
    for (int depth = 1; depth > 0 && piece(at).type() != SqlScanner.Type.END; ) {
      at++;
      depth += piece(at).is("(") ? 1 : piece(at).is(")") ? -1 : 0;
    }
    return at;
  }

  private boolean isTable(int at) {
    return at > 0
        && isName(at)
        && BEFORE_TABLE.stream().anyMatch(piece(at - 1)::is)
        && Stream.of(".", "=").noneMatch(piece(at + 1)::is);
  }

  private boolean isAlias(int at) {
    return isName(at) && NO_ALIAS.stream().noneMatch(piece(at)::is);
  }

  private boolean isName(int at) {
    return piece(at).type() == SqlScanner.Type.WORD
        || piece(at).type() == SqlScanner.Type.QUOTED_NAME;
  }

  private String name(int at) {
    String written = piece(at).text();
    String quote = written.substring(0, 1);
    return piece(at).type() == SqlScanner.Type.WORD || written.length() < 2
        ? written
        : written.substring(1, written.length() - 1).replace(quote + quote, quote);
  }

  /** Past the end there is only the end. */
  private Piece piece(int at) {
    return pieces.get(Math.min(at, pieces.size() - 1));
  }
}
