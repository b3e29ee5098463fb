package io.matlang.internal.dialect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.matlang.internal.types.TableName;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * How names are stored and quoted. A name that a method takes is exact, that is, spelled as the
 * database stores it.
 */
public class NameSyntax {
  private static final Pattern PLAIN_NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_]*");
  private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");

  private final Dialect dialect;
  private final LetterCase letterCase;

  public NameSyntax(Dialect dialect, LetterCase letterCase) {
    this.dialect = dialect;
    this.letterCase = letterCase;
  }

  /** Returns the stored name of a word written without quotes. Any other text stays as it is. */
  public String fold(String written) {
    return WORD.matcher(written).matches() ? letterCase.fold(written) : written;
  }

  /** Returns a name as SQL, in quotes only if it needs them. */
  public final String quote(String exact) {
    if (exact.equals(rowColumn())
        || !PLAIN_NAME.matcher(exact).matches()
        || !fold(exact).equals(exact)
        || isReserved(exact)) {
      String quote = identifierQuote();
      return quote + exact.replace(quote, quote + quote) + quote;
    }
    return letterCase == LetterCase.UPPER ? exact.toLowerCase(Locale.ROOT) : exact;
  }

  public final String quote(TableName table) {
    return table.parts().stream().map(this::quote).collect(joining("."));
  }

  /** Returns names as a list with commas. */
  public final String quote(List<String> columns) {
    return columns.stream().map(this::quote).collect(joining(", "));
  }

  /** Whether two exact names mean the same table. */
  public final boolean confuses(TableName first, TableName second) {
    return dialect.supports(Capability.CASE_SENSITIVE_QUOTES)
        ? first.equals(second)
        : letterCase.fold(first.toString()).equals(letterCase.fold(second.toString()));
  }

  protected String identifierQuote() {
    return "\"";
  }

  protected boolean isReserved(String word) {
    return ReservedWords.contains(dialect.getClass(), word);
  }

  /** Returns the longest name, in bytes of UTF-8. */
  public int maxNameLength() {
    return 128;
  }

  /** Returns the stored name for something that belongs to another, shortened if it must be. */
  public final String derivedName(String owner, String suffix) {
    String stem = owner;
    String ending = "_" + suffix;
    while ((stem + ending).getBytes(UTF_8).length > maxNameLength()) {
      stem = stem.substring(0, stem.offsetByCodePoints(stem.length(), -1));
      ending = "_" + Integer.toHexString(owner.hashCode()) + "_" + suffix;
    }
    return fold(stem + ending);
  }

  /** Returns {@code row}, in lower case everywhere because SQL reserves it and so quotes it. */
  public final String rowColumn() {
    return "row";
  }

  public final String colColumn() {
    return fold("col");
  }

  public final String valueColumn() {
    return fold("val");
  }

  /** Returns the three columns of every result and of every matrix that matlang stores. */
  public final List<String> entryColumns() {
    return List.of(rowColumn(), colColumn(), valueColumn());
  }
}
