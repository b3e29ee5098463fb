package io.matlang.internal.files.text;

import io.matlang.error.MatlangException;
import io.matlang.error.MatlangException.Kind;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Name;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The keys of {@link ReadOptions}, each with the values that it takes. */
public enum Option {
  LAYOUT("list", "vector", "grid", "adjacency"),
  HEADER("true", "false"),
  ROW("a column's name or number, or none", value -> !value.isBlank()),
  COL("a column's name or number", value -> !value.isBlank()),
  VAL("a column's name or number, or none", value -> !value.isBlank()),
  DELIMITER(
      "comma, semicolon, tab, space or up to four characters",
      value -> Delimiter.named(value).isPresent()),
  DECIMAL("point or comma", value -> value.matches("(?i)point|comma|[.,]")),
  COMMENTS("true", "false"),
  SKIP("a number of lines", value -> value.matches("\\d{1,9}")),
  FOOTER("a number of rows up to 9999", value -> value.matches("\\d{1,4}")),
  UNWRAP("true", "false"),
  IGNORE("names or numbers of columns, with commas between them", value -> !value.isBlank()),
  TOTALS("drop", "keep"),
  UNLABELLED("drop", "fill"),
  MISSING("texts with | between them", value -> !value.isEmpty()),
  UNIT("a text such as km", value -> !value.isBlank()),
  ZEROS("drop"),
  KEYS("exact", "loose"),
  SIZES(
      "one name, or two with a comma between them",
      value -> value.matches("[\\p{L}_][\\p{L}\\d_]*( *, *[\\p{L}_][\\p{L}\\d_]*)?")),
  ROW_LABELS("a file, or none", value -> !value.isBlank()),
  COL_LABELS("a file, or none", value -> !value.isBlank()),
  SHEET("a sheet's name or number", value -> !value.isBlank()),
  ARRAY("an array's name", value -> !value.isBlank()),
  BASE("0", "1"),
  COLUMNS("a number", value -> value.matches("\\d{1,18}")),
  SYMMETRIC("true", "false"),
  ENCODING("a character set such as windows-1252", Option::isCharset),
  MAX_MEGABYTES("a number", value -> value.matches("\\d{1,9}"));

  private final String expected;

  @SuppressWarnings("ImmutableEnumChecker") // The predicates have no state.
  private final Predicate<String> accepts;

  Option(String... choices) {
    this(
        String.join(" or ", choices),
        value -> Stream.of(choices).anyMatch(value::equalsIgnoreCase));
  }

  Option(String expected, Predicate<String> accepts) {
    this.expected = expected;
    this.accepts = accepts;
  }

  static Option named(String key) {
    List<String> keys = Stream.of(values()).map(Option::key).toList();
    int index = keys.indexOf(key.toLowerCase(Locale.ROOT));
    if (index >= 0) {
      return values()[index];
    }
    return switch (key.toLowerCase(Locale.ROOT)) {
      case "column" -> COL;
      case "value" -> VAL;
      default ->
          throw Diagnostic.unknown("read option", Name.of(key), keys)
              .orHelp("the options are " + String.join(", ", keys))
              .error();
    };
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  void check(String value) {
    if (!accepts.test(value)) {
      throw new MatlangException(
          Kind.DATA,
          "the read option " + key() + " takes " + expected + ", not " + Place.quote(value));
    }
  }

  /** Spells a setting for a message's help, for scripts and for the command line. */
  public String hint(String value) {
    return Hint.of(this, value).toString();
  }

  private static boolean isCharset(String name) {
    return name.matches("[A-Za-z0-9][\\w.:+-]*") && Charset.isSupported(name);
  }
}
