package io.matlang.internal.files.text;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** What separates the cells of a table's row; a space stands for any run of spaces and tabs. */
public record Delimiter(String text) {
  public static final Delimiter COMMA = new Delimiter(",");
  public static final Delimiter SEMICOLON = new Delimiter(";");
  public static final Delimiter TAB = new Delimiter("\t");
  public static final Delimiter BLANKS = new Delimiter(" ");

  public static Optional<Delimiter> named(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "comma" -> Optional.of(COMMA);
      case "semicolon" -> Optional.of(SEMICOLON);
      case "tab", "\\t" -> Optional.of(TAB);
      case "space" -> Optional.of(BLANKS);
      default ->
          Optional.of(new Delimiter(name))
              .filter(unused -> name.matches("[^\"\r\n\0]|[\\p{Punct}&&[^\"]]{2,4}"));
    };
  }

  /** Returns what the option {@code delimiter} calls it. */
  public String name() {
    return Map.of(COMMA, "comma", SEMICOLON, "semicolon", TAB, "tab", BLANKS, "space")
        .getOrDefault(this, text);
  }

  /** Returns its first character. */
  public char character() {
    return text.charAt(0);
  }
}
